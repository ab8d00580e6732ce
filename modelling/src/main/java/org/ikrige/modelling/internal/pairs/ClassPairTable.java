package org.ikrige.modelling.internal.pairs;

import java.util.Arrays;
import org.ikrige.Indicators;

/**
 * The pairs in one lag bin, counted by the class at the tail and the class at the head. The counts
 * for any two indicators are sums of these.
 */
public final class ClassPairTable {
  private final boolean categorical;
  private final int classes;

  /** {@code [tail][head]}: the pairs with both classes at or below these. */
  private final long[] below;

  private final long[] counts;
  private final Indicators indicators;

  ClassPairTable(Indicators indicators, long[] counts) {
    this.indicators = indicators;
    this.counts = counts;
    categorical = indicators.isCategorical();
    classes = indicators.size() + 1;
    below = counts.clone();
    for (int i = 0; i < below.length; i++) {
      below[i] += i % classes == 0 ? 0 : below[i - 1];
    }
    for (int i = classes; i < below.length; i++) {
      below[i] += below[i - classes];
    }
  }

  /** Returns these pairs the other way round, or with {@code both}, each way. */
  public ClassPairTable reversed(boolean both) {
    long[] reversed = new long[counts.length];
    Arrays.setAll(
        reversed, i -> counts[i % classes * classes + i / classes] + (both ? counts[i] : 0));
    return new ClassPairTable(indicators, reversed);
  }

  public int size() {
    return classes - 1;
  }

  public boolean isCategorical() {
    return categorical;
  }

  public long total() {
    return below[below.length - 1];
  }

  private long upTo(int tail, int head) {
    return tail < 0 || head < 0 ? 0 : below[tail * classes + head];
  }

  /** The pairs in which indicator k is 1 at the tail and l at the head. -1 is always 1. */
  public long pairs(int k, int l) {
    int lastTail = k < 0 ? classes - 1 : k;
    int lastHead = l < 0 ? classes - 1 : l;
    int beforeTail = categorical && k >= 0 ? k - 1 : -1;
    int beforeHead = categorical && l >= 0 ? l - 1 : -1;
    return upTo(lastTail, lastHead)
        - upTo(beforeTail, lastHead)
        - upTo(lastTail, beforeHead)
        + upTo(beforeTail, beforeHead);
  }

  public double jointProportion(int k, int l) {
    return (double) pairs(k, l) / (double) total();
  }

  /** Returns an indicator's mean over tails and heads. */
  public double mean(int k) {
    return (jointProportion(k, -1) + jointProportion(-1, k)) / 2;
  }

  /** Returns half the mean product of the differences of indicators k and l. */
  public double semivariance(int k, int l) {
    double atOnePlace = categorical && k != l ? 0 : mean(Math.min(k, l));
    return atOnePlace - (jointProportion(k, l) + jointProportion(l, k)) / 2;
  }
}
