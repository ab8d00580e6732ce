package org.ikrige.internal.search;

import java.util.Arrays;
import org.ikrige.internal.backend.CandidateFilter;
import org.jspecify.annotations.Nullable;

/**
 * Picks each target's nearest samples from a cell's candidates.
 *
 * <p>Each halving of the cell settles more candidates, as a neighbour of every target in it or of
 * none. Only the undecided ones are ranked for each target, starting from the last target's choice.
 *
 * <p>A list of undecided candidates is a run of {@link #stack}, as keys that hold ranks. Its first
 * {@code open} entries are the ones chosen last, where {@code open} is the number of neighbours not
 * yet settled.
 */
final class CellSearch {
  /** Below this many distances, ranking for each target is cheaper than another halving. */
  private static final int WORTH_HALVING = 600;

  /** The most targets in a cell that goes to the filter; a larger one gains more from a halving. */
  private static final int MOST_PRESELECTED = 160;

  private final Candidates candidates;
  private final double[] points;
  private final DistanceKeys keys;
  private final int wanted;
  private final KdTree cells;
  private final NeighbourhoodSink out;
  private final TargetCell cell = new TargetCell();
  private final CandidateRanking ranking;
  private final double[] spreads;
  private final SelectedCandidates selected;
  private final @Nullable FilteredRanking filtered;
  private long[] stack;

  CellSearch(
      Candidates candidates,
      DistanceKeys keys,
      int wanted,
      KdTree cells,
      @Nullable CandidateFilter filter,
      NeighbourhoodSink out) {
    this.candidates = candidates;
    this.points = candidates.points;
    this.keys = keys;
    this.wanted = wanted;
    this.cells = cells;
    this.out = out;
    int capacity = candidates.capacity();
    ranking = new CandidateRanking(points, keys, capacity);
    spreads = new double[capacity];
    selected = new SelectedCandidates(candidates);
    filtered = filter == null ? null : new FilteredRanking(filter, keys, points, cells);
    stack = new long[4 * capacity];
  }

  void find(int node, int from, int to) {
    for (int rank = 0; rank < candidates.count; rank++) {
      stack[rank] = rank;
    }
    visit(node, from, to, 0, candidates.count);
    out.pause();
  }

  private void visit(int node, int from, int to, int list, int count) {
    int settledBefore = selected.settledCount;
    int next = list + count;
    int left = count == 0 ? 0 : narrow(node, list, count);
    if (left == 0) {
      report(next, 0);
      for (int i = from; i < to; i++) {
        out.target(cells.ids[i], NeighbourhoodSink.NO_SAMPLE);
      }
    } else if (filtered != null && canPreselect(filtered, from, to, next, left)) {
      for (int first = from; first < to; first += CandidateFilter.TARGETS) {
        preselect(filtered, first, Math.min(CandidateFilter.TARGETS, to - first), next, left);
      }
    } else if (cells.isLeaf(from, to)
        || (to - from <= MOST_PRESELECTED && (to - from) * left <= WORTH_HALVING)) {
      rankEachTarget(from, to, next, left);
    } else {
      // Pauses come at the same places with a filter and without, and so do the batches.
      boolean pauses = to - from > NeighbourhoodSink.SETS_BETWEEN_PAUSES;
      int middle = KdTree.middle(from, to);
      for (int half = 0; half < 2; half++) {
        visit(2 * node + half, half == 0 ? from : middle, half == 0 ? middle : to, next, left);
        if (pauses) {
          out.pause();
        }
      }
    }
    selected.keepSettled(settledBefore);
  }

  /** The filter only ranks, so every target's nearest samples must be known to lie in its reach. */
  private boolean canPreselect(FilteredRanking filtered, int from, int to, int list, int count) {
    double cut = keys.squaredDistance(ranking.farthest);
    return to - from <= MOST_PRESELECTED
        && count <= CandidateFilter.CANDIDATES
        && count > wanted - selected.settledCount
        && cut < cell.squaredSafety(keys)
        && filtered.prepare(cell, from, to, stack, list, count, cut);
  }

  private void preselect(FilteredRanking filtered, int first, int targets, int list, int count) {
    long proven = filtered.preselect(cell, first, targets, wanted - selected.settledCount);
    long rest = -1L >>> -targets;
    while (rest != 0) {
      if ((proven & Long.lowestOneBit(rest)) == 0) {
        int target = first + Long.numberOfTrailingZeros(rest);
        rankEachTarget(target, target + 1, list, count);
        rest &= rest - 1;
        continue;
      }
      long alike = filtered.likeFirst(rest & proven);
      rest &= ~alike;
      filtered.addTo(selected, Long.numberOfTrailingZeros(alike));
      selected.report(out);
      for (; alike != 0; alike &= alike - 1) {
        out.target(
            cells.ids[first + Long.numberOfTrailingZeros(alike)], NeighbourhoodSink.NO_SAMPLE);
      }
    }
  }

