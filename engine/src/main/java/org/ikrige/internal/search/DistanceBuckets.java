package org.ikrige.internal.search;

import java.util.Arrays;

/**
 * Offers a list of candidates to {@link SearchLimits} in order of distance, without sorting them
 * all.
 *
 * <p>The leading bits of a key put its sample in a bucket, of which there are 16 to each doubling
 * of the squared distance. The buckets are opened from the nearest on, and only the samples whose
 * octant and hole are not yet full are sorted.
 */
final class DistanceBuckets {
  private static final int BUCKETS = 128;

  /** Leaves the exponent of a squared distance, and four bits of its fraction. */
  private static final int SHIFT = 48;

  private static final int NONE = -1;

  private final KdTree tree;
  private final DistanceKeys keys;
  private final SearchLimits limits;

  /**
   * Each bucket is a linked list of positions among the candidates. One more takes those out of
   * reach.
   */
  private final int[] lastInBucket = new int[BUCKETS + 1];

  private int[] next = {};
  private long[] candidateKeys = {};
  private long[] sorted = {};

  DistanceBuckets(KdTree tree, DistanceKeys keys, SearchLimits limits) {
    this.tree = tree;
    this.keys = keys;
    this.limits = limits;
  }

  /**
   * Offers those of {@code list[start, end)}, which are places in the tree, whose keys are below a
   * bound.
   */
  void offer(int[] list, int start, int end, double u, double v, double w, long bound) {
    if (next.length < end - start) {
      next = new int[2 * (end - start)];
      candidateKeys = new long[next.length];
      sorted = new long[next.length];
    }
    fill(list, start, end, u, v, w, bound);
    for (int bucket = 0; bucket < BUCKETS && !limits.isComplete(); bucket++) {
      if (lastInBucket[bucket] != NONE) {
        offerBucket(bucket);
      }
    }
  }

  private void fill(int[] list, int start, int end, double u, double v, double w, long bound) {
    Arrays.fill(lastInBucket, NONE);
    for (int i = 0; i < end - start; i++) {
      int place = list[start + i];
      long key =
          keys.of(DistanceKeys.squaredDistance(tree.points, 3 * place, u, v, w), tree.ids[place]);
      // The last bucket ends at the bound, and the first takes all that lie before it.
      int bucket = Math.max(0, Math.min(BUCKETS, BUCKETS + (int) ((key - bound) >> SHIFT)));
      candidateKeys[i] = key;
      next[i] = lastInBucket[bucket];
      lastInBucket[bucket] = i;
    }
  }

  private void offerBucket(int bucket) {
    int count = 0;
    for (int i = lastInBucket[bucket]; i != NONE; i = next[i]) {
      long key = candidateKeys[i];
      if (!limits.isOverLimit(keys.sample(key))) {
        int at = count++;
        for (; at > 0 && sorted[at - 1] > key; at--) {
          sorted[at] = sorted[at - 1];
        }
        sorted[at] = key;
      }
    }
    for (int i = 0; i < count && !limits.isComplete(); i++) {
      limits.offer(sorted[i]);
    }
  }
}
