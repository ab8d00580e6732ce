package org.ikrige.benchmarks.suites;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.ikrige.Backend;
import org.ikrige.BatchSolver;
import org.ikrige.internal.backend.AssembledSystems;
import org.ikrige.internal.dense.Algebra;
import org.ikrige.internal.dense.DenseProvider;
import org.ikrige.internal.vector.DoubleKernels;
import org.ikrige.internal.vector.FloatKernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Factors a batch of covariance matrices and solves one right-hand side with each. Every solver
 * starts from matrices in its own layout, but {@code batch-api}, which interleaves plain ones.
 */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 2, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class SolveBenchmark extends Suite {
  @Param({"16", "128"})
  public int batch;

  @Param({"8", "16", "32", "64", "128", "256"})
  public int order;

  @Param({"bordered-lu", "scalar", "lapack", "batch-api", "lanes-double", "lanes-single"})
  public String solver = "scalar";

  private Runnable solveAll = () -> {};

  /** The multiply-adds that the method needs, without those spent on padding. */
  public static double multiplyAdds(String solver, int order) {
    double n = solver.equals("bordered-lu") ? order + 1 : order;
    return n * n * n / (solver.equals("bordered-lu") ? 3 : 6) + n * n;
  }

  @Setup
  public void prepare() {
    double[] matrices = matrices(solver.equals("bordered-lu") ? order + 1 : order);
    solveAll =
        switch (solver) {
          case "bordered-lu" -> oneAtATime(DenseProvider.scalar().algebra(), matrices, order + 1);
          case "scalar" -> oneAtATime(DenseProvider.scalar().algebra(), matrices, order);
          case "lapack" -> oneAtATime(lapack(), matrices, order);
          case "batch-api" -> throughApi(matrices);
          case "lanes-double" -> DoubleKernels.solves(withoutSides(matrices));
          case "lanes-single" -> FloatKernels.solves(withoutSides(matrices));
          default -> throw new IllegalArgumentException("no solver is named " + solver);
        };
  }

  @Benchmark
  public void solve() {
    solveAll.run();
  }

  private AssembledSystems withoutSides(double[] matrices) {
    return new AssembledSystems(order, matrices, new double[0], new double[0]);
  }

  private static Algebra lapack() {
    DenseProvider provider = DenseProvider.lapack();
    System.out.println("Running on " + provider.description());
    return provider.algebra();
  }

  /** Exponential covariances with a nugget, bordered when the size is above the order. */
  private double[] matrices(int size) {
    Random random = new Random(1);
    double[] matrices = new double[batch * size * size];
    for (int start = 0; start < matrices.length; start += size * size) {
      double[] x = random.doubles(size).toArray();
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          double covariance = i == j ? 1 : 0.8 * Math.exp(-3 * Math.abs(x[i] - x[j]));
          matrices[start + i * size + j] = Math.max(i, j) < order ? covariance : i == j ? 0 : 1;
        }
      }
    }
    return matrices;
  }

  private Runnable oneAtATime(Algebra algebra, double[] matrices, int size) {
    double[] factor = new double[size * size];
    double[] side = new double[size];
    int[] pivots = new int[size];
    return () -> {
      for (int start = 0; start < matrices.length; start += factor.length) {
        System.arraycopy(matrices, start, factor, 0, factor.length);
        Arrays.fill(side, 1);
        if (size > order && algebra.factorLu(factor, size, pivots)) {
          algebra.solveLu(factor, size, pivots, side, 1);
        } else if (size == order && algebra.factor(factor, size, Algebra.UNSTOPPABLE)) {
          algebra.solve(factor, size, side, 1);
        } else {
          throw new IllegalStateException("a factorization failed");
        }
      }
    };
  }

  private Runnable throughApi(double[] matrices) {
    double[] sides = new double[batch * order];
    Arrays.fill(sides, 1);
    double[] solutions = new double[sides.length];
    BatchSolver vector = BatchSolver.on(Backend.VECTOR);
    return () -> vector.solve(order, matrices, sides, solutions);
  }
}
