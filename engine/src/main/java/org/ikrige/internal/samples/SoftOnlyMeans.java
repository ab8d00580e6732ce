package org.ikrige.internal.samples;

import org.ikrige.Indicators;

/** The default global probabilities of a domain that holds only soft or interval samples. */
public final class SoftOnlyMeans {
  private SoftOnlyMeans() {}

  /**
   * Fills in the indicators that none of the domain's samples knows. A threshold takes its overall
   * probability, kept between the domain's own at the known thresholds around it. Categories share
   * what the known ones leave, in their overall proportions.
   *
   * @param own the means of the domain's samples, with NaN for such an indicator
   * @param overall the global probabilities of all domains together
   */
  public static double[] completed(double[] own, double[] overall, Indicators indicators) {
    double[] means = own.clone();
    for (int k = 0; k < own.length; k++) {
      if (Double.isNaN(own[k])) {
        means[k] =
            indicators.isCategorical() ? ofCategory(own, overall, k) : ofThreshold(own, overall, k);
      }
    }
    return means;
  }

  private static double ofThreshold(double[] own, double[] overall, int threshold) {
    double mean = overall[threshold];
    for (int k = 0; k < own.length; k++) {
      if (!Double.isNaN(own[k])) {
        mean = k < threshold ? Math.max(mean, own[k]) : Math.min(mean, own[k]);
      }
    }
    return mean;
  }

  private static double ofCategory(double[] own, double[] overall, int category) {
    double left = 1;
    double unknown = 0;
    for (int k = 0; k < own.length; k++) {
      if (Double.isNaN(own[k])) {
        unknown += overall[k];
      } else {
        left -= own[k];
      }
    }
    return unknown > 0 ? Math.max(0, left) * overall[category] / unknown : 0;
  }
}
