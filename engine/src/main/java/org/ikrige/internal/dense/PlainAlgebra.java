package org.ikrige.internal.dense;

/** Textbook loops: the fallback, and the yardstick for the other back ends. */
public final class PlainAlgebra implements Algebra {
  @Override
  public boolean factor(double[] matrix, int order) {
    for (int i = 0; i < order; i++) {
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
    for (int side = 0; side < sideCount * order; side += order) {
      for (int i = 0; i < order; i++) {
        int row = i * order;
        sides[side + i] = (sides[side + i] - dot(factor, row, sides, side, i)) / factor[row + i];
      }
      for (int i = order - 1; i >= 0; i--) {
        int row = i * order;
        double unknown = sides[side + i] / factor[row + i];
        sides[side + i] = unknown;
        for (int j = 0; j < i; j++) {
          sides[side + j] -= unknown * factor[row + j];
        }
      }
    }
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

  private static double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += a[aFrom + k] * b[bFrom + k];
    }
    return sum;
  }
}
