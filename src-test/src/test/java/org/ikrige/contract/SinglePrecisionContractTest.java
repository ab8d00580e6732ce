package org.ikrige.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ikrige.Backend;
import org.ikrige.BatchSolver;
import org.ikrige.Ellipsoid;
import org.ikrige.Form;
import org.ikrige.Grid;
import org.ikrige.KrigingType;
import org.ikrige.Precision;
import org.ikrige.Probabilities;
import org.ikrige.Report;
import org.ikrige.Search;
import org.ikrige.Shape;
import org.ikrige.Structure;
import org.ikrige.Targets;
import org.ikrige.Variogram;

class SinglePrecisionContractTest {
  private static final double EAST = 512_345.67;
  private static final double NORTH = 7_123_456.78;

  @Property(seed = "1", tries = 120, shrinking = ShrinkingMode.OFF)
  void staysWithinItsBoundForAnyModelAtUtmCoordinates(@ForAll long seed) {
    Scene scene = atUtm(seed);
    Random random = scene.random;
    double range = Math.pow(10, random.nextDouble(-0.5, 3));
    Ellipsoid ranges =
        Ellipsoid.of(range, range / 2, range / 4).azimuth(random.nextInt(360)).dip(7);
    Shape shape = Shape.values()[random.nextInt(4)];
    Structure structure =
        shape == Shape.POWER
            ? Structure.power(1, random.nextDouble(0.2, 1.9), ranges)
            : Structure.of(shape, 1, ranges);
    double nugget = random.nextInt(4) == 0 ? 0 : Math.pow(10, random.nextDouble(-3, 0));
    Variogram model =
        Variogram.nugget(nugget + (shape == Shape.GAUSSIAN ? 1e-4 : 0)).plus(structure);
    scene.models = random.nextBoolean() ? List.of(model) : List.of(model, model, Scene.nested(1));
    scene.type =
        shape == Shape.POWER ? KrigingType.ORDINARY : KrigingType.values()[random.nextInt(2)];
    scene.search = Search.within(Ellipsoid.sphere(200)).atMost(2 + random.nextInt(60));
    compare(scene, Form.values()[random.nextInt(3)]);
  }

  @Example
  void soundSystemsStayInSingleAndWeakOnesAreRedone() {
    Scene scene = atUtm(1);
    assertThat(compare(scene, Form.AUTO).systemsRedone()).isZero();
    scene.models =
        List.of(Variogram.nugget(1e-4).plus(Structure.gaussian(1, Ellipsoid.sphere(90))));
    Report report = compare(scene, Form.AUTO);
    assertThat(report.systemsRedone()).isPositive().isEqualTo(report.systemsSolved());
    assertThat(report.systemsRescued()).isZero();
  }

  /** Square cells tie for their widest axis, which rounding must not settle tile by tile. */
  @Example
  void threadsChangeNoBitOnASquareGrid() {
    Scene scene = new Scene(2, 2).scatter(900);
    scene.search = Search.within(Ellipsoid.sphere(70)).atMost(24);
    Grid grid =
        Targets.grid(new int[] {64, 256}, new double[] {0.37, 0.11}, new double[] {0.39, 0.39});
    var builder = scene.builder().precision(Precision.SINGLE);
    assertThat(BackendsUnderTest.estimate(builder.threads(7), Backend.VECTOR, grid).column(1))
        .containsExactly(
            BackendsUnderTest.estimate(builder.threads(1), Backend.VECTOR, grid).column(1));
  }

  @Example
  void theBatchSolverLeavesWeakPivotsToDouble() {
    double[] matrices = {3, 0, 1, 3, 1, 0, 1 - 1e-6, 1};
    double[] solutions = new double[4];
    BatchSolver solver = BatchSolver.on(Backend.VECTOR).precision(Precision.SINGLE);
    var outcome = solver.solve(2, matrices, new double[] {0.4, 0.4, 1e-6, -1e-6}, solutions);
    assertThat(outcome.backend()).isEqualTo(Backend.VECTOR);
    assertThat(solutions[0]).isCloseTo(0.1, within(1e-7)).isEqualTo((double) (float) solutions[0]);
    assertThat(solutions[2]).isCloseTo(1, within(1e-9));
    outcome = solver.solve(1, new double[] {1}, new double[] {1e39, 1e-50, 0, 1}, solutions);
    assertThat(outcome.backend()).isEqualTo(Backend.VECTOR);
    assertThat(solutions).containsExactly(1e39, 1e-50, 0, 1);
  }

  @Example
  void aNamedBackEndRefusesWhatItLacks() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> atUtm(1).builder().backend(Backend.SCALAR).precision(Precision.SINGLE).build())
        .withMessageContaining("no single precision");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> atUtm(1).builder().backend(Backend.VECTOR).form(Form.BORDERED).build())
        .withMessageContaining("no bordered form");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> atUtm(1).builder().backend(Backend.OPENCL).form(Form.PRIMAL).build())
        .withMessageContaining("no primal form");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> atUtm(1).builder().devices(0).build())
        .withMessageContaining("only the opencl back end");
  }

  static Scene atUtm(long seed) {
    Scene scene = new Scene(seed, 3).drill(9, 50);
    scene.rows.replaceAll(
        row -> new Scene.Row(row.x() + EAST, row.y() + NORTH, row.z(), 1, row.value(), null));
    return scene;
  }

  private static Report compare(Scene scene, Form form) {
    return compare(scene, form, Backend.VECTOR);
  }

  static Report compare(Scene scene, Form form, Backend backend) {
    Grid grid =
        Targets.grid(new int[] {9, 9, 8}, new double[] {EAST, NORTH, 30}, new double[] {12, 12, 2});
    var builder = scene.builder().form(form);
    Probabilities wide = BackendsUnderTest.estimate(builder, Backend.VECTOR, grid);
    Probabilities narrow =
        BackendsUnderTest.estimate(builder.precision(Precision.SINGLE), backend, grid);
    assertThat(narrow.report().precision()).isEqualTo(Precision.SINGLE);
    for (int k = 0; k < 3; k++) {
      assertThat(narrow.column(k)).containsExactly(wide.column(k), within(1e-4));
    }
    return narrow.report();
  }
}
