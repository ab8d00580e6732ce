package org.ikrige.internal.dense;

import java.util.Arrays;
import org.ikrige.internal.backend.ConditionLimits;

/**
 * The inverse of one system in dual form, which gives the solution of that system without any of
 * its rows (Dubrule, 1983). It serves one thread.
 *
 * <p>The system is {@code C w + F m = r} with {@code F' w = 0}, and its solution is {@code w = Q r}
 * and {@code m = H r}. Leaving out the rows {@code S} is the same as changing {@code r} in those
 * rows by the {@code u} that makes their weights zero. So {@code Q_SS u = w_S}, the weights become
 * {@code w - Q_S u}, and the multipliers {@code m - H_S u}.
 */
public final class SystemInverse {
  /** Cancellation in a pivot of {@code Q_SS} may magnify the rounding by less than this. */
  private static final double LARGEST_CANCELLATION = 1e5;

  private final SystemStack stack;
  private final Algebra algebra;

  /** The diagonal of {@code C^-1}. */
  private double[] diagonal = new double[0];

  /** {@code H}, as {@code [constraint][row]}. */
  private double[] toMultipliers = new double[0];

  /** The solution of the whole system, laid out as in the stack. */
  private double[] weights = new double[0];

  private double[] multipliers = new double[0];

  /** {@code Q_SS}, and {@code u} as {@code [side][row]}. */
  private double[] block = new double[0];

  private double[] changes = new double[0];

  public SystemInverse(SystemStack stack, Algebra algebra) {
    this.stack = stack;
    this.algebra = algebra;
  }

  /**
   * Solves the stack's only system, and replaces its matrix by {@code Q}. Returns false when it is
   * singular or nearly so.
   */
  public boolean invert(Runnable checkRunning) {
    int order = stack.order;
    double[] matrix = stack.matrices;
    stack.scale(0);
    if (!algebra.factor(matrix, order, checkRunning)) {
      return false;
    }
    int solved = stack.sideCount + stack.constraints;
    System.arraycopy(stack.sides, 0, stack.solutions, 0, solved * order);
    algebra.solve(matrix, order, stack.solutions, solved);
    algebra.invert(matrix, order, checkRunning);
    diagonal = new double[order];
    Arrays.setAll(diagonal, i -> matrix[i * order + i]);
    if (!(Arrays.stream(diagonal).sum() < ConditionLimits.LARGEST_TRACE)) {
      return false;
    }
    stack.constrain(0);
    weights = Arrays.copyOf(stack.solutions, stack.sideCount * order);
    multipliers = Arrays.copyOf(stack.multipliers, stack.sideCount * stack.constraints);
    constrainInverse();
    DenseSystem.mirror(matrix, order);
    return true;
  }

  /**
   * With {@code G G' = F' C^-1 F} and {@code B = G^-1 F' C^-1}, makes {@code Q = C^-1 - B' B} and
   * {@code H = G'^-1 B}. The stack holds {@code G} with its diagonal inverted.
   */
  private void constrainInverse() {
    int order = stack.order;
    int count = stack.constraints;
    double[] rows =
        Arrays.copyOfRange(stack.solutions, stack.constraint(0, 0), stack.constraint(0, count));
    for (int c = 0; c < count; c++) {
      for (int d = 0; d < c; d++) {
        PlainAlgebra.addMultiple(
            -stack.gram[c * count + d], rows, d * order, rows, c * order, order);
      }
      scale(rows, c * order, stack.gram[c * count + c]);
      for (int i = 0; i < order; i++) {
        PlainAlgebra.addMultiple(
            -rows[c * order + i], rows, c * order, stack.matrices, i * order, i + 1);
      }
    }
    for (int c = count - 1; c >= 0; c--) {
      scale(rows, c * order, stack.gram[c * count + c]);
      for (int d = 0; d < c; d++) {
        PlainAlgebra.addMultiple(
            -stack.gram[c * count + d], rows, c * order, rows, d * order, order);
      }
    }
    toMultipliers = rows;
  }

  private void scale(double[] rows, int from, double factor) {
    for (int i = from; i < from + stack.order; i++) {
      rows[i] *= factor;
    }
  }

  /**
   * Puts in the stack the solution without some rows, whose weights are zero. Returns false when
   * the inverse cannot give it accurately, as when no row is left to meet a constraint.
   */
  public boolean leaveOut(int[] rows, Runnable checkRunning) {
    if (rows.length > 0 && !solveChanges(rows, checkRunning)) {
      return false;
    }
    int order = stack.order;
    System.arraycopy(weights, 0, stack.solutions, 0, weights.length);
    System.arraycopy(multipliers, 0, stack.multipliers, 0, multipliers.length);
    for (int side = 0; side < stack.sideCount; side++) {
      for (int i = 0; i < rows.length; i++) {
        double change = changes[side * rows.length + i];
        PlainAlgebra.addMultiple(
            -change, stack.matrices, rows[i] * order, stack.solutions, side * order, order);
        for (int c = 0; c < stack.constraints; c++) {
          stack.multipliers[stack.multiplier(0, side) + c] -=
              change * toMultipliers[c * order + rows[i]];
        }
      }
      for (int row : rows) {
        stack.solutions[side * order + row] = 0;
      }
    }
    stack.rescale(stack.solutions, 0, stack.sideCount);
    return true;
  }

  private boolean solveChanges(int[] rows, Runnable checkRunning) {
    int size = rows.length;
    block = Buffers.atLeast(block, size * size);
    changes = Buffers.atLeast(changes, stack.sideCount * size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        block[i * size + j] = stack.matrices[rows[i] * stack.order + rows[j]];
      }
      for (int side = 0; side < stack.sideCount; side++) {
        changes[side * size + i] = weights[side * stack.order + rows[i]];
      }
    }
    if (!algebra.factor(block, size, checkRunning)) {
      return false;
    }
    for (int i = 0; i < size; i++) {
      double root = block[i * size + i];
      if (!(diagonal[rows[i]] < LARGEST_CANCELLATION * root * root)) {
        return false;
      }
    }
    algebra.solve(block, size, changes, stack.sideCount);
    return true;
  }
}
