package org.ikrige.internal.search;

import java.util.Arrays;

/**
 * Every sample in a ball, kept in order of distance from the latest target. From one target to the
 * next the order barely changes, so an insertion sort restores it in about one pass.
 */
final class NearbySamples {
  private static final int CAPACITY = 256;

  /** In order of id. A position here is a rank. */
  private final int[] ids = new int[CAPACITY];

  private final double[] points = new double[3 * CAPACITY];
  private final long[] order = new long[CAPACITY];
  private final SampleIndex index;
  private final SearchFrame frame;
  private final DistanceKeys keys;
  private final double[] centre = new double[3];
  private double radius;
  private int count;

  /** After {@link #offerTo}: the sample taken at zero distance, if any. */
  int onSample;

  NearbySamples(SampleIndex index, SearchFrame frame, DistanceKeys keys) {
    this.index = index;
    this.frame = frame;
    this.keys = keys;
  }

  /** Takes the samples of a new ball, which covers nothing when they are too many to keep. */
  void gather(double u, double v, double w, double radius) {
    centre[0] = u;
    centre[1] = v;
    centre[2] = w;
    this.radius = radius;
    count = 0;
    if (index.tree.size > 0 && !collect(1, 0, index.tree.size)) {
      this.radius = 0;
      return;
    }
    Arrays.sort(ids, 0, count);
    frame.transform(index.samples.places, ids, count, points);
    for (int rank = 0; rank < count; rank++) {
      order[rank] = keys.of(DistanceKeys.squaredDistance(points, 3 * rank, u, v, w), rank);
    }
    Arrays.sort(order, 0, count);
  }

  private boolean collect(int node, int from, int to) {
    KdTree tree = index.tree;
    if (tree.squaredGap(node, centre[0], centre[1], centre[2]) > radius * radius) {
      return true;
    }
    if (!tree.isLeaf(from, to)) {
      int middle = KdTree.middle(from, to);
      return collect(2 * node, from, middle) && collect(2 * node + 1, middle, to);
    }
    for (int i = from; i < to; i++) {
      double distance =
          DistanceKeys.squaredDistance(tree.points, 3 * i, centre[0], centre[1], centre[2]);
      if (distance <= radius * radius) {
        if (count == CAPACITY) {
          return false;
        }
        ids[count++] = tree.ids[i];
      }
    }
    return true;
  }

  /** Offers samples by distance. Returns false when one beyond the ball might still be taken. */
  boolean offerTo(SearchLimits limits, double u, double v, double w) {
    double covered = radius - Math.sqrt(DistanceKeys.squaredDistance(centre, 0, u, v, w));
    if (covered <= 0) {
      return false;
    }
    long known = keys.of(covered * covered * (1 - keys.margin), 0);
    sort(u, v, w);
    onSample = NeighbourhoodSink.NO_SAMPLE;
    long last = Math.min(known, keys.surface);
    for (int i = 0; i < count && order[i] < last && !limits.isComplete(); i++) {
      int id = ids[keys.sample(order[i])];
      onSample = limits.offer(id) && keys.isZero(order[i]) ? id : onSample;
    }
    return limits.isComplete() || known > keys.surface;
  }

  private void sort(double u, double v, double w) {
    for (int i = 0; i < count; i++) {
      int rank = keys.sample(order[i]);
      long key = keys.of(DistanceKeys.squaredDistance(points, 3 * rank, u, v, w), rank);
      int at = i;
      for (; at > 0 && order[at - 1] > key; at--) {
        order[at] = order[at - 1];
      }
      order[at] = key;
    }
  }
}
