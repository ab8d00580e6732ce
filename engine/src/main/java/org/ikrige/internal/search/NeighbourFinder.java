package org.ikrige.internal.search;

/**
 * A search algorithm, which finds the neighbours of a tile's targets once they are split into
 * cells. It serves one thread.
 */
public interface NeighbourFinder {
  /**
   * Reports a set of samples for each target of the tile.
   *
   * @param places the targets' x, y and z by position
   */
  void find(long firstTarget, double[] places);
}
