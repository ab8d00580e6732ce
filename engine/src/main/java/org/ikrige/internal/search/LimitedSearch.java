package org.ikrige.internal.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Offers each target its samples in order of distance, for {@link SearchLimits} to take or pass
 * over.
 *
 * <p>The traversal is best-first: one heap holds both nodes and samples. A node whose octants or
 * holes are all full is never opened, so limits that cannot be filled do not make it slow. Where
 * targets lie close together, most are served from {@link NearbySamples} instead, and with one kind
 * of limit the rest go to the quicker {@link QuotaSearch}.
 */
final class LimitedSearch implements NeighbourFinder {
  /** A ball reaches this much farther than its first target needed, to serve the next ones. */
  private static final double BALL_MARGIN = 1.2;

  /** A ball that serves fewer targets has cost more than it saved. */
  private static final int TARGETS_TO_REPAY = 3;

  private static final int LONGEST_WAIT = 256;

  private final KdTree tree;
  private final DistanceKeys keys;
  private final KdTree cells;
  private final SearchLimits limits;
  private final NearbySamples nearby;
  private final @Nullable QuotaSearch quotas;
  private final NeighbourhoodSink out;
  private final int[] ids;

  /** A binary heap of keys, least first. Beside each is its node, or 0 for a sample. */
  private long[] heap = new long[256];

  private int[] nodes = new int[256];
  private int size;

  /** Where the last traversal stopped. */
  private long lastKey;

  /** Targets to search through the tree before trying another ball, and the wait after that. */
  private int wait;

  private int backoff;
  private int servedByBall;

  LimitedSearch(
      SampleIndex index,
      SearchFrame frame,
      DistanceKeys keys,
      KdTree cells,
      SearchLimits limits,
      NeighbourhoodSink out) {
    tree = index.tree;
    quotas = limits.hasOneKindOfQuota() ? new QuotaSearch(index, keys, limits) : null;
    nearby = new NearbySamples(index, frame, keys);
    this.keys = keys;
    this.cells = cells;
    this.limits = limits;
    this.out = out;
    ids = new int[limits.taken.length];
  }

  @Override
  public void find(long firstTarget, double[] places) {
    for (int i = 0; i < cells.size; i++) {
      int position = cells.ids[i];
      double u = cells.points[3 * i];
      double v = cells.points[3 * i + 1];
      double w = cells.points[3 * i + 2];
      limits.start(firstTarget + position, places, position);
      int onSample;
      if (wait == 0 && nearby.offerTo(limits, u, v, w)) {
        servedByBall++;
        onSample = nearby.onSample;
      } else {
        limits.start(firstTarget + position, places, position);
        onSample = quotas != null ? chooseByQuota(quotas, u, v, w) : choose(u, v, w);
        moveBall(u, v, w);
      }
      System.arraycopy(limits.taken, 0, ids, 0, limits.count);
      Arrays.sort(ids, 0, limits.count);
      out.set(ids, limits.count);
      out.target(position, onSample);
      out.pause();
    }
  }

  /** Balls do not pay among scattered targets or crowded holes, so failures lengthen the wait. */
  private void moveBall(double u, double v, double w) {
    if (wait == 0) {
      backoff = servedByBall >= TARGETS_TO_REPAY ? 0 : Math.min(LONGEST_WAIT, 2 * backoff + 1);
      wait = backoff + 1;
    }
    if (--wait == 0) {
      servedByBall = 0;
      double needed = limits.isComplete() ? Math.sqrt(keys.squaredDistance(lastKey)) : 1;
      nearby.gather(u, v, w, BALL_MARGIN * needed);
    }
  }

  private int chooseByQuota(QuotaSearch quotas, double u, double v, double w) {
    quotas.find(u, v, w);
    for (int i = 0; i < quotas.count; i++) {
      lastKey = quotas.found[i];
      limits.offer(keys.sample(lastKey));
    }
    boolean onSample = quotas.count > 0 && keys.isZero(quotas.found[0]);
    return onSample ? keys.sample(quotas.found[0]) : NeighbourhoodSink.NO_SAMPLE;
  }

  private int choose(double u, double v, double w) {
    int onSample = NeighbourhoodSink.NO_SAMPLE;
    size = 0;
    push(0, 1);
    while (size > 0 && !limits.isComplete()) {
      long key = heap[0];
      int node = nodes[0];
      pop();
      if (node == 0) {
        int id = keys.sample(key);
        lastKey = key;
        onSample = limits.offer(id) && keys.isZero(key) ? id : onSample;
      } else if (!limits.isExhausted(node)) {
        open(node, u, v, w);
      }
    }
    return onSample;
  }

  private void open(int node, double u, double v, double w) {
    int from = 0;
    int to = tree.size;
    for (int bit = Integer.highestOneBit(node) >>> 1; bit != 0; bit >>>= 1) {
      int middle = KdTree.middle(from, to);
      from = (node & bit) == 0 ? from : middle;
      to = (node & bit) == 0 ? middle : to;
    }
    if (!tree.isLeaf(from, to)) {
      // One less than the key of sample 0, so that a node is opened before a sample that it ties.
      push(keys.of(tree.squaredGap(2 * node, u, v, w), 0) - 1, 2 * node);
      push(keys.of(tree.squaredGap(2 * node + 1, u, v, w), 0) - 1, 2 * node + 1);
      return;
    }
    for (int i = from; i < to; i++) {
      if (!limits.isOverLimit(tree.ids[i])) {
        push(keys.of(DistanceKeys.squaredDistance(tree.points, 3 * i, u, v, w), tree.ids[i]), 0);
      }
    }
  }

  private void push(long key, int node) {
    if (key >= keys.surface) {
      return;
    }
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, 2 * size);
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    int at = size++;
    while (at > 0 && heap[(at - 1) / 2] > key) {
      heap[at] = heap[(at - 1) / 2];
      nodes[at] = nodes[(at - 1) / 2];
      at = (at - 1) / 2;
    }
    heap[at] = key;
    nodes[at] = node;
  }

  private void pop() {
    long key = heap[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += (int) ((heap[child + 1] - heap[child]) >>> 63);
      if (heap[child] >= key) {
        break;
      }
      heap[at] = heap[child];
      nodes[at] = nodes[child];
      at = child;
    }
    heap[at] = key;
    nodes[at] = nodes[size];
  }
}
