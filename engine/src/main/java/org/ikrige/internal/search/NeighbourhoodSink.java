package org.ikrige.internal.search;

/**
 * Receives what a search finds. The search first names a set of samples, and then the targets that
 * have it.
 */
public interface NeighbourhoodSink {
  /** The most sets that a search names between two calls of {@link #pause}. */
  int SETS_BETWEEN_PAUSES = 256;

  /** In {@link #target}: the target lies on none of its neighbours. */
  int NO_SAMPLE = -1;

  /**
   * Makes {@code ids[0, count)}, which increase and may be none, the current set. The array stays
   * as it is meanwhile.
   */
  void set(int[] ids, int count);

  /** Gives the current set to a target, which may lie on one of its samples. */
  void target(int position, int onSample);

  /** Says that the current set is finished with, so that this is a good time to solve. */
  void pause();
}
