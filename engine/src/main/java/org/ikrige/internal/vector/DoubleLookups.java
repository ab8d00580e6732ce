package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.START;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.CovarianceTable;

/**
 * Reads covariances from a {@link CovarianceTable}. The lanes of one set hold consecutive models,
 * as the table does, so one load serves them all.
 */
final class DoubleLookups {
  private static final int SPARE_TABLES = 2;

  private final Lanes lanes;
  private final IdentityHashMap<CovarianceTable, double[]> tables = new IdentityHashMap<>();

  /** For the last set: where its points, and the entries of some panels, lie in the table. */
  private int[] keys = new int[0];

  private int[] offsets = new int[0];
  private int listedPanels;
  private int listedSet;

  DoubleLookups(Lanes lanes) {
    this.lanes = lanes;
  }

  /**
   * Fills the first panels of a matrix, as far as the table covers their points in every lane, and
   * returns their number. If that is all, it fills the covariances with the target too.
   */
  int assemble(Batch batch, CovarianceTable covarianceTable, DoubleEquations out) {
    int panels = out.panels;
    for (int lane = 0; lane < COUNT; lane++) {
      int keyed = batch.keyed[lanes.sets[lane]];
      panels = keyed < lanes.orders[lane] ? Math.min(panels, keyed / 4) : panels;
    }
    // Domains with models of their own would otherwise leave a copy each.
    if (tables.size() > batch.problem.groups.size() + SPARE_TABLES) {
      tables.clear();
    }
    double[] table = tables.computeIfAbsent(covarianceTable, DoubleLookups::copy);
    int entries = DoubleTableEntries.inPanels(panels);
    if (keys.length < 4 * out.panels) {
      keys = new int[4 * out.panels];
      listedPanels = 0;
      offsets = new int[DoubleTableEntries.inPanels(out.panels)];
    }
    if (lanes.models[0] % COUNT == 0 && lanes.models[0] == batch.group.models.count - 1) {
      for (int lane = 0; lane != COUNT; lane++) {
        loadKeys(batch, lane, panels);
        copyToLane(table, covarianceTable.centre + lanes.models[lane], lane, panels, out);
      }
      listedPanels = 0;
      return panels;
    }
    int end;
    for (int lane = 0; lane < COUNT; lane = end) {
      end = lanes.endOfSameSamples(lane);
      if (lanes.models[lane] == 0 || lanes.sets[lane] != listedSet || panels > listedPanels) {
        list(batch, lane, panels);
      }
      int from = covarianceTable.centre + lanes.models[lane];
      DoubleTableEntries.copy(table, from, offsets, entries, lane, end, out.matrix);
      if (panels == out.panels) {
        DoubleTableEntries.copy(table, from, keys, 4 * panels, lane, end, out.targets);
      }
    }
    return panels;
  }

  private static double[] copy(CovarianceTable covarianceTable) {
    double[] table = new double[covarianceTable.table.length];
    for (int i = 0; i < table.length; i++) {
      table[i] = (double) covarianceTable.table[i];
    }
    return table;
  }

  private void loadKeys(Batch batch, int lane, int panels) {
    int count = Math.min(4 * panels, lanes.orders[lane]);
    System.arraycopy(batch.keys, lanes.firstIds[lane], keys, 0, count);
    Arrays.fill(keys, count, 4 * panels, 0);
  }

  /** Where each lane has a set of its own, loading whole vectors would only add work. */
  private void copyToLane(double[] table, int centre, int lane, int panels, DoubleEquations out) {
    double[] matrix = out.matrix;
    int at = START + lane;
    for (int row = 0; row != 4 * panels; row += 4) {
      int from0 = centre + keys[row];
      int from1 = centre + keys[row + 1];
      int from2 = centre + keys[row + 2];
      int from3 = centre + keys[row + 3];
      for (int column = 0; column != row + 4; column++, at += DoubleCholesky.COLUMN) {
        int key = keys[column];
        matrix[at] = table[from0 - key];
        matrix[at + COUNT] = table[from1 - key];
        matrix[at + 2 * COUNT] = table[from2 - key];
        matrix[at + 3 * COUNT] = table[from3 - key];
      }
    }
    for (int row = 0; row != 4 * panels; row++) {
      out.targets[START + row * COUNT + lane] = table[centre + keys[row]];
    }
  }

  /** Finds where the entries of a lane's matrix lie in the table. */
  private void list(Batch batch, int lane, int panels) {
    listedSet = lanes.sets[lane];
    listedPanels = panels;
    loadKeys(batch, lane, panels);
    int at = 0;
    for (int row = 0; row != 4 * panels; row += 4) {
      int key0 = keys[row];
      int key1 = keys[row + 1];
      int key2 = keys[row + 2];
      int key3 = keys[row + 3];
      for (int column = 0; column != row + 4; column++, at += 4) {
        int key = keys[column];
        offsets[at] = key0 - key;
        offsets[at + 1] = key1 - key;
        offsets[at + 2] = key2 - key;
        offsets[at + 3] = key3 - key;
      }
    }
  }
}
