package org.ikrige.internal.search;

import org.ikrige.Search;
import org.ikrige.internal.samples.CodedSamples;

/**
 * A k-d tree over some of the samples. It records the extent and the drillholes of each node, so
 * that a search can skip nodes whose octants or holes are full.
 */
final class SampleIndex {
  /** In {@link #soleHoles}: the node has samples of several holes, or of none. */
  static final int MIXED = -1;

  /** In {@link #holeMasks}: stands for the holes that have no bit of their own, and for none. */
  static final int OTHER_HOLES = Long.SIZE - 1;

  private static final int LEAF_SIZE = 16;

  final CodedSamples samples;
  final KdTree tree;

  /** The nodes' boxes in x, y and z. Empty unless octants are limited. */
  final double[] axisBoxes;

  /** For each node, the one hole of all its samples. Empty unless there are holes. */
  final int[] soleHoles;

  /** For each node, a bit for each hole in it. Empty unless there are holes. */
  final long[] holeMasks;

  SampleIndex(CodedSamples samples, int[] ids, SearchFrame frame, Search search) {
    this.samples = samples;
    tree = new KdTree(ids.length, LEAF_SIZE);
    tree.size = ids.length;
    System.arraycopy(ids, 0, tree.ids, 0, ids.length);
    frame.transform(samples.places, tree.ids, tree.size, tree.points);
    tree.build();
    axisBoxes = new double[search.perOctant() == Search.UNLIMITED ? 0 : tree.boxes.length];
    if (axisBoxes.length > 0) {
      double[] places = new double[tree.points.length];
      for (int i = 0; i < tree.size; i++) {
        System.arraycopy(samples.places, 3 * tree.ids[i], places, 3 * i, 3);
      }
      tree.bound(places, axisBoxes);
    }
    soleHoles = new int[samples.holeCount() == 0 ? 0 : tree.nodeCount()];
    holeMasks = new long[soleHoles.length];
    if (soleHoles.length > 0 && tree.size > 0) {
      markHoles(1, 0, tree.size);
    }
  }

  private void markHoles(int node, int from, int to) {
    if (tree.isLeaf(from, to)) {
      soleHoles[node] = samples.holes[tree.ids[from]];
      for (int i = from; i < to; i++) {
        int hole = samples.holes[tree.ids[i]];
        soleHoles[node] = hole == soleHoles[node] ? hole : MIXED;
        holeMasks[node] |= 1L << (hole >= 0 && hole < OTHER_HOLES ? hole : OTHER_HOLES);
      }
      return;
    }
    markHoles(2 * node, from, KdTree.middle(from, to));
    markHoles(2 * node + 1, KdTree.middle(from, to), to);
    soleHoles[node] = soleHoles[2 * node] == soleHoles[2 * node + 1] ? soleHoles[2 * node] : MIXED;
    holeMasks[node] = holeMasks[2 * node] | holeMasks[2 * node + 1];
  }
}
