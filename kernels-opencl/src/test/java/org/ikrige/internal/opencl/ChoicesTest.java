package org.ikrige.internal.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Ellipsoid;
import org.ikrige.Indicators;
import org.ikrige.Precision;
import org.ikrige.Samples;
import org.ikrige.Structure;
import org.ikrige.Variogram;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.ComputeDevice;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Strategy;
import org.ikrige.internal.backend.SystemList;
import org.ikrige.internal.backend.Tile;
import org.ikrige.internal.samples.CodedSamples;
import org.ikrige.internal.samples.IndicatorCoding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is picked for devices that this machine need not have. */
class ChoicesTest {
  private static final ClDevice CPU = device(0, ComputeDevice.Kind.CPU, 64, 0, 8);
  private static final ClDevice LAPTOP = device(1, ComputeDevice.Kind.GPU, 96, 65_536, 0);
  private static final ClDevice CARD = device(2, ComputeDevice.Kind.GPU, 40, 49_152, 1);

  private static ClDevice device(
      int number, ComputeDevice.Kind kind, int units, long local, int doubles) {
    return new ClDevice(
        null,
        null,
        number,
        "p",
        "d",
        kind,
        doubles != 1,
        false,
        units,
        1L << 32,
        1L << 30,
        local,
        256,
        16,
        doubles);
  }

  @Test
  void aGpuWithThePrecisionIsPreferred() {
    List<ClDevice> all = List.of(CPU, LAPTOP, CARD);
    assertThat(OpenCl.choose(all, Precision.DOUBLE, List.of())).containsExactly(CARD);
    assertThat(OpenCl.choose(all, Precision.SINGLE, List.of())).containsExactly(CARD);
    assertThat(OpenCl.choose(List.of(CPU, LAPTOP), Precision.SINGLE, List.of()))
        .containsExactly(LAPTOP);
    assertThat(OpenCl.choose(List.of(CPU, LAPTOP), Precision.DOUBLE, List.of()))
        .containsExactly(CPU);
    assertThat(OpenCl.choose(all, Precision.DOUBLE, List.of(2, 0))).containsExactly(CARD, CPU);
    assertThatThrownBy(() -> OpenCl.choose(all, Precision.DOUBLE, List.of(1)))
        .hasMessageContaining("device 1 (d) has no double precision");
    assertThatThrownBy(() -> OpenCl.choose(List.of(LAPTOP), Precision.DOUBLE, List.of()))
        .hasMessageContaining("ask for single precision");
  }

  @ParameterizedTest
  @CsvSource({
    "DOUBLE, 1, 16, INTERLEAVED",
    "DOUBLE, 16, 16, INTERLEAVED",
    "DOUBLE, 17, 32, GROUPS",
    "DOUBLE, 64, 64, GROUPS",
    "DOUBLE, 65, 128, INTERLEAVED",
    "SINGLE, 128, 128, GROUPS",
    "SINGLE, 256, 256, INTERLEAVED"
  })
  void aSystemGoesToLocalMemoryWhenItFits(Precision precision, int rows, int order, Layout layout) {
    ProgramVariant variant = ProgramVariant.of(CARD, precision, null, rows, 9, List.of());
    assertThat(variant)
        .extracting(ProgramVariant::layout, ProgramVariant::order, ProgramVariant::width)
        .containsExactly(layout, order, 1);
    assertThat(ProgramVariant.of(CPU, precision, null, rows, 9, List.of()).layout())
        .isEqualTo(Layout.VECTORS);
  }

  @Test
  void launchesAreLongButEndBeforeTheWatchdog() {
    assertThat(firstLaunch(32).end).isEqualTo(30_000);
    ProgramVariant starved = ProgramVariant.of(CARD, Precision.DOUBLE, null, 256, 1, List.of());
    assertThat(starved.mostOperations(CARD, 20 << 20))
        .isLessThan(ProgramVariant.MOST_OPERATIONS / 10);
    LaunchPlan large = firstLaunch(256);
    assertThat(large.end).isLessThan(500);
    assertThat(large.operations)
        .isBetween(ProgramVariant.MOST_OPERATIONS * 9 / 10, ProgramVariant.MOST_OPERATIONS);
  }

  private static LaunchPlan firstLaunch(int order) {
    double[] x = IntStream.range(0, order).asDoubleStream().toArray();
    CodedSamples samples =
        IndicatorCoding.code(Samples.of(x, x), List.of(), Indicators.thresholds(9));
    IndicatorGroup group =
        IndicatorGroup.split(
                samples, List.of(Variogram.of(Structure.spherical(1, Ellipsoid.sphere(9)))))
            .get(0);
    Problem problem = new Problem(samples, true, samples.means, List.of(group), Strategy.DEFAULT);
    Batch batch = new Batch(new Tile(30_000, 1), problem, 30_000, 0, () -> false);
    SystemList systems = new SystemList();
    for (int set = 0; set < 30_000; set++) {
      batch.addTarget(batch.append(group.samples, order), set);
      systems.add(set, 0);
    }
    batch.seal();
    LaunchPlan plan = new LaunchPlan(Double.BYTES);
    plan.take(batch, systems, 0, 1L << 27, ProgramVariant.MOST_OPERATIONS);
    return plan;
  }
}
