package org.ikrige.internal.samples;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The indicators of samples at distinct locations, sorted by x, then y, then z. A sample's position
 * in this order is its id throughout the engine. Ties go to the lower id, so they do not depend on
 * the order of the input rows.
 */
public final class CodedSamples {
  /** The hole of a sample that has none. */
  public static final int NO_HOLE = -1;

  public final int size;
  public final int indicatorCount;

  /** Coordinates, {@code [sample][x, y, z]}. */
  public final double[] places;

  /** Indicators, {@code [sample][indicator]}. NaN is unknown. */
  public final double[] indicators;

  /** Each sample's hole, numbered from 0, or {@link #NO_HOLE}. */
  public final int[] holes;

  /** The weighted mean of each indicator, or NaN when no sample with weight knows it. */
  public final double[] means;

  public final CodingCounts sampleCounts;

  /**
   * {@code [sample][zeros, ones]}: a bit for each of the first 64 indicators that is exactly so.
   */
  private final long[] certain;

  /** The samples that give probabilities, and not a value or its bounds. */
  private final BitSet soft;

  /** Markov-Bayes B, {@code [sample][indicator]}, or none when no sample has any. */
  private final double[] calibrations;

  private final int[] holeNumbers;

  /** Sorted pairs of sample and hole, for merged samples that lie in more holes than their own. */
  private final long[] otherHoles;

  CodedSamples(
      double[] places,
      double[] indicators,
      int[] holes,
      int[] holeNumbers,
      long[] otherHoles,
      double[] means,
      BitSet soft,
      double[] calibrations,
      CodingCounts sampleCounts) {
    this.soft = soft;
    this.calibrations = calibrations;
    this.size = holes.length;
    this.indicatorCount = means.length;
    this.places = places;
    this.indicators = indicators;
    this.holes = holes;
    this.holeNumbers = holeNumbers;
    this.otherHoles = otherHoles;
    this.means = means;
    this.sampleCounts = sampleCounts;
    certain = new long[2 * size];
    for (int id = 0; id < size; id++) {
      markCertain(id);
    }
  }

  private void markCertain(int id) {
    for (int k = 0; k < Math.min(Long.SIZE, indicatorCount); k++) {
      double indicator = indicators[id * indicatorCount + k];
      certain[2 * id] |= indicator == 0 ? 1L << k : 0;
      certain[2 * id + 1] |= indicator == 1 ? 1L << k : 0;
    }
  }

  /** Returns a bit for each of the first 64 indicators that is 0 in all of these, or 1 in all. */
  public long agreed(int[] ids, int from, int to) {
    long zeros = -1;
    long ones = -1;
    for (int i = from; i < to; i++) {
      zeros &= certain[2 * ids[i]];
      ones &= certain[2 * ids[i] + 1];
    }
    return zeros | ones;
  }

  public int holeCount() {
    return holeNumbers.length;
  }

  /** Returns the engine's number for the user's, or {@link #NO_HOLE} when no sample has it. */
  public int hole(int usersNumber) {
    return Math.max(NO_HOLE, Arrays.binarySearch(holeNumbers, usersNumber));
  }

  static long pair(int sample, int hole) {
    return (long) sample << Integer.SIZE | hole;
  }

  /** Returns whether any of the rows merged into a sample came from a hole. */
  public boolean drawsOn(int sample, int hole) {
    return holes[sample] == hole || Arrays.binarySearch(otherHoles, pair(sample, hole)) >= 0;
  }

  /** Returns the sample at a place, or -1 when there is none. */
  public int find(double x, double y, double z) {
    int low = 0;
    int high = size - 1;
    while (low <= high) {
      int id = (low + high) >>> 1;
      double difference = places[3 * id] - x;
      difference = difference != 0 ? difference : places[3 * id + 1] - y;
      difference = difference != 0 ? difference : places[3 * id + 2] - z;
      if (difference == 0) {
        return id;
      }
      low = difference < 0 ? id + 1 : low;
      high = difference < 0 ? high : id - 1;
    }
    return -1;
  }

  public boolean knows(int sample, int indicator) {
    return !Double.isNaN(indicators[sample * indicatorCount + indicator]);
  }

  public boolean knowsAll(int sample) {
    boolean all = true;
    for (int k = 0; k < indicatorCount; k++) {
      all &= knows(sample, k);
    }
    return all;
  }

  public boolean isSoft(int sample) {
    return soft.get(sample);
  }

  public boolean isCalibrated() {
    return calibrations.length > 0;
  }

  /** Returns B, which is 1 for a sample with no calibration. */
  public double calibration(int sample, int indicator) {
    return calibrations.length == 0 ? 1 : calibrations[sample * indicatorCount + indicator];
  }

  /** Returns the diagonal entry of a sample in a matrix of correlations. */
  public double variance(int sample, int indicator) {
    return 1 / Math.abs(calibration(sample, indicator));
  }

  /** Returns the same samples with other numbers for their indicators. */
  public CodedSamples with(double[] values) {
    return new CodedSamples(
        places, values, holes, holeNumbers, otherHoles, means, soft, calibrations, sampleCounts);
  }

  /** Returns a buffer for points that change. The caller writes their places and calibrations. */
  public static CodedSamples buffer(int points, int indicatorCount, boolean calibrated) {
    double[] values = new double[points * indicatorCount];
    return new CodedSamples(
        new double[3 * points],
        values,
        new int[points],
        new int[0],
        new long[0],
        new double[indicatorCount],
        new BitSet(),
        calibrated ? values.clone() : new double[0],
        new CodingCounts(points, 0, 0, 0, 0));
  }

  /**
   * Gives a point of a {@link #buffer} the calibrations of a sample, or for -1 those of a measured
   * one.
   */
  public void calibrate(int point, CodedSamples from, int sample) {
    for (int k = 0; isCalibrated() && k < from.indicatorCount; k++) {
      calibrations[point * indicatorCount + k] = sample < 0 ? 1 : from.calibration(sample, k);
    }
  }
}
