package org.ikrige.internal.dense;

import java.util.Arrays;

/** Linear algebra in plain loops. It is the fallback, and the reference for the other back ends. */
public final class PlainAlgebra implements Algebra {
  private static final int LONG_ROW = 256;

  @Override
  public boolean factor(double[] matrix, int order, Runnable checkRunning) {
    for (int i = 0; i < order; i++) {
      if (i >= LONG_ROW) {
        checkRunning.run();
      }
      int row = i * order;
      for (int j = 0; j < i; j++) {
        int above = j * order;
        matrix[row + j] =
            (matrix[row + j] - dot(matrix, row, matrix, above, j)) / matrix[above + j];
      }
      double pivot = matrix[row + i] - dot(matrix, row, matrix, row, i);
      if (!(pivot > 0)) {
        return false;
      }
      matrix[row + i] = Math.sqrt(pivot);
    }
    return true;
  }

  @Override
  public void solve(double[] factor, int order, double[] sides, int sideCount) {
    // The sides do not wait on each other, so taking a row of each in turn hides the latency.
    for (int i = 0; i != order; i++) {
      int row = i * order;
      for (int side = 0; side != sideCount * order; side += order) {
        sides[side + i] = (sides[side + i] - dot(factor, row, sides, side, i)) / factor[row + i];
      }
    }
    for (int i = order - 1; i != -1; i--) {
      int row = i * order;
      for (int side = 0; side != sideCount * order; side += order) {
        sides[side + i] /= factor[row + i];
        addMultiple(-sides[side + i], factor, row, sides, side, i);
      }
    }
  }

  /** Makes {@code M = L^-1} row by row, and then {@code M' M}, each in the place of the last. */
  @Override
  public void invert(double[] factor, int order, Runnable checkRunning) {
    double[] sum = new double[order];
    for (int i = 0; i < order; i++) {
      checkRunning.run();
      int row = i * order;
      Arrays.fill(sum, 0, i, 0);
      sum[i] = 1;
      for (int k = 0; k < i; k++) {
        addMultiple(-factor[row + k], factor, k * order, sum, 0, k + 1);
      }
      double pivot = factor[row + i];
      for (int j = 0; j <= i; j++) {
        factor[row + j] = sum[j] / pivot;
      }
    }
    for (int i = 0; i < order; i++) {
      checkRunning.run();
      Arrays.fill(sum, 0, i + 1, 0);
      for (int k = i; k < order; k++) {
        addMultiple(factor[k * order + i], factor, k * order, sum, 0, i + 1);
      }
      System.arraycopy(sum, 0, factor, i * order, i + 1);
    }
  }

  @Override
  public boolean factorLu(double[] matrix, int order, int[] pivots) {
    for (int k = 0; k < order; k++) {
      int best = k;
      for (int i = k + 1; i < order; i++) {
        best = Math.abs(matrix[i * order + k]) > Math.abs(matrix[best * order + k]) ? i : best;
      }
      pivots[k] = best;
      for (int j = 0; best != k && j < order; j++) {
        swap(matrix, k * order + j, best * order + j);
      }
      if (matrix[k * order + k] == 0) {
        return false;
      }
      for (int row = (k + 1) * order; row < order * order; row += order) {
        double multiple = matrix[row + k] / matrix[k * order + k];
        matrix[row + k] = multiple;
        for (int j = k + 1; j < order; j++) {
          matrix[row + j] -= multiple * matrix[k * order + j];
        }
      }
    }
    return true;
  }

  @Override
  public void solveLu(double[] factors, int order, int[] pivots, double[] sides, int sideCount) {
    for (int side = 0; side < sideCount * order; side += order) {
      for (int i = 0; i < order; i++) {
        swap(sides, side + i, side + pivots[i]);
        sides[side + i] -= dot(factors, i * order, sides, side, i);
      }
      for (int i = order - 1; i >= 0; i--) {
        int diagonal = i * order + i;
        sides[side + i] -= dot(factors, diagonal + 1, sides, side + i + 1, order - i - 1);
        sides[side + i] /= factors[diagonal];
      }
    }
  }

  private static void swap(double[] values, int i, int j) {
    double value = values[i];
    values[i] = values[j];
    values[j] = value;
  }

  @Override
  public void multiply(
      double[] left, int rows, double[] right, int columns, int length, double[] out) {
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        out[i * columns + j] = dot(left, i * length, right, j * length, length);
      }
    }
  }

  @Override
  public void leastSquares(double[] matrix, int order, double[] sides, int sideCount) {
    LeastSquares.solve(matrix, order, sides, sideCount);
  }

  static void addMultiple(
      double multiple, double[] term, int from, double[] sum, int to, int length) {
    for (int k = 0; k < length; k++) {
      sum[to + k] += multiple * term[from + k];
    }
  }

  public static double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += a[aFrom + k] * b[bFrom + k];
    }
    return sum;
  }
}
