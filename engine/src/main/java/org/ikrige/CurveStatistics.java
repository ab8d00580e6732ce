package org.ikrige;

import org.ikrige.internal.distribution.Curve;
import org.ikrige.internal.distribution.LocalCurves;

/** Computes a {@link Statistic} of a distribution. */
final class CurveStatistics {
  private CurveStatistics() {}

  static double of(Statistic statistic, Curve curve) {
    double below = statistic.hasCutoff() ? curve.cdf(statistic.parameter) : 1;
    return of(statistic, curve, 1 - below, below < 1 ? curve.metalAbove(below) : 0);
  }

  /** Takes the probability and the metal above the statistic's cutoff, if it has one. */
  static double of(Statistic statistic, Curve curve, double share, double metal) {
    return switch (statistic.kind) {
      case MEAN -> curve.mean();
      case VARIANCE -> curve.variance();
      case QUANTILE -> curve.quantile(statistic.parameter);
      case PROBABILITY -> share;
      case GRADE -> LocalCurves.grade(share, metal, statistic.parameter);
      case METAL -> metal;
    };
  }
}
