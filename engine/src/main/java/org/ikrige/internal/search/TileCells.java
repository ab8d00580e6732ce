package org.ikrige.internal.search;

/** Room to split a tile's targets into compact cells. Searches that take turns can share it. */
public final class TileCells {
  private static final int TARGETS_IN_A_LEAF = 4;

  final BoxTree tree;

  private int[] softMatches = new int[0];

  public TileCells(int capacity) {
    tree = new BoxTree(capacity, TARGETS_IN_A_LEAF);
  }

  /** Returns room for two numbers for each target, which a {@link SplitSearch} fills as it runs. */
  int[] softMatches() {
    softMatches = softMatches.length > 0 ? softMatches : new int[2 * tree.ids.length];
    return softMatches;
  }
}
