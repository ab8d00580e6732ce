package org.ikrige;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.ikrige.internal.backend.AssembledSystems;
import org.ikrige.internal.backend.Strategy;
import org.ikrige.internal.dense.DenseProvider;
import org.ikrige.internal.dense.DenseSession;
import org.ikrige.internal.run.Backends;

/**
 * Solves many small symmetric positive definite systems {@code A x = b} of one order, on the
 * kernels that kriging uses. It is thread-safe, and each call runs on the calling thread.
 *
 * <pre>{@code
 * double[] solutions = new double[sides.length];
 * BatchSolver.Outcome outcome = BatchSolver.on(Backend.AUTO).solve(order, matrices, sides, solutions);
 * }</pre>
 */
public final class BatchSolver {
  private final Backend backend;

  private final Strategy strategy;

  private BatchSolver(Backend backend, Precision precision) {
    this.backend = backend;
    strategy = Strategy.of(Objects.requireNonNull(precision, "precision"));
    // A device may have only single precision, which the caller can still ask for.
    if (backend == Backend.OPENCL) {
      Backends.accelerator().devices();
    } else if (backend != Backend.AUTO) {
      Backends.named(backend, strategy, List.of());
    }
  }

  /**
   * Returns a solver on a back end, in double precision.
   *
   * @throws BackendUnavailableException when a named back end cannot run
   */
  public static BatchSolver on(Backend backend) {
    return new BatchSolver(backend, Precision.DOUBLE);
  }

  /**
   * Returns a copy in another precision. Single precision leaves weak pivots and extreme magnitudes
   * to double; beyond that, its accuracy is what the matrices' condition allows.
   */
  public BatchSolver precision(Precision precision) {
    return new BatchSolver(backend, precision);
  }

  /**
   * Solves every system for each of its right-hand sides. A matrix that is singular, nearly so or
   * indefinite gets the shortest least-squares solution instead, and one that is not finite gets
   * NaN; {@link Outcome#rescued} lists both kinds.
   *
   * @param matrices {@code [system][row][column]}; only the lower triangles are read
   * @param sides {@code [system][side][row]}, with the same number of sides for each system
   * @param solutions receives the results, laid out as {@code sides}; it must be another array
   */
  public Outcome solve(int order, double[] matrices, double[] sides, double[] solutions) {
    DenseSession.checkOrder(Require.atLeast(order, 1, "the order"));
    int count = matrices.length / (order * order);
    Require.that(
        count > 0 && count * order * order == matrices.length,
        matrices.length + " entries are not one or more whole matrices of order " + order);
    Require.that(
        sides.length > 0 && sides.length % (count * order) == 0,
        sides.length + " entries are not whole right-hand sides for " + count + " systems");
    Require.length(solutions.length, sides.length, "the array of solutions");
    Require.that(
        solutions != sides && solutions != matrices,
        "the solutions need their own array, separate from the matrices and the sides");
    double work = order * (matrices.length / 6.0 + sides.length);
    Backends.Pick pick =
        backend == Backend.AUTO
            ? Backends.automatic(order, work, 0, strategy)
            : Backends.named(backend, strategy, List.of());
    AssembledSystems given = new AssembledSystems(order, matrices, sides, solutions);
    pick.provider().matrixSolver().solve(given);
    DenseProvider.scalar().matrixSolver().rescue(given);
    return new Outcome(pick.provider().backend(), pick.reason(), given.unsolved, given.redone);
  }

  /** What one call did. */
  public static final class Outcome {
    private final Backend backend;
    private final String backendReason;
    private final BitSet rescued;
    private final int redone;

    private Outcome(Backend backend, String backendReason, BitSet rescued, int redone) {
      this.redone = redone;
      this.backend = backend;
      this.backendReason = backendReason;
      this.rescued = rescued;
    }

    /** Returns the back end that ran, which is never {@link Backend#AUTO}. */
    public Backend backend() {
      return backend;
    }

    /** Returns a phrase that says what the back end ran on, and why it was chosen. */
    public String backendReason() {
      return backendReason;
    }

    /**
     * Returns how many systems single precision or a device left to the CPU, in double precision.
     */
    public int redone() {
      return redone;
    }

    /** Returns the positions of the systems that went to the rank-revealing solve, in order. */
    public int[] rescued() {
      return rescued.stream().toArray();
    }
  }
}
