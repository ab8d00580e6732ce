package org.ikrige.benchmarks.suites;

import java.util.concurrent.TimeUnit;
import org.ikrige.internal.vector.DoubleKernels;
import org.ikrige.internal.vector.FloatKernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The most multiply-adds that one core does in a nanosecond, in registers. */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class PeakBenchmark extends Suite {
  private static final int MULTIPLY_ADDS = 12 * 64 * 4096;

  @Param({"double", "single"})
  public String precision = "double";

  private Runnable task = () -> {};

  @Setup
  public void prepare() {
    task =
        precision.equals("double")
            ? DoubleKernels.peak(MULTIPLY_ADDS)
            : FloatKernels.peak(MULTIPLY_ADDS);
  }

  @Benchmark
  @OperationsPerInvocation(MULTIPLY_ADDS)
  public void multiplyAdds() {
    task.run();
  }
}
