package org.ikrige;

/**
 * One simulated value at each node of a grid. It is immutable, takes one byte a node, and may be
 * kept. Only ikrige implements this interface.
 */
public interface Realization {
  /** Returns its number, from 1. */
  int number();

  /** Returns the number of nodes. */
  long size();

  /**
   * Returns a node's value, or its category's code. A node that is inactive, or in a domain with no
   * samples, has NaN.
   */
  double value(long node);

  /**
   * Returns the position of a node's category in {@link Simulation#indicators}, or the number of
   * its thresholds below the node's value, or -1 where there is no value.
   */
  int classAt(long node);
}
