package org.ikrige.internal.distribution;

/** A bounded distribution, described by its quantile function q on [0, 1]. */
public interface Curve {
  /** Returns the least value whose cdf reaches p, and at 0 the least that can occur. */
  double quantile(double p);

  /** Returns the probability of a value at or below z. */
  double cdf(double z);

  /** Returns the integral of q from p to 1. Counting from the top keeps a thin tail's digits. */
  double metalAbove(double p);

  /** Returns the same for the square of q. */
  double squaresAbove(double p);

  default double mean() {
    return metalAbove(0);
  }

  default double variance() {
    double mean = mean();
    return Math.max(0, squaresAbove(0) - mean * mean);
  }
}
