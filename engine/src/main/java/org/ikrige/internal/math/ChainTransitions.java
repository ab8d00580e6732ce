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

  /** By lag: how often its exponent was halved, and whether it is still to be squared. */
  private int[] halvings = {};

  private double[] marks = {};

  /** {@link MatrixLists} with a matrix for each lag. */
  private double[][] scaled = {};

  private double[][] series = {};
  private double[][] product = {};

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
   * Writes the transition probabilities less the proportions, as {@code [lag][from][to]}. That
   * difference squares as they do, and its rounding dies away with it.
   *
   * @param lags {@code [lag][x, y, z]}
   */
  public void excess(double[] lags, int count, double[] out) {
    int length = size * size;
    if (halvings.length < count) {
      halvings = new int[count];
      marks = new double[count];
      scaled = new double[length][count];
      series = new double[length][count];
      product = new double[length][count];
    }
    int mostHalvings = 0;
    for (int lag = 0; lag < count; lag++) {
      scale(lag, exponent(lags[3 * lag], lags[3 * lag + 1], lags[3 * lag + 2]));
      mostHalvings = Math.max(mostHalvings, halvings[lag]);
    }
    MatrixLists.scaleAndAddIdentity(scaled, 1.0 / TERMS, size, count, series);
    for (int term = TERMS - 1; term > 0; term--) {
      MatrixLists.multiply(scaled, series, size, count, product);
      MatrixLists.scaleAndAddIdentity(product, 1.0 / term, size, count, series);
    }
    for (int entry = 0; entry < length; entry++) {
      MatrixLists.scaleAndAdd(series[entry], 1, -proportions[entry % size], count, series[entry]);
    }
    for (int done = 0; done < mostHalvings; done++) {
      for (int lag = 0; lag < count; lag++) {
        marks[lag] = done < halvings[lag] ? 1 : 0;
      }
      MatrixLists.multiply(series, series, size, count, product);
      MatrixLists.copyMarked(product, marks, count, series);
    }
    for (int entry = 0; entry < length; entry++) {
      for (int lag = 0; lag < count; lag++) {
        out[lag * length + entry] = series[entry][lag];
      }
    }
  }

  /** Halves a lag's exponent until its norm is below a quarter. */
  private void scale(int lag, double[] matrix) {
    double norm = 0;
    for (int row = 0; row < matrix.length; row += size) {
      double sum = 0;
      for (int at = row; at < row + size; at++) {
        sum += Math.abs(matrix[at]);
      }
      norm = Math.max(norm, sum);
    }
    halvings[lag] = Math.max(0, Math.getExponent(norm) + 3);
    double factor = Math.scalb(1.0, -halvings[lag]);
    for (int entry = 0; entry < matrix.length; entry++) {
      scaled[entry][lag] = factor * matrix[entry];
    }
  }
}
