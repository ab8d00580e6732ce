package org.ikrige.modelling.internal.variogram;

import java.util.Arrays;
import org.ikrige.modelling.internal.pairs.ClassPairTable;

/**
 * One point of an experimental variogram in a fit: the pairs with similar lag vectors. The moments
 * and semivariances are sums over those pairs.
 */
public final class LagBin {
  /**
   * The sums of xx, yy, zz, xy, xz and yz. They give the root mean square lag under any anisotropy.
   */
  public final double[] moments = new double[6];

  final double[] semivariances;

  /** The direct and cross semivariances, row by row. It is empty unless they were asked for. */
  public final double[] matrix;

  public double pairs;

  /** This bin's weight in the fit. */
  public double weight;

  /** Makes an empty bin that can take others like this one. */
  public LagBin(LagBin like) {
    semivariances = new double[like.semivariances.length];
    matrix = new double[like.matrix.length];
  }

  public LagBin(ClassPairTable counts, double pairs, boolean cross) {
    int size = counts.size();
    this.pairs = pairs;
    semivariances = new double[size];
    matrix = new double[cross ? size * size : 0];
    Arrays.setAll(semivariances, k -> pairs * counts.semivariance(k, k));
    Arrays.setAll(matrix, at -> pairs * counts.semivariance(at / size, at % size));
  }

  /** Adds a lag to six sums, in the order of {@link #moments}. */
  public static void addMoments(
      double[] sums, int first, double share, double dx, double dy, double dz) {
    sums[first] += share * dx * dx;
    sums[first + 1] += share * dy * dy;
    sums[first + 2] += share * dz * dz;
    sums[first + 3] += share * dx * dy;
    sums[first + 4] += share * dx * dz;
    sums[first + 5] += share * dy * dz;
  }

  /** Adds another bin, as if it had so many pairs. */
  public void add(LagBin other, double count) {
    double scale = count / other.pairs;
    Arrays.setAll(moments, i -> moments[i] + scale * other.moments[i]);
    Arrays.setAll(semivariances, k -> semivariances[k] + scale * other.semivariances[k]);
    Arrays.setAll(matrix, at -> matrix[at] + scale * other.matrix[at]);
    pairs += count;
    weight += other.weight;
  }

  /**
   * Returns the root mean square lag under an ellipsoid's quadratic form, given in the order of
   * {@link #moments}.
   */
  public double lag(double[] form) {
    double sum = 0;
    for (int i = 0; i < form.length; i++) {
      sum += form[i] * moments[i];
    }
    return Math.sqrt(Math.max(0, sum) / pairs);
  }

  /**
   * Returns the form whose value at a lag is the sum of squares of its products with some rows of a
   * 3 by 3 matrix.
   */
  public static double[] form(double[] matrix, int firstRow, int endRow) {
    double[] form = new double[6];
    for (int at = 3 * firstRow; at < 3 * endRow; at += 3) {
      for (int axis = 0; axis < 3; axis++) {
        form[axis] += matrix[at + axis] * matrix[at + axis];
      }
      form[3] += 2 * matrix[at] * matrix[at + 1];
      form[4] += 2 * matrix[at] * matrix[at + 2];
      form[5] += 2 * matrix[at + 1] * matrix[at + 2];
    }
    return form;
  }

  /** Returns the semivariance of some indicators over their variance, given their means. */
  double standardised(int first, int end, double[] global) {
    double semivariance = 0;
    double variance = 0;
    for (int k = first; k < end; k++) {
      semivariance += semivariances[k] / pairs;
      variance += global[k] * (1 - global[k]);
    }
    return variance > 0 ? semivariance / variance : 0;
  }
}
