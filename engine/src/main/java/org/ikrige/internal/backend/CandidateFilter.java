package org.ikrige.internal.backend;

/**
 * SIMD help for the search. For many targets at once, it proposes which candidate samples are
 * nearest. The search checks each proposal, so a filter cannot change a result. It serves one
 * thread.
 */
public interface CandidateFilter {
  /** The targets in one call, and the most candidates. */
  int TARGETS = 64;

  int CANDIDATES = 256;

  /** Scores are compared in steps of this size. */
  double STEP = 0x1p-22;

  /**
   * Looks, for each target, for a cut that has {@code wanted} scores below it. A candidate's score
   * is {@code a + b . offset}, and lies strictly between -1 and 1.
   *
   * @param terms {@code [candidate][a, 3 of b]}
   * @param offsets {@code [3][TARGETS]}
   * @param margin in steps
   * @param surely receives {@code [candidate / 32][TARGETS]}, with bit {@code candidate % 32} set
   *     for a score that is below the cut by more than the margin
   * @param maybe the same for a score that is not above the cut by the margin or more
   */
  void preselect(
      float[] terms,
      int candidates,
      float[] offsets,
      int targets,
      int wanted,
      int margin,
      int[] surely,
      int[] maybe);
}
