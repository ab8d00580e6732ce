package org.ikrige;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;

/**
 * Soft data: samples that give probabilities or an interval instead of a value. Each indicator is
 * kriged from the nearest samples that inform it. A hard sample replaces a soft one at the same
 * location. Soft samples belong to no drillhole, and take the domains of their locations.
 */
public final class SoftSamples implements Serializable {
  private static final long serialVersionUID = 1;

  private final Points places;

  /** One column for each indicator. */
  private final double[][] columns;

  /** The lower and the upper bounds of intervals, with NaN or an infinity for none; else empty. */
  final double[][] bounds;

  /** One for each indicator, or none. */
  private final double[] calibration;

  private SoftSamples(Points places, double[][] columns, double[][] bounds, double[] calibration) {
    this.bounds = bounds;
    this.calibration = calibration;
    Require.plain(places);
    this.places = places;
    this.columns = columns;
  }

  /**
   * Returns samples with a probability for each indicator.
   *
   * @param columns one array for each indicator, with an entry for each place; NaN is unknown
   */
  public static SoftSamples probabilities(Points places, double[]... columns) {
    double[][] copies = new double[columns.length][];
    for (int k = 0; k < columns.length; k++) {
      Require.length(columns[k].length, (int) places.size(), "soft column " + k);
      copies[k] = columns[k].clone();
      for (int i = 0; i < copies[k].length; i++) {
        if (copies[k][i] < 0 || copies[k][i] > 1) {
          Require.probability(copies[k][i], "soft column " + k + " at index " + i);
        }
      }
    }
    return new SoftSamples(places, copies, new double[0][], new double[0]);
  }

  /**
   * Returns samples known only to lie above {@code lower} and at or below {@code upper}. Thresholds
   * strictly between the two are unknown. A bound that is NaN or infinite is open.
   */
  public static SoftSamples intervals(
      Points places, double[] lower, double[] upper, Indicators thresholds) {
    Require.that(!thresholds.isCategorical(), "interval samples need thresholds, not categories");
    int size = (int) places.size();
    Require.length(lower.length, size, "the list of lower bounds");
    Require.length(upper.length, size, "the list of upper bounds");
    double[][] columns = new double[thresholds.size()][size];
    for (int i = 0; i < size; i++) {
      if (lower[i] > upper[i]) {
        throw new IllegalArgumentException(
            "the lower bound at index " + i + " is above its upper bound");
      }
      for (int k = 0; k < columns.length; k++) {
        double threshold = thresholds.value(k);
        columns[k][i] = upper[i] <= threshold ? 1 : lower[i] >= threshold ? 0 : Double.NaN;
      }
    }
    return new SoftSamples(
        places, columns, new double[][] {lower.clone(), upper.clone()}, new double[0]);
  }

  /**
   * Returns a copy for Markov-Bayes kriging, which weights these samples by their calibration. It
   * cannot be used with cokriging, a Markov chain or a power structure.
   *
   * @param b for each indicator, the mean soft probability where it is truly 1, less that where it
   *     is 0. With 1 they count as hard data, and with 0 they are ignored
   */
  public SoftSamples calibrated(double... b) {
    Require.that(
        !areIntervals(), "interval samples cannot be calibrated; only soft probabilities can");
    Require.length(b.length, columns.length, "the calibration");
    for (double own : b) {
      Require.that(
          Math.abs(own) <= 1, "a calibration must lie in [-1, 1], but is " + Require.text(own));
    }
    return new SoftSamples(places, columns, bounds, b.clone());
  }

  /** Returns some of the samples, by their positions. */
  public SoftSamples select(int... positions) {
    return new SoftSamples(
        places.select(positions), pick(columns, positions), pick(bounds, positions), calibration);
  }

  /**
   * Returns these samples for other indicators. Intervals are coded again from their bounds.
   * Probabilities are kept for the indicators that both lists have, and are unknown for the others.
   */
  SoftSamples recoded(Indicators from, Indicators to) {
    if (areIntervals()) {
      return intervals(places, bounds[0], bounds[1], to);
    }
    double[] unknown = new double[size()];
    Arrays.fill(unknown, Double.NaN);
    double[][] newColumns = new double[to.size()][];
    double[] newCalibration = new double[to.size()];
    for (int k = 0; k < to.size(); k++) {
      int given = from.labels().indexOf(to.labels().get(k));
      newColumns[k] = given < 0 ? unknown : columns[given];
      newCalibration[k] = given < 0 ? 1 : calibration(given);
    }
    return new SoftSamples(
        places, newColumns, bounds, isCalibrated() ? newCalibration : calibration);
  }

  private static double[][] pick(double[][] all, int[] positions) {
    double[][] some = new double[all.length][];
    Arrays.setAll(some, k -> Arrays.stream(positions).mapToDouble(i -> all[k][i]).toArray());
    return some;
  }

  /**
   * Returns whether these came from bounds. {@link Search#atMostSoft} does not count such samples.
   */
  public boolean areIntervals() {
    return bounds.length > 0;
  }

  /** Returns whether {@link #calibrated} applies. */
  public boolean isCalibrated() {
    return calibration.length > 0;
  }

  /** Returns an indicator's calibration, which is 1 when none was given. */
  public double calibration(int indicator) {
    Objects.checkIndex(indicator, columns.length);
    return isCalibrated() ? calibration[indicator] : 1;
  }

  /** Returns the number of samples. */
  public int size() {
    return (int) places.size();
  }

  /** Returns where the samples lie. */
  public Points places() {
    return places;
  }

  /** Returns the number of indicators that each sample has an entry for. */
  public int indicatorCount() {
    return columns.length;
  }

  /** Returns one indicator of a sample, or NaN when it is unknown. */
  public double probability(int sample, int indicator) {
    return columns[indicator][sample];
  }
}
