package org.ikrige.internal.search;

/**
 * The buffers in which a tile's targets are split into compact cells. Searches that run one after
 * another can share them.
 */
public final class TileCells {
  private static final int TARGETS_IN_A_LEAF = 4;

  final KdTree tree;

  private int[] softMatches = new int[0];

  public TileCells(int capacity) {
    tree = new KdTree(capacity, TARGETS_IN_A_LEAF);
  }

  /**
   * Returns a buffer of two numbers for each target, which a {@link SoftAndHardSearch} fills as it
   * runs.
   */
  int[] softMatches() {
    softMatches = softMatches.length > 0 ? softMatches : new int[2 * tree.ids.length];
    return softMatches;
  }
}
