package org.ikrige.internal.backend;

import java.util.Objects;
import org.ikrige.Block;

/** Consecutive targets with their estimates. A position counts targets from the tile's first. */
public final class Tile implements Block {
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

  @Override
  public long first() {
    return first;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double probability(int target, int indicator) {
    return columns[indicator][Objects.checkIndex(target, size)];
  }

  @Override
  public void copyColumn(int indicator, double[] destination, int offset) {
    System.arraycopy(columns[indicator], 0, destination, offset, size);
  }
}
