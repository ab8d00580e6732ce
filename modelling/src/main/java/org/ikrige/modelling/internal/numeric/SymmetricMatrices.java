package org.ikrige.modelling.internal.numeric;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/** Operations on vectors, and on small symmetric matrices stored row by row in one array. */
public final class SymmetricMatrices {
  private SymmetricMatrices() {}

  public static double[][] rows(double[] flat, int size) {
    double[][] rows = new double[size][size];
    for (int k = 0; k < size; k++) {
      for (int l = 0; l <= k; l++) {
        rows[k][l] = flat[k * size + l];
        rows[l][k] = rows[k][l];
      }
    }
    return rows;
  }

  public static double[] eigenvalues(double[] flat, int size) {
    return decomposed(flat, size).getEigenvalues();
  }

  private static EigenDecompositionSymmetric decomposed(double[] flat, int size) {
    return new EigenDecompositionSymmetric(new Array2DRowRealMatrix(rows(flat, size), false));
  }

  /**
   * Replaces a matrix by the nearest one that is zero along some orthonormal vectors, and has no
   * eigenvalue below a floor across them.
   */
  public static void clipEigenvalues(
      double[] flat, int size, List<double[]> nullVectors, double floor) {
    for (double[] v : nullVectors) {
      double[] image = new double[size];
      double along = 0;
      for (int at = 0; at < flat.length; at++) {
        image[at / size] += flat[at] * v[at % size];
        along += v[at / size] * flat[at] * v[at % size];
      }
      // The vector becomes an eigenvector with a value of 1, which the clipping passes over.
      for (int at = 0; at < flat.length; at++) {
        flat[at] -= image[at / size] * v[at % size] + v[at / size] * image[at % size];
      }
      addOuterProduct(flat, v, along + 1);
    }
    EigenDecompositionSymmetric eigen = decomposed(flat, size);
    for (int i = 0; i < size; i++) {
      if (eigen.getEigenvalue(i) < floor) {
        addOuterProduct(flat, eigen.getEigenvector(i).toArray(), floor - eigen.getEigenvalue(i));
      }
    }
    nullVectors.forEach(v -> addOuterProduct(flat, v, -1));
  }

  /** Adds the outer product of a vector with itself, scaled. */
  public static void addOuterProduct(double[] flat, double[] v, double scale) {
    for (int k = 0; k < v.length; k++) {
      for (int l = 0; l < v.length; l++) {
        flat[k * v.length + l] += scale * (v[k] * v[l]);
      }
    }
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Extends an orthonormal list so that it spans a vector. */
  public static void span(List<double[]> basis, double[] vector) {
    double[] rest = vector.clone();
    for (double[] other : basis) {
      double along = dot(rest, other);
      Arrays.setAll(rest, i -> rest[i] - along * other[i]);
    }
    double length = Math.sqrt(dot(rest, rest));
    if (length > 1e-9 * Math.sqrt(dot(vector, vector))) {
      basis.add(Arrays.stream(rest).map(value -> value / length).toArray());
    }
  }
}
