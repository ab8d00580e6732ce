package org.ikrige.internal.search;

import java.util.Arrays;

/**
 * The nearest samples under one kind of quota, for octants or for holes.
 *
 * <p>With one kind, the order in which samples are met does not matter: a newcomer only ever pushes
 * out the farthest of its own class, or the farthest of all. So the search can start from the last
 * target's samples, whose distances rule out most of the tree at once.
 */
final class QuotaSearch {
  /** The keys found, in increasing order. */
  final long[] found;

  int count;

  private final SampleIndex index;
  private final KdTree tree;
  private final DistanceKeys keys;
  private final SearchLimits limits;

  /** Beside each key: its class, and its place in the tree. */
  private final int[] classes;

  private final int[] places;
  private final int[] lastPlaces;
  private final int[] inClass;

  /** For each class, the farthest key once it is full. */
  private final long[] classBounds;

  private long bound;
  private double u;
  private double v;
  private double w;

  QuotaSearch(SampleIndex index, DistanceKeys keys, SearchLimits limits) {
    this.index = index;
    this.tree = index.tree;
    this.keys = keys;
    this.limits = limits;
    found = new long[limits.taken.length];
    classes = new int[found.length];
    places = new int[found.length];
    lastPlaces = new int[found.length];
    inClass = new int[limits.classCount()];
    classBounds = new long[inClass.length];
    Arrays.fill(classBounds, Long.MAX_VALUE);
  }

  void find(double u, double v, double w) {
    this.u = u;
    this.v = v;
    this.w = w;
    int last = count;
    System.arraycopy(places, 0, lastPlaces, 0, last);
    while (count > 0) {
      remove(count - 1);
    }
    bound = keys.surface;
    for (int i = 0; i < last; i++) {
      consider(lastPlaces[i]);
    }
    if (found.length > 0) {
      descend(1, 0, tree.size, 0);
    }
  }

  private void descend(int node, int from, int to, long gap) {
    if (gap > bound || isExhausted(node, gap)) {
      return;
    }
    if (tree.isLeaf(from, to)) {
      for (int place = from; place < to; place++) {
        consider(place);
      }
      return;
    }
    int middle = KdTree.middle(from, to);
    long left = keys.of(tree.squaredGap(2 * node, u, v, w), 0);
    long right = keys.of(tree.squaredGap(2 * node + 1, u, v, w), 0);
    if (left <= right) {
      descend(2 * node, from, middle, left);
    }
    descend(2 * node + 1, middle, to, right);
    if (left > right) {
      descend(2 * node, from, middle, left);
    }
  }

  /** Returns whether every class under a node is full of nearer samples. */
  private boolean isExhausted(int node, long gap) {
    if (!limits.byOctant() && limits.isExhausted(node)) {
      return true;
    }
    long bits = limits.byOctant() ? limits.octantsOf(node) : holesOf(node);
    if (!limits.byOctant() && index.soleHoles.length > 0 && index.soleHoles[node] >= 0) {
      return classBounds[index.soleHoles[node]] < gap;
    }
    for (; bits > 0; bits &= bits - 1) {
      if (classBounds[Long.numberOfTrailingZeros(bits)] >= gap) {
        return false;
      }
    }
    return bits == 0;
  }

  /** Negative when the node has holes with no bit of their own. */
  private long holesOf(int node) {
    return index.holeMasks.length > 0 ? index.holeMasks[node] : -1;
  }

  private void consider(int place) {
    long key =
        keys.of(DistanceKeys.squaredDistance(tree.points, 3 * place, u, v, w), tree.ids[place]);
    if (key < bound) {
      int own = limits.classOf(tree.ids[place]);
      if (key < classBounds[own]) {
        insert(key, own, place);
      }
    }
  }

  private void insert(long key, int own, int place) {
    int at = count;
    while (at > 0 && found[at - 1] > key) {
      at--;
    }
    if ((at > 0 && found[at - 1] == key) || !limits.isUsable(tree.ids[place])) {
      return;
    }
    if (inClass[own] == limits.quota(own)) {
      remove(lastOf(own));
    } else if (count == found.length) {
      remove(count - 1);
    }
    for (int i = count++; i > at; i--) {
      move(i - 1, i);
    }
    found[at] = key;
    classes[at] = own;
    places[at] = place;
    if (++inClass[own] == limits.quota(own)) {
      classBounds[own] = found[lastOf(own)];
    }
    bound = count == found.length ? found[count - 1] : bound;
  }

  private int lastOf(int own) {
    int at = count - 1;
    while (classes[at] != own) {
      at--;
    }
    return at;
  }

  private void remove(int at) {
    inClass[classes[at]]--;
    classBounds[classes[at]] = Long.MAX_VALUE;
    count--;
    for (int i = at; i < count; i++) {
      move(i + 1, i);
    }
  }

  private void move(int from, int to) {
    found[to] = found[from];
    classes[to] = classes[from];
    places[to] = places[from];
  }
}
