package org.ikrige.internal.simulation;

import java.util.Arrays;
import org.ikrige.Grid;
import org.ikrige.internal.backend.CovarianceTable;
import org.ikrige.internal.backend.ModelTable;

/**
 * A covariance table, with the keys of the nearest offsets, which are those that it covers.
 * Immutable.
 */
final class NodeTable {
  final CovarianceTable covarianceTable;

  /** By position among the offsets. */
  final int[] keys;

  NodeTable(ModelTable models, Grid grid, NodeOffsets offsets) {
    int[] reach = new int[3];
    int covered = 0;
    for (; covered < offsets.count; covered++) {
      int x = Math.max(reach[0], Math.abs(offsets.x[covered]));
      int y = Math.max(reach[1], Math.abs(offsets.y[covered]));
      int z = Math.max(reach[2], Math.abs(offsets.z[covered]));
      if (!CovarianceTable.fits(models, x, y, z)) {
        break;
      }
      reach[0] = x;
      reach[1] = y;
      reach[2] = z;
    }
    covarianceTable = new CovarianceTable(models, grid, reach);
    keys = new int[covered];
    Arrays.setAll(keys, i -> covarianceTable.key(offsets.x[i], offsets.y[i], offsets.z[i]));
  }
}
