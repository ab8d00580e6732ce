package org.ikrige.internal.dense;

import org.ikrige.internal.backend.AssembledSystems;
import org.ikrige.internal.backend.ConditionLimits;
import org.ikrige.internal.backend.MatrixSolver;

/** Solves the caller's matrices one at a time. */
public final class DenseMatrixSolver implements MatrixSolver {
  private final Algebra algebra;
  private double[] matrix = new double[0];
  private double[] sides = new double[0];

  public DenseMatrixSolver(Algebra algebra) {
    this.algebra = algebra;
  }

  @Override
  public void solve(AssembledSystems given) {
    for (int system = given.next(0); system >= 0; system = given.next(system + 1)) {
      load(given, system);
      if (algebra.factor(matrix, given.order, Algebra.UNSTOPPABLE) && isTrusted(given, system)) {
        algebra.solve(matrix, given.order, sides, given.length / given.order);
        System.arraycopy(sides, 0, given.solutions, system * given.length, given.length);
        given.unsolved.clear(system);
      }
    }
  }

  /** Solves the unsolved systems by the rank-revealing method, and leaves them marked. */
  public void rescue(AssembledSystems given) {
    for (int system = given.next(0); system >= 0; system = given.next(system + 1)) {
      load(given, system);
      DenseSystem.mirror(matrix, given.order);
      algebra.leastSquares(matrix, given.order, sides, given.length / given.order);
      System.arraycopy(sides, 0, given.solutions, system * given.length, given.length);
    }
  }

  private void load(AssembledSystems given, int system) {
    int size = given.order * given.order;
    matrix = Buffers.atLeast(matrix, size);
    sides = Buffers.atLeast(sides, given.length);
    System.arraycopy(given.entries, system * size, matrix, 0, size);
    System.arraycopy(given.sides, system * given.length, sides, 0, given.length);
  }

  private boolean isTrusted(AssembledSystems given, int system) {
    int size = given.order * given.order;
    double inversePivots = 0;
    for (int at = 0; at < size; at += given.order + 1) {
      inversePivots += given.entries[system * size + at] / (matrix[at] * matrix[at]);
    }
    return inversePivots < ConditionLimits.LARGEST_TRACE;
  }
}
