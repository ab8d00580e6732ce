package org.ikrige;

import org.ikrige.internal.distribution.Curve;
import org.ikrige.internal.distribution.LocalCurves;

/** The whole distribution of the value at one target. Immutable. */
public final class Distribution {
  private final Curve curve;

  Distribution(Curve curve) {
    this.curve = curve;
  }

  /** Returns the probability of a value at or below this one. */
  public double cdf(double value) {
    return curve.cdf(Require.finite(value, "the value"));
  }

  /** Returns the least value whose {@link #cdf} reaches a probability. */
  public double quantile(double probability) {
    return curve.quantile(Require.probability(probability, "a quantile's probability"));
  }

  /** Returns the mean, also called the E-type estimate. */
  public double mean() {
    return curve.mean();
  }

  /** Returns the variance. */
  public double variance() {
    return curve.variance();
  }

  /** Returns the probability of a value above a cutoff. */
  public double probabilityAbove(double cutoff) {
    return 1 - cdf(cutoff);
  }

  /** Returns the mean of the values above a cutoff, or NaN when there are none. */
  public double gradeAbove(double cutoff) {
    return LocalCurves.grade(probabilityAbove(cutoff), metalAbove(cutoff), cutoff);
  }

  /** Returns the probability above a cutoff times the grade there. */
  public double metalAbove(double cutoff) {
    return curve.metalAbove(cdf(cutoff));
  }
}
