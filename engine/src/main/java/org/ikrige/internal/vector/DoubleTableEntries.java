package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.SPECIES;
import static org.ikrige.internal.vector.DoubleLanes.START;

import jdk.incubator.vector.DoubleVector;

/**
 * Copies entries from a table that holds the models of each entry side by side. Lanes with the same
 * points hold consecutive models too, so one load serves a run of them.
 */
final class DoubleTableEntries {
  private DoubleTableEntries() {}

  /** Returns the number of entries in some panels of {@link DoubleCholesky}. */
  static int inPanels(int panels) {
    return 8 * panels * (panels + 1);
  }

  /**
   * Writes a run of lanes of the first entries of {@code out}. The run that starts at lane 0 must
   * come first, since it clears the other lanes.
   *
   * @param from where the model of lane {@code first} lies for an offset of 0
   */
  static void copy(
      double[] table, int from, int[] offsets, int count, int first, int end, double[] out) {
    if (first == 0) {
      set(table, from, offsets, count, DoubleRows.run(first, end), out);
    } else {
      add(table, from - first, offsets, count, DoubleRows.run(first, end), out);
    }
  }

  private static void set(
      double[] table, int from, int[] offsets, int count, int run, double[] out) {
    DoubleVector mask = DoubleVector.fromArray(SPECIES, DoubleRows.RUNS, run);
    for (int i = 0; i < count; i++) {
      DoubleVector.fromArray(SPECIES, table, from + offsets[i])
          .mul(mask)
          .intoArray(out, START + i * COUNT);
    }
  }

  private static void add(
      double[] table, int from, int[] offsets, int count, int run, double[] out) {
    DoubleVector mask = DoubleVector.fromArray(SPECIES, DoubleRows.RUNS, run);
    for (int i = 0; i < count; i++) {
      DoubleVector.fromArray(SPECIES, table, from + offsets[i])
          .fma(mask, DoubleVector.fromArray(SPECIES, out, START + i * COUNT))
          .intoArray(out, START + i * COUNT);
    }
  }
}
