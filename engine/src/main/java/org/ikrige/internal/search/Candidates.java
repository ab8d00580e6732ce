package org.ikrige.internal.search;

import org.ikrige.internal.backend.RadixSort;

/**
 * The samples that could be among the nearest of some target in a cell, in order of id. A position
 * in this list is a rank.
 */
final class Candidates {
  private static final int FEWEST_PLACES = 1024;
  private static final int MOST_PLACES = 4096;

  /** With more candidates than this for each target, searching them one by one is quicker. */
  private static final int PLACES_FOR_A_TARGET = 32;

  final int[] ids;

  /** {@code [rank][3]}. */
  final double[] points;

  int count;

  private final SampleIndex index;
  private final KdTree tree;
  private final SearchFrame frame;
  private final DistanceKeys keys;
  private final int wanted;
  private final RadixSort radix = new RadixSort();
  private final long[] found;
  private int most;
  private double reach;
  private double worst;

  Candidates(SampleIndex index, SearchFrame frame, DistanceKeys keys, int wanted) {
    this.index = index;
    this.tree = index.tree;
    this.frame = frame;
    this.keys = keys;
    this.wanted = wanted;
    long places = Math.max(FEWEST_PLACES, Math.min(MOST_PLACES, 16L * wanted));
    ids = new int[(int) Math.min(tree.size, places)];
    points = new double[3 * ids.length];
    found = new long[ids.length];
  }

  int capacity() {
    return ids.length;
  }

  /** Fills the list, given the centre's nearest samples. Returns false when it would overflow. */
  boolean gather(TargetCell cell, int targets, NearestSamples nearest) {
    count = 0;
    most = (int) Math.min(ids.length, 2L * wanted + (long) PLACES_FOR_A_TARGET * targets);
    if (nearest.count == 0) {
      return true;
    }
    if (nearest.count > capacity()) {
      return false;
    }
    reach = cell.squaredReach(keys);
    worst = nearest.count < wanted ? Double.POSITIVE_INFINITY : worstScore(cell, nearest);
    if (!collect(cell, 1, 0, tree.size)) {
      return false;
    }
    radix.sort(found, count, 0, Integer.SIZE - Integer.numberOfLeadingZeros(index.samples.size));
    for (int rank = 0; rank < count; rank++) {
      ids[rank] = (int) found[rank];
    }
    frame.transform(index.samples.places, ids, count, points);
    return true;
  }

  /**
   * A sample that scores worse than all of the centre's nearest throughout the cell is never a
   * neighbour.
   */
  private double worstScore(TargetCell cell, NearestSamples nearest) {
    for (int i = 0; i < wanted; i++) {
      ids[i] = keys.sample(nearest.found[i]);
    }
    frame.transform(index.samples.places, ids, wanted, points);
    double u = 0;
    double v = 0;
    double w = 0;
    for (int at = 0; at < 3 * wanted; at += 3) {
      u += points[at];
      v += points[at + 1];
      w += points[at + 2];
    }
    cell.pivotU = u / wanted;
    cell.pivotV = v / wanted;
    cell.pivotW = w / wanted;
    double score = 0;
    for (int i = 0; i < wanted; i++) {
      double own = keys.squaredDistance(nearest.found[i]) + cell.spread(points, 3 * i);
      score = KdTree.higher(score, own);
    }
    return score + cell.slack(keys, score);
  }

  private boolean collect(TargetCell cell, int node, int from, int to) {
    double gap = tree.squaredGap(node, cell.u, cell.v, cell.w);
    if (gap > reach || (gap > worst && bestScore(cell, node) > worst)) {
      return true;
    }
    if (!tree.isLeaf(from, to)) {
      int middle = KdTree.middle(from, to);
      return collect(cell, 2 * node, from, middle) && collect(cell, 2 * node + 1, middle, to);
    }
    for (int i = from; i < to; i++) {
      double distance = DistanceKeys.squaredDistance(tree.points, 3 * i, cell.u, cell.v, cell.w);
      if (distance <= reach && distance - cell.spread(tree.points, 3 * i) <= worst) {
        if (count == most) {
          return false;
        }
        found[count++] = tree.ids[i];
      }
    }
    return true;
  }

  /** The least of squared distance minus spread over a node's box, which splits by axis. */
  private double bestScore(TargetCell cell, int node) {
    return leastAlong(6 * node, cell.u, cell.halfU, cell.pivotU)
        + leastAlong(6 * node + 1, cell.v, cell.halfV, cell.pivotV)
        + leastAlong(6 * node + 2, cell.w, cell.halfW, cell.pivotW);
  }

  private double leastAlong(int at, double centre, double half, double pivot) {
    double least = Double.POSITIVE_INFINITY;
    for (int sign = -1; sign <= 1; sign += 2) {
      double s = KdTree.lower(tree.boxes[at + 3], centre + sign * half);
      s = KdTree.higher(tree.boxes[at], s);
      least = KdTree.lower(least, (s - centre) * (s - centre) - 2 * sign * half * (s - pivot));
    }
    return least;
  }
}
