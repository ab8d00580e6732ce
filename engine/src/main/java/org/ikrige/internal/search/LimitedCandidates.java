package org.ikrige.internal.search;

import java.util.Arrays;

/**
 * The samples that some target of a cell may take under limits for octants or holes.
 *
 * <p>With q the least of the limits, a sample is never taken if q others of its hole and its octant
 * are nearer. Each of those was taken, or was passed over for a full hole or octant, and either way
 * the limit is reached. A sample is dropped when that holds for every target of the cell, which
 * {@link TargetCell#spread} shows. Along a drillhole this leaves a few samples above the cell and a
 * few below.
 *
 * <p>Lists of candidates are runs of one array, as places in the tree, with each hole's together.
 */
final class LimitedCandidates {
  private static final int CAPACITY = 8192;
  private static final int OCTANTS = 8;
  private static final int NONE = -1;

  private final KdTree tree;
  private final double[] samplePlaces;
  private final DistanceKeys keys;
  private final KdTree cells;
  private final SearchLimits limits;
  private final TargetCell cell = new TargetCell();

  /** The lowest x, y and z of the cell's targets, and then the highest. */
  private final double[] box = new double[6];

  /** While gathering: the samples found, as a linked list for each group, and the groups met. */
  private final int[] found;

  private final int[] next;
  private final int[] lastOfGroup;
  private final int[] groupsMet;
  private int foundCount;
  private int groupCount;

  /**
   * For the members of one group: the least score over the cell, and the octants that they may lie
   * in.
   */
  private final double[] scores;

  private final int[] octants;
  private double leastScore;

  /**
   * {@code [octant][quota]}: the least of the greatest scores of samples that surely lie there,
   * rising.
   */
  private final double[] best;

  private final int[] inBest = new int[OCTANTS];
  private final double[] bounds = new double[OCTANTS];
  private int[] list;

  LimitedCandidates(SampleIndex index, DistanceKeys keys, KdTree cells, SearchLimits limits) {
    tree = index.tree;
    samplePlaces = index.samples.places;
    this.keys = keys;
    this.cells = cells;
    this.limits = limits;
    found = new int[Math.min(CAPACITY, tree.size)];
    next = new int[found.length];
    groupsMet = new int[found.length];
    lastOfGroup = new int[limits.groupCount()];
    Arrays.fill(lastOfGroup, NONE);
    scores = new double[found.length];
    octants = new int[found.length];
    best = new double[OCTANTS * limits.taken.length];
    list = new int[2 * found.length];
  }

  int[] list() {
    return list;
  }

  /** Returns how many samples were gathered, which start the list. */
  int count() {
    return foundCount;
  }

  /** Lists every sample within a radius of a cell's centre, unless there are more than so many. */
  boolean gather(TargetCell around, double radius, int most) {
    foundCount = 0;
    groupCount = 0;
    boolean fits =
        tree.size == 0
            || collect(1, 0, tree.size, around, radius * radius, Math.min(most, found.length));
    int end = 0;
    for (int i = 0; i < groupCount; i++) {
      for (int at = lastOfGroup[groupsMet[i]]; at != NONE; at = next[at]) {
        list[end++] = found[at];
      }
      lastOfGroup[groupsMet[i]] = NONE;
    }
    return fits;
  }

  private boolean collect(
      int node, int from, int to, TargetCell around, double squaredRadius, int most) {
    if (tree.squaredGap(node, around.u, around.v, around.w) > squaredRadius) {
      return true;
    }
    if (!tree.isLeaf(from, to)) {
      int middle = KdTree.middle(from, to);
      return collect(2 * node, from, middle, around, squaredRadius, most)
          && collect(2 * node + 1, middle, to, around, squaredRadius, most);
    }
    for (int place = from; place < to; place++) {
      if (DistanceKeys.squaredDistance(tree.points, 3 * place, around.u, around.v, around.w)
          <= squaredRadius) {
        if (foundCount == most) {
          return false;
        }
        int group = limits.groupOf(tree.ids[place]);
        if (lastOfGroup[group] == NONE) {
          groupsMet[groupCount++] = group;
        }
        next[foundCount] = lastOfGroup[group];
        lastOfGroup[group] = foundCount;
        found[foundCount++] = place;
      }
    }
    return true;
  }

