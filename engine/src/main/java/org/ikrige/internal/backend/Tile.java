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

  private long first;
  private int size;

  public Tile(int capacity, int indicatorCount) {
    places = new double[3 * capacity];
    columns = new double[indicatorCount][capacity];
  }

  public void cover(long first, int size) {
    this.first = first;
    this.size = size;
  }

  public long first() {
    return first;
  }

  public int size() {
    return size;
  }
}
