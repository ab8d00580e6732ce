package org.ikrige.internal.run;

import org.ikrige.Report;

/**
 * For each target of a tile, the number of neighbours found and the outcome, as in {@link
 * ResultChunk}.
 */
final class SearchOutcomes {
  static final int TOO_FEW = ResultChunk.code(Report.Cause.TOO_FEW_SAMPLES);

  final int[] neighbours;

  /** The pass, from 1, or the code of a cause. */
  final int[] outcomes;

  SearchOutcomes(int capacity) {
    neighbours = new int[capacity];
    outcomes = new int[capacity];
  }
}
