package org.ikrige.internal.samples;

import java.util.Arrays;

/**
 * Samples at distinct places, sorted by x, then y, then z. A sample's position in this order is its
 * id everywhere in the engine, so a tie that the lower id wins does not depend on row order.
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

  public final Census census;

  /**
   * {@code [sample][zeros, ones]}: a bit for each of the first 64 indicators that is exactly so.
   */
  private final long[] certain;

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
      Census census) {
    this.size = holes.length;
    this.indicatorCount = means.length;
    this.places = places;
    this.indicators = indicators;
    this.holes = holes;
    this.holeNumbers = holeNumbers;
    this.otherHoles = otherHoles;
    this.means = means;
    this.census = census;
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
}
