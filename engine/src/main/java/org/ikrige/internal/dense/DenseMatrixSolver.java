package org.ikrige.internal.dense;

import java.util.BitSet;
import org.ikrige.internal.backend.MatrixSolver;
import org.ikrige.internal.backend.Problem;

/** Solves the caller's matrices one at a time. */
public final class DenseMatrixSolver implements MatrixSolver {
  private final Algebra algebra;
  private double[] matrix = new double[0];
  private double[] own = new double[0];

  public DenseMatrixSolver(Algebra algebra) {
    this.algebra = algebra;
  }

  @Override
  public void solve(
      int order, int count, double[] matrices, double[] sides, double[] solutions, BitSet failed) {
    int length = sides.length / count;
    for (int system = 0; system < count; system++) {
      load(order, length, system, matrices, sides);
      if (algebra.factor(matrix, order) && isTrusted(order, matrices, system * order * order)) {
        algebra.solve(matrix, order, own, length / order);
        System.arraycopy(own, 0, solutions, system * length, length);
      } else {
        failed.set(system);
      }
    }
  }

  /** Solves the marked systems by the rank-revealing method. */
  public void rescue(
      int order, int count, double[] matrices, double[] sides, double[] solutions, BitSet marked) {
    int length = sides.length / count;
    for (int system = marked.nextSetBit(0); system >= 0; system = marked.nextSetBit(system + 1)) {
      load(order, length, system, matrices, sides);
      DenseSolver.mirror(matrix, order);
      algebra.leastSquares(matrix, order, own, length / order);
      System.arraycopy(own, 0, solutions, system * length, length);
    }
  }

  private void load(int order, int length, int system, double[] matrices, double[] sides) {
    matrix = Buffers.atLeast(matrix, order * order);
    own = Buffers.atLeast(own, length);
    System.arraycopy(matrices, system * order * order, matrix, 0, order * order);
    System.arraycopy(sides, system * length, own, 0, length);
  }

  private boolean isTrusted(int order, double[] matrices, int start) {
    double inversePivots = 0;
    for (int at = 0; at < order * order; at += order + 1) {
      inversePivots += matrices[start + at] / (matrix[at] * matrix[at]);
    }
    return inversePivots < Problem.LARGEST_INVERSE_PIVOTS;
  }
}
