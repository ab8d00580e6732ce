package org.ikrige.internal.search;

import java.util.Arrays;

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
  private static final int WORTH_HALVING = 160;

  private final Candidates candidates;
  private final double[] points;
  private final Keys keys;
  private final int wanted;
  private final BoxTree cells;
  private final Neighbourhoods out;
  private final Cell cell = new Cell();
  private final Ranking ranking;
  private final double[] spreads;
  private final int[] ids;

  /** A bit for each rank that is a neighbour throughout the current cell. */
  private final long[] settled;

  private final long[] chosen;
  private final int[] settledRanks;
  private int settledCount;
  private int words;
  private long[] stack;

  CellSearch(Candidates candidates, Keys keys, int wanted, BoxTree cells, Neighbourhoods out) {
    this.candidates = candidates;
    this.points = candidates.points;
    this.keys = keys;
    this.wanted = wanted;
    this.cells = cells;
    this.out = out;
    int capacity = candidates.capacity();
    ranking = new Ranking(points, keys, capacity);
    spreads = new double[capacity];
    ids = new int[capacity];
    settled = new long[capacity / Long.SIZE + 1];
    chosen = new long[settled.length];
    settledRanks = new int[capacity + 1];
    stack = new long[4 * capacity];
  }

  void find(int node, int from, int to) {
    words = (candidates.count + Long.SIZE - 1) / Long.SIZE;
    for (int rank = 0; rank < candidates.count; rank++) {
      stack[rank] = rank;
    }
    visit(node, from, to, 0, candidates.count);
  }

  private void visit(int node, int from, int to, int list, int count) {
    int settledBefore = settledCount;
    int next = list + count;
    int left = count == 0 ? 0 : narrow(node, list, count);
    if (left == 0) {
      report(next, 0);
      for (int i = from; i < to; i++) {
        out.target(cells.ids[i], Neighbourhoods.NO_SAMPLE);
      }
      out.pause();
    } else if (cells.isLeaf(from, to) || (to - from) * left <= WORTH_HALVING) {
      walk(from, to, next, left);
      out.pause();
    } else {
      visit(2 * node, from, BoxTree.middle(from, to), next, left);
      visit(2 * node + 1, BoxTree.middle(from, to), to, next, left);
    }
    while (settledCount > settledBefore) {
      int rank = settledRanks[--settledCount];
      settled[rank >>> 6] &= ~(1L << rank);
    }
  }

  /** Settles what it can, copies the undecided to just after the list, and returns their number. */
  private int narrow(int node, int list, int count) {
    if (stack.length <= list + 2 * count) {
      stack = Arrays.copyOf(stack, 2 * (list + 2 * count));
    }
    cell.load(cells, node);
    int open = Math.min(count, wanted - settledCount);
    ranking.rank(stack, list, count, open, cell.u, cell.v, cell.w);
    placePivot(list, count);
    double worstIn = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < open; i++) {
      long key = stack[list + i];
      spreads[i] = cell.spread(points, 3 * keys.sample(key));
      worstIn = BoxTree.higher(worstIn, keys.squaredDistance(key) + spreads[i]);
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
      double standing = distance - cell.spread(points, 3 * keys.sample(key));
      bestOut = BoxTree.lower(bestOut, standing);
      stack[end] = key;
      end += isBelow(standing, worstIn + slack) & isBelow(distance, reach);
    }
    int inside = keepInside(list, count, open, bestOut - slack, reach);
    System.arraycopy(stack, outside, stack, inside, end - outside);
    return inside - (list + count) + end - outside;
  }

  /**
   * A sample is settled when it beats all those outside, is in every target's reach, and cannot lie
   * on a target, which {@link #walk} must see.
   */
  private int keepInside(int list, int count, int open, double bestOut, double reach) {
    double clear = cell.radius * cell.radius * (1 + keys.margin);
    double within = BoxTree.higher(0, 1 - cell.radius);
    double safe = within * within * (1 - keys.margin);
    int end = list + count;
    for (int i = 0; i < open; i++) {
      long key = stack[list + i];
      double distance = keys.squaredDistance(key);
      if (distance + spreads[i] < bestOut && distance < safe && distance > clear) {
        int rank = keys.sample(key);
        settled[rank >>> 6] |= 1L << rank;
        settledRanks[settledCount++] = rank;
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

  private void placePivot(int list, int count) {
    double u = 0;
    double v = 0;
    double w = 0;
    for (int i = list; i < list + count; i++) {
      int at = 3 * keys.sample(stack[i]);
      u += points[at];
      v += points[at + 1];
      w += points[at + 2];
    }
    double share = 1.0 / count;
    cell.pivotU = u * share;
    cell.pivotV = v * share;
    cell.pivotW = w * share;
  }

  private void walk(int from, int to, int list, int count) {
    int open = Math.min(count, wanted - settledCount);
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
          onSample ? candidates.ids[keys.sample(ranking.nearest)] : Neighbourhoods.NO_SAMPLE);
    }
  }

  /** Names the settled samples and those chosen within reach. The bits put them in order of id. */
  private void report(int list, int open) {
    System.arraycopy(settled, 0, chosen, 0, words);
    for (int i = list; i < list + open; i++) {
      if (stack[i] <= keys.surface) {
        int rank = keys.sample(stack[i]);
        chosen[rank >>> 6] |= 1L << rank;
      }
    }
    int count = 0;
    for (int word = 0; word < words; word++) {
      for (long bits = chosen[word]; bits != 0; bits &= bits - 1) {
        ids[count++] = candidates.ids[word * Long.SIZE + Long.numberOfTrailingZeros(bits)];
      }
    }
    out.set(ids, count);
  }
}