  /** Settles what it can, copies the undecided to just after the list, and returns their number. */
  private int narrow(int node, int list, int count) {
    if (stack.length <= list + 2 * count) {
      stack = Arrays.copyOf(stack, 2 * (list + 2 * count));
    }
    cell.load(cells, node);
    int open = Math.min(count, wanted - selected.settledCount);
    ranking.rank(stack, list, count, open, cell.u, cell.v, cell.w);
    placePivot(list, count);
    double worstIn = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < open; i++) {
      long key = stack[list + i];
      spreads[i] = cell.spread(points, 3 * keys.sample(key));
      worstIn = KdTree.higher(worstIn, keys.squaredDistance(key) + spreads[i]);
    }
    double slack = cell.slack(keys, Math.max(0, worstIn));
    double reach = cell.squaredReach(keys);
    // Those outside are copied first, to the far end, because those inside are tested against them.
    int outside = list + count + open;
    int end = outside;
    double bestOut = Double.POSITIVE_INFINITY;
    for (int i = list + open; i < list + count; i++) {
      long key = stack[i];
      double distance = keys.squaredDistance(key);
      double score = distance - cell.spread(points, 3 * keys.sample(key));
      bestOut = KdTree.lower(bestOut, score);
      stack[end] = key;
      end += isBelow(score, worstIn + slack) & isBelow(distance, reach);
    }
    int inside = keepInside(list, count, open, bestOut - slack, reach);
    System.arraycopy(stack, outside, stack, inside, end - outside);
    return inside - (list + count) + end - outside;
  }

  /**
   * A sample is settled when it beats all those outside, is in every target's reach, and cannot lie
   * on a target, which {@link #rankEachTarget} must see.
   */
  private int keepInside(int list, int count, int open, double bestOut, double reach) {
    double clear = cell.squaredClearance(keys);
    double safe = cell.squaredSafety(keys);
    int end = list + count;
    for (int i = 0; i < open; i++) {
      long key = stack[list + i];
      double distance = keys.squaredDistance(key);
      if (distance + spreads[i] < bestOut && distance < safe && distance > clear) {
        selected.settle(keys.sample(key));
      } else if (distance <= reach) {
        stack[end++] = key;
      }
    }
    return end;
  }

  /** Returns 1 when {@code a <= b} and else 0, without a branch that would be hard to predict. */
  private static int isBelow(double a, double b) {
    return (int) (~Double.doubleToRawLongBits(b - a) >>> 63);
  }

  /** Any point amid the list will do, so a long one is sampled. */
  private void placePivot(int list, int count) {
    int step = 1 + count / 16;
    int taken = 0;
    double u = 0;
    double v = 0;
    double w = 0;
    for (int i = list; i < list + count; i += step) {
      taken++;
      int at = 3 * keys.sample(stack[i]);
      u += points[at];
      v += points[at + 1];
      w += points[at + 2];
    }
    double share = 1.0 / taken;
    cell.pivotU = u * share;
    cell.pivotV = v * share;
    cell.pivotW = w * share;
  }

  private void rankEachTarget(int from, int to, int list, int count) {
    int open = Math.min(count, wanted - selected.settledCount);
    double[] targets = cells.points;
    boolean reported = false;
    for (int i = from; i < to; i++) {
      boolean changed =
          ranking.rank(
              stack, list, count, open, targets[3 * i], targets[3 * i + 1], targets[3 * i + 2]);
      boolean allInReach = ranking.farthest <= keys.surface;
      if (changed || !reported || !allInReach) {
        report(list, open);
      }
      reported = allInReach;
      boolean onSample = keys.isZero(ranking.nearest);
      out.target(
          cells.ids[i],
          onSample ? candidates.ids[keys.sample(ranking.nearest)] : NeighbourhoodSink.NO_SAMPLE);
    }
  }

  /** Names the settled samples, and those at the front of the list that are in reach. */
  private void report(int list, int open) {
    for (int i = list; i < list + open; i++) {
      if (stack[i] <= keys.surface) {
        selected.add(keys.sample(stack[i]));
      }
    }
    selected.report(out);
  }
}
