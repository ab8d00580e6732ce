package org.ikrige.internal.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Offers one target its samples in order of distance, for {@link SearchLimits} to take or pass
 * over.
 *
 * <p>One heap holds both the nodes of the tree and the samples. A node whose octants or holes are
 * all full is never opened, so limits that cannot be filled do not make it slow. With one kind of
 * limit, the quicker {@link QuotaSearch} finds the samples.
 */
final class BestFirstSearch {
  private final KdTree tree;
  private final DistanceKeys keys;
  private final SearchLimits limits;
  private final @Nullable QuotaSearch quotas;

  /** A binary heap of keys, least first. Beside each is its node, or 0 for a sample. */
  private long[] heap = new long[256];

  private int[] nodes = new int[256];
  private int size;

  BestFirstSearch(SampleIndex index, DistanceKeys keys, SearchLimits limits) {
    tree = index.tree;
    this.keys = keys;
    this.limits = limits;
    quotas = limits.hasOneKindOfQuota() ? new QuotaSearch(index, keys, limits) : null;
  }

  /** Takes the target's place in the search frame. */
  void offer(double u, double v, double w) {
    if (quotas != null) {
      quotas.find(u, v, w);
      for (int i = 0; i < quotas.count; i++) {
        limits.offer(quotas.found[i]);
      }
      return;
    }
    size = 0;
    push(0, 1);
    while (size > 0 && !limits.isComplete()) {
      long key = heap[0];
      int node = nodes[0];
      pop();
      if (node == 0) {
        limits.offer(key);
      } else if (!limits.isExhausted(node)) {
        open(node, u, v, w);
      }
    }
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
