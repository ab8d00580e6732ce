package org.ikrige.internal.search;

/** The nearest samples to one place, by a depth-first descent that keeps the best in a heap. */
final class NearestSamples {
  /** The keys found, as a heap with the farthest first. */
  final long[] found;

  int count;

  private final KdTree tree;
  private final DistanceKeys keys;
  private double u;
  private double v;
  private double w;
  private long bound;

  NearestSamples(KdTree tree, DistanceKeys keys, int wanted) {
    this.tree = tree;
    this.keys = keys;
    found = new long[wanted];
  }

  /** Finds the nearest samples whose keys are at most {@code largestKey}. */
  void find(double u, double v, double w, long largestKey) {
    this.u = u;
    this.v = v;
    this.w = w;
    bound = largestKey;
    count = 0;
    if (tree.size > 0 && keys.of(tree.squaredGap(1, u, v, w), 0) <= bound) {
      descend(1, 0, tree.size);
    }
  }

  private void descend(int node, int from, int to) {
    if (tree.isLeaf(from, to)) {
      for (int i = from; i < to; i++) {
        long key = keys.of(DistanceKeys.squaredDistance(tree.points, 3 * i, u, v, w), tree.ids[i]);
        if (key <= bound) {
          keep(key);
        }
      }
      return;
    }
    int middle = KdTree.middle(from, to);
    long left = keys.of(tree.squaredGap(2 * node, u, v, w), 0);
    long right = keys.of(tree.squaredGap(2 * node + 1, u, v, w), 0);
    boolean leftFirst = left <= right;
    for (int turn = 0; turn < 2; turn++) {
      boolean goLeft = leftFirst == (turn == 0);
      if ((goLeft ? left : right) <= bound) {
        descend(goLeft ? 2 * node : 2 * node + 1, goLeft ? from : middle, goLeft ? middle : to);
      }
    }
  }

  private void keep(long key) {
    if (count == found.length) {
      sink(0, key);
    } else {
      found[count++] = key;
      if (count < found.length) {
        return;
      }
      for (int at = count / 2 - 1; at >= 0; at--) {
        sink(at, found[at]);
      }
    }
    bound = found[0];
  }

  private void sink(int start, long key) {
    int at = start;
    for (int child = 2 * at + 1; child < count; child = 2 * at + 1) {
      if (child + 1 < count) {
        child += (int) ((found[child] - found[child + 1]) >>> 63);
      }
      if (found[child] <= key) {
        break;
      }
      found[at] = found[child];
      at = child;
    }
    found[at] = key;
  }
}