  /**
   * Copies those of the candidates {@code [start, end)} that a cell's targets may take to just
   * after them, and returns where the copy ends.
   *
   * @param places the x, y and z of the tile's targets, by position
   * @param reach the samples that are farther than this from every target are dropped too
   */
  int narrow(int node, int from, int to, double[] places, int start, int end, double reach) {
    if (list.length < 2 * end - start) {
      list = Arrays.copyOf(list, 2 * (2 * end - start));
    }
    cell.load(cells, node);
    enclose(from, to, places);
    double radius = (reach + cell.radius) * (1 + keys.margin);
    double squaredReach = Math.min(radius * radius, cell.squaredReach(keys));
    int kept = end;
    for (int first = start, last = start; first < end; first = last) {
      int group = limits.groupOf(tree.ids[list[first]]);
      while (last < end && limits.groupOf(tree.ids[list[last]]) == group) {
        last++;
      }
      kept = narrowGroup(first, last, limits.quotaOfGroup(group), squaredReach, kept);
    }
    return kept;
  }

  private void enclose(int from, int to, double[] places) {
    for (int axis = 0; axis < 3; axis++) {
      double lowest = Double.POSITIVE_INFINITY;
      double highest = Double.NEGATIVE_INFINITY;
      for (int target = from; target < to; target++) {
        lowest = KdTree.lower(lowest, places[3 * cells.ids[target] + axis]);
        highest = KdTree.higher(highest, places[3 * cells.ids[target] + axis]);
      }
      box[axis] = lowest;
      box[3 + axis] = highest;
    }
  }

  private int narrowGroup(int first, int last, int quota, double squaredReach, int keptBefore) {
    boolean isVertical = measure(first, last);
    if (leastScore > squaredReach) {
      return keptBefore;
    }
    boolean prunes = last - first > quota;
    if (prunes) {
      findBounds(first, last, quota, isVertical);
    }
    int kept = keptBefore;
    for (int i = first; i < last; i++) {
      double distance = scores[i - first];
      boolean mayBeTaken =
          !prunes
              || distance - cell.spread(tree.points, 3 * list[i]) <= boundOf(octants[i - first]);
      list[kept] = list[i];
      kept += mayBeTaken && distance <= squaredReach ? 1 : 0;
    }
    return kept;
  }

  /**
   * Takes a group's squared distances from the cell's centre, and its nearest sample as the pivot.
   * Returns whether its samples all have one x and y, and so one quadrant for any target.
   */
  private boolean measure(int first, int last) {
    int top = 3 * tree.ids[list[first]];
    boolean isVertical = true;
    int nearest = first;
    for (int i = first; i < last; i++) {
      int at = 3 * tree.ids[list[i]];
      isVertical &=
          samplePlaces[at] == samplePlaces[top] && samplePlaces[at + 1] == samplePlaces[top + 1];
      scores[i - first] =
          DistanceKeys.squaredDistance(tree.points, 3 * list[i], cell.u, cell.v, cell.w);
      nearest = scores[i - first] < scores[nearest - first] ? i : nearest;
    }
    leastScore = scores[nearest - first];
    cell.pivotU = tree.points[3 * list[nearest]];
    cell.pivotV = tree.points[3 * list[nearest] + 1];
    cell.pivotW = tree.points[3 * list[nearest] + 2];
    return isVertical;
  }

  /**
   * Finds, for each octant, the score that a full quota of the group's samples there always beats.
   */
  private void findBounds(int first, int last, int quota, boolean isVertical) {
    Arrays.fill(inBest, 0);
    for (int i = first; i < last; i++) {
      int id = tree.ids[list[i]];
      int possible = limits.possibleOctants(id, box, isVertical);
      octants[i - first] = possible;
      if (Integer.bitCount(possible) == 1 && limits.knowsIndicator(id)) {
        keepIfAmongBest(
            Integer.numberOfTrailingZeros(possible),
            scores[i - first] + cell.spread(tree.points, 3 * list[i]),
            quota);
      }
    }
    for (int octant = 0; octant < OCTANTS; octant++) {
      double worst =
          inBest[octant] < quota ? Double.POSITIVE_INFINITY : best[octant * quota + quota - 1];
      bounds[octant] = worst + cell.slack(keys, worst);
    }
  }

  private void keepIfAmongBest(int octant, double score, int quota) {
    int start = octant * quota;
    if (inBest[octant] == quota && score >= best[start + quota - 1]) {
      return;
    }
    int at = start + Math.min(inBest[octant], quota - 1);
    for (; at > start && best[at - 1] > score; at--) {
      best[at] = best[at - 1];
    }
    best[at] = score;
    inBest[octant] = Math.min(quota, inBest[octant] + 1);
  }

  private double boundOf(int possible) {
    double bound = bounds[Integer.numberOfTrailingZeros(possible)];
    for (int others = possible & (possible - 1); others != 0; others &= others - 1) {
      bound = KdTree.higher(bound, bounds[Integer.numberOfTrailingZeros(others)]);
    }
    return bound;
  }
}
