package org.ikrige.modelling;

import java.util.Objects;
import org.ikrige.modelling.internal.pairs.ClassPairTable;

/**
 * The pair counts at one lag, and the measures of spatial continuity computed from them. Indicator
 * k is at the tail and l at the head, so k = l gives a direct measure and k != l a cross measure.
 * The correlation is NaN where an indicator does not vary.
 */
public final class PairCounts {
  private final ClassPairTable table;

  PairCounts(ClassPairTable table) {
    this.table = table;
  }

  ClassPairTable table() {
    return table;
  }

  /** Returns half the mean product of the two indicators' differences. */
  public double semivariance(int k, int l) {
    check(k, l);
    return table.semivariance(k, l);
  }

  /** Returns the covariance, about the means of these tails and heads. */
  public double covariance(int k, int l) {
    check(k, l);
    return table.jointProportion(k, l)
        - table.jointProportion(k, -1) * table.jointProportion(-1, l);
  }

  /** Returns the covariance over the standard deviations of these tails and heads. */
  public double correlation(int k, int l) {
    double covariance = covariance(k, l);
    double variances =
        table.jointProportion(k, -1)
            * (1 - table.jointProportion(k, -1))
            * table.jointProportion(-1, l)
            * (1 - table.jointProportion(-1, l));
    return variances > 0 ? covariance / Math.sqrt(variances) : Double.NaN;
  }

  /**
   * Returns the number of pairs in which indicator k is 1 at the tail and l at the head. In an
   * omnidirectional curve, a pair counts once each way.
   */
  public long count(int k, int l) {
    check(k, l);
    return table.pairs(k, l);
  }

  /**
   * Returns the transition probability from k at the tail to l at the head, or NaN when no tail has
   * k.
   */
  public double transition(int k, int l) {
    return (double) count(k, l) / (double) table.pairs(k, -1);
  }

  /**
   * Returns the transition probability minus that of random juxtaposition, {@code (1 - t_kk) p_l /
   * (1 - p_k)} (Carle and Fogg, 1996, equation 16), with the proportions of these tails and heads.
   * It is positive where category k prefers l, 0 when they are the same, and NaN for thresholds.
   */
  public double departure(int k, int l) {
    double transition = transition(k, l);
    double random =
        k == l ? transition : (1 - transition(k, k)) * table.mean(l) / (1 - table.mean(k));
    return table.isCategorical() ? transition - random : Double.NaN;
  }

  private void check(int k, int l) {
    Objects.checkIndex(k, table.size());
    Objects.checkIndex(l, table.size());
  }
}
