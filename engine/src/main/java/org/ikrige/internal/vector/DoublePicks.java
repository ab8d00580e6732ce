package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleCholesky.COLUMN;
import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.SPECIES;
import static org.ikrige.internal.vector.DoubleLanes.START;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * Copies, for each lane, some rows and columns of a matrix into a smaller one. A lane takes the
 * rows that it picks, then padding, and then the whole border that ends the matrix.
 */
final class DoublePicks {
  /** A lane's picks are the bits of a long, so there are at most so many. */
  private static final int MOST = Long.SIZE;

  /** The panels of picks and padding. */
  int panels;

  /** The number of runs of lanes that pick the same rows, and the lane where each starts. */
  private int runCount;

  private final int[] runStarts = new int[COUNT + 1];

  /**
   * {@code [run][row]}: where the row starts in the matrix, and how far along a row its column
   * lies.
   */
  private int[] rows = new int[0];

  private int[] columns = new int[0];
  private int size;

  /**
   * Takes each lane's picks from {@code picks[from + lane]}.
   *
   * @param first the row of the lowest bit
   * @param border the first row of the border, which is all zero and serves as padding
   */
  void choose(long[] picks, int from, int first, int border, int borderPanels) {
    int most = 0;
    runCount = 0;
    for (int lane = 0; lane != COUNT; lane++) {
      if (lane == 0 || picks[from + lane] != picks[from + lane - 1]) {
        runStarts[runCount++] = lane;
        most = Math.max(most, Long.bitCount(picks[from + lane]));
      }
    }
    runStarts[runCount] = COUNT;
    panels = (most + 3) / 4;
    size = 4 * (panels + borderPanels);
    if (rows.length < COUNT * size) {
      rows = new int[COUNT * (MOST + 4 * borderPanels)];
      columns = new int[rows.length];
    }
    for (int run = 0; run != runCount; run++) {
      list(run * size, picks[from + runStarts[run]], first, border);
    }
  }

  private void list(int at, long picks, int first, int border) {
    long bits = picks;
    for (int i = 0; i != size; i++) {
      int row =
          bits != 0
              ? first + Long.numberOfTrailingZeros(bits)
              : border + Math.max(0, i - 4 * panels);
      bits &= bits - 1;
      rows[at + i] = DoubleCholesky.entry(row, 0);
      columns[at + i] = row * COLUMN;
    }
  }

  /** Writes the smaller matrix. Its padding is left all zero, also on the diagonal. */
  void copyMatrix(double[] matrix, double[] out) {
    Arrays.fill(out, START, DoubleCholesky.panel(size / 4), 0);
    for (int run = 0; run != runCount; run++) {
      int mask = DoubleRows.run(runStarts[run], runStarts[run + 1]);
      for (int row = 0; row != size; row += 4) {
        addPanel(matrix, run * size, row, mask, out);
      }
    }
  }

  private void addPanel(double[] matrix, int list, int row, int run, double[] out) {
    DoubleVector mask = DoubleVector.fromArray(SPECIES, DoubleRows.RUNS, run);
    int row0 = rows[list + row];
    int row1 = rows[list + row + 1];
    int row2 = rows[list + row + 2];
    int row3 = rows[list + row + 3];
    int at = DoubleCholesky.panel(row >> 2);
    for (int j = list; j != list + row + 4; j++, at += COLUMN) {
      int column = columns[j];
      DoubleVector.fromArray(SPECIES, matrix, row0 + column)
          .fma(mask, DoubleVector.fromArray(SPECIES, out, at))
          .intoArray(out, at);
      DoubleVector.fromArray(SPECIES, matrix, row1 + column)
          .fma(mask, DoubleVector.fromArray(SPECIES, out, at + COUNT))
          .intoArray(out, at + COUNT);
      DoubleVector.fromArray(SPECIES, matrix, row2 + column)
          .fma(mask, DoubleVector.fromArray(SPECIES, out, at + 2 * COUNT))
          .intoArray(out, at + 2 * COUNT);
      DoubleVector.fromArray(SPECIES, matrix, row3 + column)
          .fma(mask, DoubleVector.fromArray(SPECIES, out, at + 3 * COUNT))
          .intoArray(out, at + 3 * COUNT);
    }
  }

  /**
   * Writes the picked columns of the row that starts at {@code from}, as {@code [column][lane]}.
   */
  void copyRow(double[] matrix, int from, double[] out) {
    Arrays.fill(out, START, START + size * COUNT, 0);
    for (int run = 0; run != runCount; run++) {
      addRow(matrix, from, run * size, DoubleRows.run(runStarts[run], runStarts[run + 1]), out);
    }
  }

  private void addRow(double[] matrix, int from, int list, int run, double[] out) {
    DoubleVector mask = DoubleVector.fromArray(SPECIES, DoubleRows.RUNS, run);
    for (int j = 0; j != size; j++) {
      DoubleVector.fromArray(SPECIES, matrix, from + columns[list + j])
          .fma(mask, DoubleVector.fromArray(SPECIES, out, START + j * COUNT))
          .intoArray(out, START + j * COUNT);
    }
  }
}
