package org.ikrige.internal.dense;

import java.util.Arrays;
import org.ikrige.Form;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.ConditionLimits;

/**
 * One kriging system: its matrix, its factor, and solves with it.
 *
 * <p>Ordinary kriging solves {@code C a = 1} once. Any other solution {@code C b = r} then meets a
 * constraint on its sum by adding a multiple of {@code a}, so the matrix stays positive definite.
 */
final class DenseSystem {
  final Covariances covariances = new Covariances();

  private final Algebra algebra;
  private boolean ordinary;
  private boolean byLu;
  private double[] matrix = new double[0];
  private double[] ones = new double[0];
  private double[] bordered = new double[0];
  private int[] pivots = new int[0];
  private Runnable checkRunning = Algebra.UNSTOPPABLE;
  private int order;
  private boolean trusted;

  DenseSystem(Algebra algebra) {
    this.algebra = algebra;
  }

  void load(Batch batch, int set, int model) {
    batch.checkRunning();
    checkRunning = batch.runningCheck;
    ordinary = batch.problem.ordinary;
    byLu = batch.problem.strategy.form() == Form.BORDERED;
    order = batch.order(set);
    DenseSession.checkOrder(order);
    covariances.load(batch, set, model);
  }

  /** Returns whether the factor can be trusted. If not, {@link #solve} reveals the rank. */
  boolean factor() {
    matrix = Buffers.atLeast(matrix, (order + 1) * (order + 1));
    trusted = byLu ? factorBordered() : factorDefinite();
    return trusted;
  }

  /** Lets go of a matrix that may be huge. */
  void release() {
    matrix = new double[0];
  }

  private boolean factorDefinite() {
    covariances.matrix(matrix, 0, order);
    ones = Buffers.atLeast(ones, order);
    if (!algebra.factor(matrix, order, checkRunning)
        || !(trace() < ConditionLimits.LARGEST_TRACE)) {
      return false;
    }
    if (ordinary) {
      Arrays.fill(ones, 0, order, 1);
      algebra.solve(matrix, order, ones, 1);
    }
    return true;
  }

  private boolean factorBordered() {
    int size = assembleBordered();
    pivots = pivots.length >= size ? pivots : new int[size];
    return algebra.factorLu(matrix, size, pivots)
        && inversePivots(size, false) < ConditionLimits.LARGEST_TRACE;
  }

  private double trace() {
    double bound = inversePivots(order, true);
    if (!ConditionLimits.needsProbe(bound, order)) {
      return bound;
    }
    for (int i = 0; i < order; i++) {
      ones[i] = ConditionLimits.sign(i);
    }
    algebra.solve(matrix, order, ones, 1);
    double estimate = 0;
    for (int i = 0; i < order; i++) {
      estimate += ConditionLimits.sign(i) * ones[i];
    }
    return Math.max(bound, estimate);
  }

  /** Cholesky leaves the roots of the pivots on the diagonal, and LU the pivots themselves. */
  private double inversePivots(int size, boolean roots) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      double entry = Math.abs(matrix[i * size + i]);
      sum += 1 / (roots ? entry * entry : entry);
    }
    return sum;
  }

  private int assembleBordered() {
    int size = ordinary ? order + 1 : order;
    covariances.matrix(matrix, 0, size);
    if (ordinary) {
      Arrays.fill(matrix, order * size, order * size + order, 1);
      matrix[order * size + order] = 0;
    }
    mirror(matrix, size);
    return size;
  }

  /** Copies the lower triangle to the upper. */
  static void mirror(double[] matrix, int order) {
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        matrix[j * order + i] = matrix[i * order + j];
      }
    }
  }

  /**
   * Replaces right-hand sides, {@code [side][sample]}, by their solutions. In ordinary kriging each
   * solution adds up to {@code sum}, and {@code multipliers} receives the Lagrange multipliers.
   */
  void solve(double[] sides, int count, double sum, double[] multipliers) {
    Arrays.fill(multipliers, 0, count, 0);
    if (!trusted || byLu) {
      solveBordered(sides, count, sum, multipliers);
      return;
    }
    algebra.solve(matrix, order, sides, count);
    double total = ordinary ? sumOf(ones, 0) : 0;
    for (int side = 0; ordinary && side < count; side++) {
      double multiplier = (sumOf(sides, side * order) - sum) / total;
      multipliers[side] = multiplier;
      for (int i = 0; i < order; i++) {
        sides[side * order + i] -= multiplier * ones[i];
      }
    }
  }

  private void solveBordered(double[] sides, int count, double sum, double[] multipliers) {
    int size = ordinary ? order + 1 : order;
    bordered = Buffers.atLeast(bordered, size * count + 1);
    for (int side = 0; side < count; side++) {
      System.arraycopy(sides, side * order, bordered, side * size, order);
      bordered[side * size + order] = sum;
    }
    if (trusted) {
      algebra.solveLu(matrix, size, pivots, bordered, count);
    } else {
      algebra.leastSquares(matrix, assembleBordered(), bordered, count);
    }
    for (int side = 0; side < count; side++) {
      System.arraycopy(bordered, side * size, sides, side * order, order);
      multipliers[side] = ordinary ? bordered[side * size + order] : 0;
    }
  }

  private double sumOf(double[] values, int from) {
    double sum = 0;
    for (int i = from; i < from + order; i++) {
      sum += values[i];
    }
    return sum;
  }
}
