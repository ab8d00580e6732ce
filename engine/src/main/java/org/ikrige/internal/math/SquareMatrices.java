package org.ikrige.internal.math;

import java.util.Arrays;

/** Small square matrices, with a row and a column for each indicator. */
public final class SquareMatrices {
  private SquareMatrices() {}

  public static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the rows one after another. */
  public static double[] flat(double[][] matrix) {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Undoes {@link #flat}. */
  public static double[][] rows(double[] flat, int size) {
    double[][] rows = new double[size][];
    Arrays.setAll(rows, k -> Arrays.copyOfRange(flat, k * size, (k + 1) * size));
    return rows;
  }

  /** Returns whether the leading rows are positive definite, once their diagonal is raised. */
  public static boolean isDefinite(double[][] matrix, int order, double raise) {
    double[][] factor = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        double known = 0;
        for (int k = 0; k < j; k++) {
          known += factor[i][k] * factor[j][k];
        }
        factor[i][j] =
            j < i ? (matrix[i][j] - known) / factor[j][j] : Math.sqrt(matrix[i][i] + raise - known);
      }
      if (!(factor[i][i] > 0)) {
        return false;
      }
    }
    return true;
  }
}
