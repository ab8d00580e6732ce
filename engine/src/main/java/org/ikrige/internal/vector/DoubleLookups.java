package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleCholesky.COLUMN;
import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.SPECIES;
import static org.ikrige.internal.vector.DoubleLanes.START;

import java.util.Arrays;
import java.util.IdentityHashMap;
import jdk.incubator.vector.DoubleVector;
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
  private int[] keys = new int[0];

  DoubleLookups(Lanes lanes) {
    this.lanes = lanes;
  }

  /** Fills a matrix, but for its diagonal, and the covariances with the target. */
  void assemble(Batch batch, CovarianceTable covarianceTable, DoubleEquations out) {
    // Domains with models of their own would otherwise leave a copy each.
    if (tables.size() > batch.problem.groups.size() + SPARE_TABLES) {
      tables.clear();
    }
    double[] table = tables.computeIfAbsent(covarianceTable, DoubleLookups::copy);
    keys = keys.length < 4 * out.panels ? new int[4 * out.panels] : keys;
    Arrays.fill(out.matrix, START, DoubleCholesky.panel(out.panels), 0);
    Arrays.fill(out.targets, START, START + out.length, 0);
    int end;
    for (int lane = 0; lane < COUNT; lane = end) {
      end = lanes.endOfSameSamples(lane);
      int order = lanes.orders[lane];
      System.arraycopy(batch.keys, lanes.firstIds[lane], keys, 0, order);
      Arrays.fill(keys, order, keys.length, 0);
      int centre = covarianceTable.centre + lanes.models[lane] - lane;
      int run = DoubleRows.run(lane, end);
      for (int panel = 0; 4 * panel < order; panel++) {
        addPanel(table, centre, keys, 4 * panel, run, out.matrix, DoubleCholesky.panel(panel));
      }
      addRow(table, centre, keys, order, run, out.targets);
    }
  }

  private static double[] copy(CovarianceTable covarianceTable) {
    double[] table = new double[covarianceTable.table.length];
    for (int i = 0; i < table.length; i++) {
      table[i] = (double) covarianceTable.table[i];
    }
    return table;
  }

  /** In a run of lanes, adds the entries of the four rows from {@code first} to their panel. */
  private static void addPanel(
      double[] table, int centre, int[] keys, int first, int run, double[] out, int to) {
    DoubleVector mask = DoubleVector.fromArray(SPECIES, DoubleRows.RUNS, run);
    int row0 = centre + keys[first];
    int row1 = centre + keys[first + 1];
    int row2 = centre + keys[first + 2];
    int row3 = centre + keys[first + 3];
    for (int column = 0; column < first + 3; column++) {
      int key = keys[column];
      int at = to + column * COLUMN;
      DoubleVector.fromArray(SPECIES, table, row0 - key)
          .fma(mask, DoubleVector.fromArray(SPECIES, out, at))
          .intoArray(out, at);
      DoubleVector.fromArray(SPECIES, table, row1 - key)
          .fma(mask, DoubleVector.fromArray(SPECIES, out, at + COUNT))
          .intoArray(out, at + COUNT);
      DoubleVector.fromArray(SPECIES, table, row2 - key)
          .fma(mask, DoubleVector.fromArray(SPECIES, out, at + 2 * COUNT))
          .intoArray(out, at + 2 * COUNT);
      DoubleVector.fromArray(SPECIES, table, row3 - key)
          .fma(mask, DoubleVector.fromArray(SPECIES, out, at + 3 * COUNT))
          .intoArray(out, at + 3 * COUNT);
    }
  }

  private static void addRow(
      double[] table, int centre, int[] keys, int order, int run, double[] out) {
    DoubleVector mask = DoubleVector.fromArray(SPECIES, DoubleRows.RUNS, run);
    for (int row = 0; row < order; row++) {
      DoubleVector.fromArray(SPECIES, table, centre + keys[row])
          .fma(mask, DoubleVector.fromArray(SPECIES, out, START + row * COUNT))
          .intoArray(out, START + row * COUNT);
    }
  }
}
