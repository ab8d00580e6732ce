package org.ikrige.internal.search;

/**
 * The candidates selected for a target, as one bit for each, which lists them in order of id
 * without sorting.
 */
final class SelectedCandidates {
  /** The number of settled candidates. */
  int settledCount;

  private final Candidates candidates;

  /** A bit for each rank that is a neighbour throughout the current cell. */
  private final long[] settled;

  private final int[] settledRanks;
  private final long[] added;
  private final int[] ids;

  SelectedCandidates(Candidates candidates) {
    this.candidates = candidates;
    int capacity = candidates.capacity();
    settled = new long[capacity / Long.SIZE + 1];
    added = new long[settled.length];
    settledRanks = new int[capacity];
    ids = new int[capacity];
  }

  void settle(int rank) {
    settled[rank >>> 6] |= 1L << rank;
    settledRanks[settledCount++] = rank;
  }

  /** Takes back all but the first candidates that were settled. */
  void keepSettled(int count) {
    while (settledCount > count) {
      int rank = settledRanks[--settledCount];
      settled[rank >>> 6] &= ~(1L << rank);
    }
  }

  /** Adds a candidate until the next {@link #report}. */
  void add(int rank) {
    added[rank >>> 6] |= 1L << rank;
  }

  void report(NeighbourhoodSink out) {
    int count = 0;
    for (int word = 0; word * Long.SIZE < candidates.count; word++) {
      for (long bits = settled[word] | added[word]; bits != 0; bits &= bits - 1) {
        ids[count++] = candidates.ids[word * Long.SIZE + Long.numberOfTrailingZeros(bits)];
      }
      added[word] = 0;
    }
    out.set(ids, count);
  }
}
