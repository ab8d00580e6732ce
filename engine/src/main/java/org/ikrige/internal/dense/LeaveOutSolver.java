package org.ikrige.internal.dense;

/**
 * Estimates from all samples but a few, through one {@link SystemInverse}. It works on a batch
 * whose only set holds every sample of its group, and serves one thread.
 */
public interface LeaveOutSolver {
  /** Inverts the system of the set. Returns false when it is singular or nearly so. */
  boolean invert();

  /**
   * Solves without some samples. Returns false when the inverse cannot do that accurately.
   *
   * @param members their positions in the set, in increasing order
   */
  boolean leaveOut(int[] members);

  /** Writes the estimates of the set's targets into the tile, from the last {@link #leaveOut}. */
  void apply();
}
