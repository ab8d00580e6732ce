package org.ikrige.internal.search;

/** One way to search a tile whose cells are ready. It serves one thread. */
public interface Finder {
  /**
   * Reports a set of samples for each target of the tile.
   *
   * @param places the targets' x, y and z by position
   */
  void find(long firstTarget, double[] places);
}
