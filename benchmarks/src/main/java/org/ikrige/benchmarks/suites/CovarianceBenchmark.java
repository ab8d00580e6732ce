package org.ikrige.benchmarks.suites;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ikrige.Ellipsoid;
import org.ikrige.Indicators;
import org.ikrige.Shape;
import org.ikrige.Structure;
import org.ikrige.Variogram;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Strategy;
import org.ikrige.internal.backend.Tile;
import org.ikrige.internal.dense.PlainAssembly;
import org.ikrige.internal.samples.CodedSamples;
import org.ikrige.internal.samples.IndicatorCoding;
import org.ikrige.internal.vector.DoubleKernels;
import org.ikrige.internal.vector.FloatKernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** The time to gather and assemble one matrix of order 32, for one anisotropic structure. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 1, time = 1500, timeUnit = TimeUnit.MILLISECONDS)
public class CovarianceBenchmark extends Suite {
  private static final int ORDER = 32;
  private static final int SYSTEMS = 64;

  @Param({"scalar", "lanes-double", "lanes-single"})
  public String kernel = "scalar";

  @Param public Shape shape = Shape.SPHERICAL;

  private Runnable assembleAll = () -> {};

  @Setup
  public void prepare() {
    CodedSamples samples =
        IndicatorCoding.code(
            Synthetic.uniform(ORDER + SYSTEMS), List.of(), Indicators.thresholds(1));
    Ellipsoid ranges = Workload.dipping(600, 400, 300);
    Structure structure =
        shape == Shape.POWER ? Structure.power(1, 1.3, ranges) : Structure.of(shape, 1, ranges);
    IndicatorGroup group = IndicatorGroup.split(samples, List.of(Variogram.of(structure))).get(0);
    Problem problem = new Problem(samples, true, samples.means, List.of(group), Strategy.DEFAULT);
    Batch batch = new Batch(new Tile(SYSTEMS, 1), problem, SYSTEMS, 0, () -> false);
    for (int set = 0; set < SYSTEMS; set++) {
      batch.append(IntStream.range(set, set + ORDER).toArray(), ORDER);
    }
    assembleAll =
        switch (kernel) {
          case "scalar" -> PlainAssembly.of(batch);
          case "lanes-double" -> DoubleKernels.assembly(batch);
          // The engine solves a power structure in double precision, whatever is asked for.
          case "lanes-single" ->
              shape == Shape.POWER ? DoubleKernels.assembly(batch) : FloatKernels.assembly(batch);
          default -> throw new IllegalArgumentException("no kernel is named " + kernel);
        };
  }

  @Benchmark
  @OperationsPerInvocation(SYSTEMS)
  public void assemble() {
    assembleAll.run();
  }
}
