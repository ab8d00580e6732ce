package org.ikrige.internal.backend;

/** Assembles systems, solves them and applies them to their targets. It serves one thread. */
public interface Solver {
  /**
   * Writes the raw estimates of each listed system into the batch's tile.
   *
   * @param failed receives the systems that this solver could not solve well; the engine does those
   *     again by a method that reveals rank
   */
  void solve(Batch batch, SystemList systems, SystemList failed);
}
