package org.ikrige.internal.math;

import java.util.Arrays;

/** The transition probabilities {@code exp(R h)} of a Markov chain in 3D. It serves one thread. */
public final class ChainTransitions {
  /** With a norm up to a quarter, the series is then good to 1e-16. */
  private static final int TERMS = 11;

  private final int size;
  private final int background;
  private final double[] proportions;
  private final double[] axes;

  /** {@code [axis][forward, backward][from][to]}. */
  private final double[][] rates = new double[6][];

  private final double[] exponent;
  private final double[] product;

  /**
   * Takes a chain.
   *
   * @param axes the directions of its three axes, row by row
   * @param forwardRates {@code [axis][from][to]}
   */
  public ChainTransitions(
      double[] proportions, int background, double[] axes, double[][]... forwardRates) {
    size = proportions.length;
    this.background = background;
    this.proportions = proportions;
    this.axes = axes;
    exponent = new double[size * size];
    product = new double[size * size];
    for (int axis = 0; axis < 3; axis++) {
      double[][] forward = forwardRates[axis];
      rates[2 * axis] = SquareMatrices.flat(forward);
      rates[2 * axis + 1] = new double[size * size];
      Arrays.setAll(
          rates[2 * axis + 1],
          at -> forward[at % size][at / size] * proportions[at % size] / proportions[at / size]);
    }
  }

  /** Returns the rates in a lag's direction times its length, valid until the next call. */
  public double[] exponent(double dx, double dy, double dz) {
    Arrays.fill(exponent, 0);
    for (int axis = 0; axis < 3; axis++) {
      double part = axes[3 * axis] * dx + axes[3 * axis + 1] * dy + axes[3 * axis + 2] * dz;
      double[] own = rates[2 * axis + (part < 0 ? 1 : 0)];
      for (int at = 0; at < exponent.length; at++) {
        exponent[at] += part * own[at] * part * own[at];
      }
    }
    for (int at = 0; at < exponent.length; at++) {
      exponent[at] = Math.sqrt(exponent[at]);
    }
    for (int at = 0; at < exponent.length; at += size + 1) {
      exponent[at] = -exponent[at];
    }
    TransitionRates.close(exponent, proportions, background);
    return exponent;
  }

  /**
   * Writes the transition probabilities less the proportions. That difference squares as they do,
   * and its rounding dies away with it.
   */
  public void excess(double dx, double dy, double dz, double[] out) {
    double[] a = exponent(dx, dy, dz);
    double norm = 0;
    for (int row = 0; row < a.length; row += size) {
      double sum = 0;
      for (int at = row; at < row + size; at++) {
        sum += Math.abs(a[at]);
      }
      norm = Math.max(norm, sum);
    }
    int halvings = Math.max(0, Math.getExponent(norm) + 3);
    double scale = Math.scalb(1.0, -halvings);
    Arrays.fill(out, 0, a.length, 0);
    addIdentity(out);
    for (int term = TERMS; term > 0; term--) {
      multiply(a, out, scale / term);
      addIdentity(out);
    }
    for (int row = 0; row < a.length; row += size) {
      for (int k = 0; k < size; k++) {
        out[row + k] -= proportions[k];
      }
    }
    for (int i = 0; i < halvings; i++) {
      multiply(out, out, 1);
    }
  }

  private void addIdentity(double[] matrix) {
    for (int at = 0; at < product.length; at += size + 1) {
      matrix[at] += 1;
    }
  }

  /** Replaces the right matrix by the scaled product. */
  private void multiply(double[] left, double[] right, double scale) {
    for (int row = 0; row < product.length; row += size) {
      for (int column = 0; column < size; column++) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
          sum += left[row + k] * right[k * size + column];
        }
        product[row + column] = scale * sum;
      }
    }
    System.arraycopy(product, 0, right, 0, product.length);
  }
}
