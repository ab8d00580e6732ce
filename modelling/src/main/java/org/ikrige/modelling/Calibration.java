package org.ikrige.modelling;

import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.Samples;
import org.ikrige.SoftSamples;
import org.ikrige.modelling.internal.samples.NearestSoftSearch;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Arguments;

/**
 * The Markov-Bayes calibration of soft probabilities against hard data. For each indicator, B is
 * the mean soft probability where the measured indicator is 1, minus the mean where it is 0. Pairs
 * are not weighted. It is immutable.
 */
public final class Calibration {
  /** {@code [measured indicator, 0 or 1][indicator]}. */
  private final double[][] sums;

  private final int[][] counts;

  private Calibration(int size) {
    sums = new double[2][size];
    counts = new int[2][size];
  }

  /**
   * Pairs each measured sample with the nearest soft one in its domain that has a probability for
   * the indicator. Several that are equally near are averaged.
   *
   * @param within the longest distance between the two; 0 asks for the same place
   * @throws IllegalArgumentException if an indicator is never 1, or never 0, among the pairs
   */
  public static Calibration of(
      Samples samples, SoftSamples soft, Indicators indicators, double within) {
    int size = indicators.size();
    Arguments.require(
        within >= 0, "the distance to a soft sample must not be negative, but is " + within);
    Arguments.require(
        soft.indicatorCount() == size,
        "the soft samples have " + soft.indicatorCount() + " indicators, but need " + size);
    Arguments.require(
        soft.places().dimensions() == samples.places().dimensions(),
        "the soft and the measured samples must have the same dimensions");
    NearestSoftSearch nearest = new NearestSoftSearch(soft, within);
    Calibration calibration = new Calibration(size);
    for (int row : new SampleArrays(samples).rows) {
      double[] probabilities = nearest.at(samples.places(), row);
      for (int k = 0; k < size; k++) {
        if (!Double.isNaN(probabilities[k])) {
          int side = (int) indicators.indicator(samples.value(row), k);
          calibration.sums[side][k] += probabilities[k];
          calibration.counts[side][k]++;
        }
      }
    }
    for (int k = 0; k < size; k++) {
      for (int side = 1; side >= 0; side--) {
        Arguments.require(
            calibration.counts[side][k] > 0,
            "the soft data cannot be calibrated for "
                + indicators.labels().get(k)
                + ", since no measured sample whose indicator is "
                + side
                + " has a soft one "
                + (within == 0 ? "at its place" : "within " + within)
                + "; allow a longer distance, or give B");
      }
    }
    return calibration;
  }

  /**
   * Returns each indicator's B: 1 for soft data as good as measured ones, and 0 for useless ones.
   */
  public double[] factors() {
    return IntStream.range(0, sums[0].length)
        .mapToDouble(k -> sums[1][k] / counts[1][k] - sums[0][k] / counts[0][k])
        .toArray();
  }

  /** Returns the number of pairs in which the measured indicator is 1. */
  public int ones(int indicator) {
    return counts[1][indicator];
  }

  /** Returns the number of pairs in which the measured indicator is 0. */
  public int zeros(int indicator) {
    return counts[0][indicator];
  }
}
