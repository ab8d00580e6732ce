package org.ikrige.internal.backend;

/**
 * Consecutive targets with their raw estimates. A position counts targets from the tile's first.
 * Estimates arrive in scattered order, so each worker keeps one tile, which stays in its cache.
 */
public final class Tile {
  /** Coordinates, {@code [position][x, y, z]}. */
  public final double[] places;

  /** Estimates, {@code [indicator][position]}. */
  public final double[][] columns;

  /** By position: the sample that a target lies on and yet must be solved for, plus one. */
  private final int[] coincident;

  private long first;
  private int size;
  private double largestCoordinate = Double.NaN;

  public Tile(int capacity, int indicatorCount) {
    places = new double[3 * capacity];
    coincident = new int[capacity];
    columns = new double[indicatorCount][capacity];
  }

  public void cover(long first, int size) {
    this.first = first;
    this.size = size;
    largestCoordinate = Double.NaN;
  }

  public long first() {
    return first;
  }

  public int size() {
    return size;
  }

  /** Returns the largest magnitude of a coordinate. It is found once for each {@link #cover}. */
  public double largestCoordinate() {
    if (Double.isNaN(largestCoordinate)) {
      double largest = 0;
      for (int i = 0; i < 3 * size; i++) {
        double magnitude = Math.abs(places[i]);
        largest = magnitude > largest ? magnitude : largest;
      }
      largestCoordinate = largest;
    }
    return largestCoordinate;
  }

  /**
   * Returns the sample that a target lies on, when that sample alone does not determine its
   * estimate, or -1.
   */
  public int liesOn(int position) {
    return coincident[position] - 1;
  }

  public void layOn(int position, int sample) {
    coincident[position] = sample + 1;
  }
}
