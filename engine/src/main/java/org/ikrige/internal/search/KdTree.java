package org.ikrige.internal.search;

import org.ikrige.Targets;

/**
 * A balanced k-d tree with a tight box at each node. It indexes the samples, and it also splits a
 * tile's targets into compact cells.
 *
 * <p>Node 1 is the root, and node {@code n} has the children {@code 2n} and {@code 2n + 1}, which
 * halve its range of points at {@link #middle}.
 */
final class KdTree {
  /** {@code [point][3]}, in the tree's order. */
  final double[] points;

  final int[] ids;

  /** {@code [node][lowest 3, highest 3]}. */
  final double[] boxes;

  int size;

  /**
   * What has been added to every point since the boxes were made, give or take {@link
   * #roundingError}.
   */
  final double[] shift = new double[3];

  double roundingError;

  private final int leafSize;

  KdTree(int capacity, int leafSize) {
    this.leafSize = leafSize;
    points = new double[3 * capacity];
    ids = new int[capacity];
    int leaves = 1;
    while ((long) leaves * leafSize < capacity) {
      leaves *= 2;
    }
    boxes = new double[12 * leaves];
  }

  /** Returns a built tree of some places in their own coordinates, with their rows as ids. */
  static KdTree of(Targets places, int[] rows, int leafSize) {
    KdTree tree = new KdTree(rows.length, leafSize);
    tree.size = rows.length;
    for (int i = 0; i < rows.length; i++) {
      tree.ids[i] = rows[i];
      tree.points[3 * i] = places.x(rows[i]);
      tree.points[3 * i + 1] = places.y(rows[i]);
      tree.points[3 * i + 2] = places.z(rows[i]);
    }
    tree.build();
    return tree;
  }

  static int middle(int from, int to) {
    return (from + to) >>> 1;
  }

  boolean isLeaf(int from, int to) {
    return to - from <= leafSize;
  }

  int nodeCount() {
    return boxes.length / 6;
  }

  /** Reorders the points so that each node's are compact, and bounds the nodes. */
  void build() {
    if (size > 0) {
      build(1, 0, size);
    }
  }

  private void build(int node, int from, int to) {
    enclose(points, from, to, boxes, 6 * node);
    if (isLeaf(from, to)) {
      return;
    }
    int widest = 0;
    for (int axis = 1; axis < 3; axis++) {
      widest = width(node, axis) > width(node, widest) ? axis : widest;
    }
    int middle = middle(from, to);
    select(widest, from, to - 1, middle);
    build(2 * node, from, middle);
    build(2 * node + 1, middle, to);
  }

  /** Bounds the nodes of any coordinates that are laid out as {@link #points}. */
  void bound(double[] coordinates, double[] out) {
    if (size > 0) {
      bound(coordinates, out, 1, 0, size);
    }
  }

  private void bound(double[] coordinates, double[] out, int node, int from, int to) {
    int at = 6 * node;
    if (isLeaf(from, to)) {
      enclose(coordinates, from, to, out, at);
      return;
    }
    bound(coordinates, out, 2 * node, from, middle(from, to));
    bound(coordinates, out, 2 * node + 1, middle(from, to), to);
    for (int axis = 0; axis < 3; axis++) {
      int left = 2 * at + axis;
      out[at + axis] = lower(out[left], out[left + 6]);
      out[at + 3 + axis] = higher(out[left + 3], out[left + 9]);
    }
  }

  private static void enclose(double[] coordinates, int from, int to, double[] out, int at) {
    double lowU = coordinates[3 * from];
    double lowV = coordinates[3 * from + 1];
    double lowW = coordinates[3 * from + 2];
    double highU = lowU;
    double highV = lowV;
    double highW = lowW;
    for (int i = 3 * from + 3; i != 3 * to; i += 3) {
      lowU = lower(lowU, coordinates[i]);
      lowV = lower(lowV, coordinates[i + 1]);
      lowW = lower(lowW, coordinates[i + 2]);
      highU = higher(highU, coordinates[i]);
      highV = higher(highV, coordinates[i + 1]);
      highW = higher(highW, coordinates[i + 2]);
    }
    out[at] = lowU;
    out[at + 1] = lowV;
    out[at + 2] = lowW;
    out[at + 3] = highU;
    out[at + 4] = highV;
    out[at + 5] = highW;
  }

  /** Cheaper than {@code Math.min}, which also orders NaN and the two zeros. */
  static double lower(double a, double b) {
    return a < b ? a : b;
  }

  static double higher(double a, double b) {
    return a > b ? a : b;
  }

  double width(int node, int axis) {
    return boxes[6 * node + 3 + axis] - boxes[6 * node + axis];
  }

  /** Returns the squared distance to a node's box, which is never more than to a point in it. */
  double squaredGap(int node, double u, double v, double w) {
    int at = 6 * node;
    double du = gap(boxes[at], boxes[at + 3], u);
    double dv = gap(boxes[at + 1], boxes[at + 4], v);
    double dw = gap(boxes[at + 2], boxes[at + 5], w);
    return du * du + dv * dv + dw * dw;
  }

  /** {@code (d + |d|) / 2} is {@code max(d, 0)} without a branch. */
  private static double gap(double lowest, double highest, double value) {
    double below = lowest - value;
    double above = value - highest;
    return 0.5 * ((below + Math.abs(below)) + (above + Math.abs(above)));
  }

  /** Hoare's selection over {@code [first, last]}; a scrambled pivot keeps sorted input linear. */
  private void select(int axis, int first, int last, int wanted) {
    int low = first;
    int high = last;
    while (low < high) {
      long scrambled = ((low * 31L + high) * 0x9E3779B97F4A7C15L) >>> 33;
      double pivot = points[3 * (low + (int) ((scrambled * (high - low + 1)) >>> 31)) + axis];
      int i = low;
      int j = high;
      while (i <= j) {
        while (points[3 * i + axis] < pivot) {
          i++;
        }
        while (points[3 * j + axis] > pivot) {
          j--;
        }
        if (i <= j) {
          swap(i++, j--);
        }
      }
      if (wanted <= j) {
        high = j;
      } else if (wanted >= i) {
        low = i;
      } else {
        return;
      }
    }
  }

  private void swap(int i, int j) {
    int id = ids[i];
    ids[i] = ids[j];
    ids[j] = id;
    for (int axis = 0; axis < 3; axis++) {
      double value = points[3 * i + axis];
      points[3 * i + axis] = points[3 * j + axis];
      points[3 * j + axis] = value;
    }
  }
}
