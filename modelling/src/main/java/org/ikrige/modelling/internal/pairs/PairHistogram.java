package org.ikrige.modelling.internal.pairs;

import java.util.Arrays;
import org.ikrige.Indicators;

/**
 * Counts pairs by lag bin and by the classes at their tail and head, and sums their lags. Every
 * direct and cross statistic of every indicator follows from these counts, so a pair costs the same
 * for any number of indicators.
 */
public final class PairHistogram {
  private static final int MOST_COUNTS = 1 << 23;

  public final int bins;

  /** {@code [bin][sum]}. */
  public final double[] sums;

  /** The pairs whose distance was computed, which measures the work. */
  public long visited;

  /** Whether some pairs within the cutoff may have been skipped. */
  public boolean isSubset;

  private final Indicators indicators;
  private final int classes;

  /** {@code [bin][tail][head]}. */
  private final long[] counts;

  public PairHistogram(Indicators indicators, int bins, int sumsInABin) {
    this.indicators = indicators;
    this.bins = bins;
    classes = indicators.size() + 1;
    counts = new long[bins * classes * classes];
    sums = new double[bins * sumsInABin];
  }

  public static boolean fits(Indicators indicators, double bins) {
    return bins * Math.pow(indicators.size() + 1, 2) <= MOST_COUNTS;
  }

  public void count(int bin, int tail, int head, long times) {
    counts[(bin * classes + tail) * classes + head] += times;
  }

  public void add(PairHistogram other) {
    Arrays.setAll(counts, i -> counts[i] + other.counts[i]);
    Arrays.setAll(sums, i -> sums[i] + other.sums[i]);
    visited += other.visited;
    isSubset |= other.isSubset;
  }

  /**
   * Returns the number of weighted pairs that a bin is worth in a fit. For sampled pairs, this is
   * Kish's effective sample size, which is less than the number that they represent.
   *
   * @param total the sum of the fixed-point weights
   * @param expanded the sum of each of those times the pairs that it represents
   */
  public static double effectiveSize(long total, double expanded, double unitWeight) {
    return (double) total / unitWeight * ((double) total / expanded);
  }

  /** Returns a bin's counts, {@code [tail][head]}. */
  public ClassPairTable of(int bin) {
    return new ClassPairTable(
        indicators,
        Arrays.copyOfRange(counts, bin * classes * classes, (bin + 1) * classes * classes));
  }
}
