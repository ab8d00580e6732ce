package org.ikrige.internal.search;

import java.util.Arrays;
import org.ikrige.internal.backend.QuotaFilter;
import org.jspecify.annotations.Nullable;

/**
 * Finds the neighbours of a tile's targets under limits for octants or holes, or with samples left
 * out.
 *
 * <p>Targets that lie close together share their candidates. The samples round a cell are gathered
 * once, {@link LimitedCandidates} drops those that no target of a smaller cell can take, and each
 * target ranks what is left. A target whose neighbours may lie beyond the gathered samples, or that
 * has few others near it, is searched through the tree by itself.
 */
final class LimitedSearch implements NeighbourFinder {
  /** The most targets that share one gathering, and the fewest that repay it. */
  private static final int LARGEST_CELL = 256;

  private static final int SMALLEST_CELL = 6;

  /** A cell of at most this many targets is not narrowed further. */
  private static final int RANKED_CELL = 24;

  /** A target's own search costs about as much as gathering this many samples. */
  private static final int SAMPLES_FOR_A_TARGET = 250;

  /** A cell gathers this much farther than the targets of the last one needed. */
  private static final double MARGIN = 1.1;

  /** A wider cell, in radii of a neighbourhood, has too little in common. */
  private static final double WIDEST_CELL = 1.5;

  private static final int LONGEST_WAIT = 32;

  private final DistanceKeys keys;
  private final KdTree cells;
  private final SearchLimits limits;
  private final LimitedCandidates candidates;
  private final DistanceBuckets buckets;
  private final @Nullable FilteredLimits filtered;
  private final BestFirstSearch single;
  private final NeighbourhoodSink out;
  private final TargetCell gathered = new TargetCell();
  private final int[] ids;
  private final boolean sharesCandidates;
  private long firstTarget;
  private double[] places = {};

  /**
   * The distance from each target of the cell within which every sample was gathered, and its key.
   */
  private double reach;

  private long known;

  /** The farthest that a target of the current cell had to look, as a key. */
  private long farthest;

  /** The targets of the current cell that its candidates did not serve. */
  private int missed;

  /** The cells to skip before gathering again, and how many to skip after the next failure. */
  private int wait;

  private int backoff;

  LimitedSearch(
      SampleIndex index,
      DistanceKeys keys,
      KdTree cells,
      SearchLimits limits,
      @Nullable QuotaFilter filter,
      boolean sharesCandidates,
      NeighbourhoodSink out) {
    this.sharesCandidates = sharesCandidates;
    this.keys = keys;
    this.cells = cells;
    this.limits = limits;
    this.out = out;
    candidates = new LimitedCandidates(index, keys, cells, limits);
    buckets = new DistanceBuckets(index.tree, keys, limits);
    filtered =
        filter != null && limits.areAllUsable()
            ? new FilteredLimits(filter, index, keys, cells, limits)
            : null;
    single = new BestFirstSearch(index, keys, limits);
    ids = new int[limits.taken.length];
    farthest = keys.surface;
  }

  @Override
  public void find(long firstTarget, double[] places) {
    this.firstTarget = firstTarget;
    this.places = places;
    if (cells.size > 0) {
      visit(1, 0, cells.size);
    }
  }

  private void visit(int node, int from, int to) {
    double needed = Math.sqrt(keys.squaredDistance(farthest));
    gathered.load(cells, node);
    if (!cells.isLeaf(from, to)
        && (to - from > LARGEST_CELL || gathered.radius > WIDEST_CELL * needed)) {
      visit(2 * node, from, KdTree.middle(from, to));
      visit(2 * node + 1, KdTree.middle(from, to), to);
      return;
    }
    farthest = 0;
    boolean tries = sharesCandidates && to - from >= SMALLEST_CELL && wait == 0;
    wait = Math.max(0, wait - 1);
    missed = 0;
    if (tries && gather(Math.min(1 + keys.margin, MARGIN * needed), to - from)) {
      share(node, from, to, 0, candidates.count(), true);
    } else {
      for (int target = from; target < to; target++) {
        searchAlone(target);
      }
    }
    if (tries) {
      // Gathering does not pay among crowded samples, so each failure lengthens the wait.
      backoff = 2 * missed > to - from ? Math.min(LONGEST_WAIT, 2 * backoff + 1) : 0;
      wait = backoff;
    }
  }

  /** If the samples are too many, a smaller ball may still serve most targets. */
  private boolean gather(double wanted, int targets) {
    for (double fraction = 1; fraction > 0.2; fraction /= 2) {
      reach = fraction * wanted;
      double covered = reach * (1 + keys.margin);
      known = keys.of(covered * covered * (1 - keys.margin), 0);
      double radius = (reach + gathered.radius) * (1 + keys.margin);
      if (candidates.gather(gathered, radius, SAMPLES_FOR_A_TARGET * targets)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Serves a cell's targets from the candidates {@code [start, end)}, which it narrows at every
   * second level.
   */
  private void share(int node, int from, int to, int start, int end, boolean narrows) {
    boolean isLast = to - from <= RANKED_CELL || cells.isLeaf(from, to);
    boolean filters = filtered != null && to - from <= QuotaFilter.TARGETS;
    boolean narrowsHere = narrows || isLast || filters;
    int first = narrowsHere ? end : start;
    int last = narrowsHere ? candidates.narrow(node, from, to, places, start, end, reach) : end;
    if (filters
        && filtered != null
        && filtered.preselect(node, from, to, places, candidates.list(), first, last)) {
      for (int target = from; target < to; target++) {
        finish(filtered, target, first, last);
      }
    } else if (isLast) {
      for (int target = from; target < to; target++) {
        rank(target, first, last);
      }
    } else {
      share(2 * node, from, KdTree.middle(from, to), first, last, !narrowsHere);
      share(2 * node + 1, KdTree.middle(from, to), to, first, last, !narrowsHere);
    }
  }

  private void finish(FilteredLimits choice, int target, int start, int end) {
    if (!choice.finish(target, Math.min(known, keys.surface))) {
      rank(target, start, end);
    } else if (choice.isComplete || known > keys.surface) {
      report(
          target,
          choice.ids,
          choice.count,
          choice.onSample,
          choice.isComplete ? choice.lastKey : keys.surface);
    } else {
      searchAlone(target);
    }
  }

  private void rank(int target, int start, int end) {
    double u = cells.points[3 * target];
    double v = cells.points[3 * target + 1];
    double w = cells.points[3 * target + 2];
    start(target);
    buckets.offer(candidates.list(), start, end, u, v, w, Math.min(known, keys.surface));
    if (limits.isComplete() || known > keys.surface) {
      report(target);
    } else {
      searchAlone(target);
    }
  }

  private void searchAlone(int target) {
    missed++;
    start(target);
    single.offer(
        cells.points[3 * target], cells.points[3 * target + 1], cells.points[3 * target + 2]);
    report(target);
  }

  private void start(int target) {
    limits.start(firstTarget + cells.ids[target], places, cells.ids[target]);
  }

  private void report(int target) {
    System.arraycopy(limits.taken, 0, ids, 0, limits.count);
    Arrays.sort(ids, 0, limits.count);
    report(
        target,
        ids,
        limits.count,
        limits.onSample,
        limits.isComplete() ? limits.lastKey : keys.surface);
  }

  private void report(int target, int[] samples, int count, int onSample, long lookedTo) {
    farthest = Math.max(farthest, lookedTo);
    out.set(samples, count);
    out.target(cells.ids[target], onSample);
    out.pause();
  }
}
