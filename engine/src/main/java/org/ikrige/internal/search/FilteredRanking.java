package org.ikrige.internal.search;

import org.ikrige.internal.backend.CandidateFilter;

/**
 * Passes a cell's undecided candidates to a {@link CandidateFilter}, and checks its proposals.
 *
 * <p>It uses the score that {@link TargetCell} describes, scaled to lie between -1 and 1. A
 * target's selection is accepted when exactly the wanted number of scores lie below its cut, and
 * none lies within rounding error of the cut. Ties and near ties go to the exact ranking instead.
 */
final class FilteredRanking {
  /** Covers the rounding of a score's terms and of its four sums. */
  private static final int ROUNDING_STEPS = 8;

  private static final int TARGETS = CandidateFilter.TARGETS;

  /** The rank of each candidate. */
  private final int[] ranks = new int[CandidateFilter.CANDIDATES];

  /** {@code [word][target]}: a bit for each candidate that the target takes. */
  private final int[] taken = new int[CandidateFilter.CANDIDATES / Integer.SIZE * TARGETS];

  private int words;

  private final CandidateFilter filter;
  private final DistanceKeys keys;
  private final double[] points;
  private final KdTree cells;
  private final int[] maybe = new int[taken.length];
  private final float[] terms = new float[4 * CandidateFilter.CANDIDATES];
  private final float[] offsets = new float[3 * TARGETS];
  private final int[] digests = new int[TARGETS];
  private int count;
  private int margin;

  FilteredRanking(CandidateFilter filter, DistanceKeys keys, double[] points, KdTree cells) {
    this.filter = filter;
    this.keys = keys;
    this.points = points;
    this.cells = cells;
  }

  /**
   * Takes a list that was ranked from the cell's centre, with the farthest chosen at squared
   * distance {@code cut}. Returns false when the cell is one for the exact ranking.
   */
  boolean prepare(
      TargetCell cell, int from, int to, long[] list, int first, int count, double cut) {
    this.count = count;
    words = (count + Integer.SIZE - 1) / Integer.SIZE;
    double widest = 0;
    for (int j = 0; j < count; j++) {
      ranks[j] = keys.sample(list[first + j]);
      double distance = keys.squaredDistance(list[first + j]);
      widest = KdTree.higher(widest, Math.abs(distance - cut) + cell.spread(points, 3 * ranks[j]));
      if (distance <= cell.squaredClearance(keys) && isOnATarget(cell, 3 * ranks[j], from, to)) {
        return false;
      }
    }
    double scale = 0.99 / widest;
    double slack = cell.slack(keys, cut + 2 * widest) * scale;
    if (!(slack < 0.001)) {
      return false;
    }
    margin = ROUNDING_STEPS + (int) (slack / CandidateFilter.STEP);
    for (int j = 0; j < count; j++) {
      int at = 3 * ranks[j];
      terms[4 * j] = (float) (scale * (keys.squaredDistance(list[first + j]) - cut));
      terms[4 * j + 1] = (float) (2 * scale * cell.halfU * (cell.pivotU - points[at]));
      terms[4 * j + 2] = (float) (2 * scale * cell.halfV * (cell.pivotV - points[at + 1]));
      terms[4 * j + 3] = (float) (2 * scale * cell.halfW * (cell.pivotW - points[at + 2]));
    }
    return true;
  }

  private boolean isOnATarget(TargetCell cell, int at, int from, int to) {
    if (!cell.contains(points, at)) {
      return false;
    }
    for (int i = from; i < to; i++) {
      if (DistanceKeys.squaredDistance(
              cells.points, 3 * i, points[at], points[at + 1], points[at + 2])
          == 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Filters for the targets from {@code first}, and returns a bit for each whose selection is
   * accepted.
   */
  long preselect(TargetCell cell, int first, int targets, int wanted) {
    loadOffsets(0, cell.u, cell.halfU, first, targets);
    loadOffsets(1, cell.v, cell.halfV, first, targets);
    loadOffsets(2, cell.w, cell.halfW, first, targets);
    filter.preselect(terms, count, offsets, targets, wanted, margin, taken, maybe);
    long proven = 0;
    for (int t = 0; t < targets; t++) {
      int lacking = wanted;
      int doubtful = 0;
      int digest = 0;
      for (int at = t; at < words * TARGETS; at += TARGETS) {
        lacking -= Integer.bitCount(taken[at]);
        doubtful |= taken[at] ^ maybe[at];
        digest = 31 * digest + taken[at];
      }
      digests[t] = digest;
      proven |= (lacking | doubtful) == 0 ? 1L << t : 0;
    }
    return proven;
  }

  private void loadOffsets(int axis, double centre, double half, int first, int targets) {
    double scale = half > 0 ? 1 / half : 0;
    for (int t = 0; t < targets; t++) {
      offsets[axis * TARGETS + t] =
          (float) (scale * (cells.points[3 * (first + t) + axis] - centre));
    }
  }

  /** Returns those of some targets that made the same choice as the first of them. */
  long likeFirst(long targets) {
    int first = Long.numberOfTrailingZeros(targets);
    int digest = digests[first];
    long alike = 0;
    for (long rest = targets; rest != 0; rest &= rest - 1) {
      long difference = Integer.toUnsignedLong(digests[Long.numberOfTrailingZeros(rest)] ^ digest);
      alike |= Long.lowestOneBit(rest) & ((difference - 1) >> 63);
    }
    // One word is its own digest.
    for (long rest = words > 1 ? alike & (alike - 1) : 0; rest != 0; rest &= rest - 1) {
      int other = Long.numberOfTrailingZeros(rest);
      for (int at = 0; at < words * TARGETS; at += TARGETS) {
        alike &= taken[at + first] == taken[at + other] ? -1 : ~(1L << other);
      }
    }
    return alike;
  }

  /** Adds a target's choice to a set. */
  void addTo(SelectedCandidates selected, int target) {
    for (int word = 0; word < words; word++) {
      for (int bits = taken[word * TARGETS + target]; bits != 0; bits &= bits - 1) {
        selected.add(ranks[word * Integer.SIZE + Integer.numberOfTrailingZeros(bits)]);
      }
    }
  }
}
