package org.ikrige.internal.backend;

import org.ikrige.Grid;

/**
 * The correlations of some models between the nodes near a target on a grid. Immutable.
 *
 * <p>A node's key is linear in its offset from the target, so two nodes' entries start at {@code
 * centre + key - otherKey}, with one for each model.
 */
public final class CovarianceTable {
  /** A megabyte, of which a late neighbourhood reads only the middle. */
  private static final int MOST_ENTRIES = 1 << 17;

  /** Lets a whole vector be read about any entry. */
  private static final int MARGIN = 64;

  public final double[] table;
  public final int centre;
  private final int[] steps = new int[3];

  /** Takes the furthest that a node lies from the target along each axis, in nodes. */
  public CovarianceTable(ModelTable models, Grid grid, int[] reach) {
    int length = models.count;
    for (int axis = 0; axis < 3; axis++) {
      steps[axis] = length;
      length *= 4 * reach[axis] + 1;
    }
    table = new double[length + 2 * MARGIN];
    centre = MARGIN + key(2 * reach[0], 2 * reach[1], 2 * reach[2]);
    for (int z = -2 * reach[2]; z <= 2 * reach[2]; z++) {
      for (int y = -2 * reach[1]; y <= 2 * reach[1]; y++) {
        for (int x = -2 * reach[0]; x <= 2 * reach[0]; x++) {
          models.correlations(
              x * grid.spacing(0),
              y * grid.spacing(1),
              z * grid.spacing(2),
              table,
              centre + key(x, y, z));
        }
      }
    }
  }

  /** Returns whether a table of this reach stays in the cache. */
  public static boolean fits(ModelTable models, int x, int y, int z) {
    return !models.hasPower
        && (4.0 * x + 1) * (4.0 * y + 1) * (4.0 * z + 1) * models.count <= MOST_ENTRIES;
  }

  public int key(int x, int y, int z) {
    return x * steps[0] + y * steps[1] + z * steps[2];
  }
}
