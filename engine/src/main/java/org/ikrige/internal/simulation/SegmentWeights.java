package org.ikrige.internal.simulation;

/**
 * The kriging weights of a path segment, which turn the classes of simulated neighbours into
 * estimates. The samples' contribution is summed once for all realizations on the path. It serves
 * one thread.
 */
interface SegmentWeights {
  /** Solves the systems of the steps that the segment now holds. */
  void solve();

  /**
   * Writes a position's raw estimates.
   *
   * @param classes those of its simulated neighbours, in their order
   */
  void estimate(int position, int[] classes, double[] out);
}
