package org.ikrige.internal.distribution;

import java.io.Serializable;

/** The distribution within one class, which is the same at every target. */
interface ClassCurve extends Curve, Serializable {
  /** The slices of the quadrature in {@link #powerAbove}. */
  int SLICES = 16;

  /** Replaces each of the shares {@code values[from, to)} by {@link #metalAbove} of it. */
  default void metalsAbove(double[] values, int from, int to) {
    for (int i = from; i != to; i++) {
      values[i] = metalAbove(values[i]);
    }
  }

  /**
   * Returns the integral of {@code q^exponent} from p to 1, for values that are not negative. Where
   * there is no closed form, each slice is two points that have its exact mean and variance.
   */
  default double powerAbove(double p, double exponent) {
    double sum = 0;
    double from = p;
    for (int slice = (int) (p * SLICES) + 1; slice <= SLICES; slice++) {
      double to = (double) slice / SLICES;
      double width = to - from;
      double least = quantile(from);
      double mean =
          Math.max(least, Math.min(quantile(to), (metalAbove(from) - metalAbove(to)) / width));
      double variance = (squaresAbove(from) - squaresAbove(to)) / width - mean * mean;
      double down = Math.min(Math.sqrt(Math.max(0, variance)), mean - least);
      if (down > 0) {
        double up = variance / down;
        sum +=
            width
                * (up * Math.pow(mean - down, exponent) + down * Math.pow(mean + up, exponent))
                / (up + down);
      } else if (width > 0) {
        sum += width * Math.pow(mean, exponent);
      }
      from = to;
    }
    return sum;
  }
}
