package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.SPECIES;
import static org.ikrige.internal.vector.DoubleLanes.START;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * Cholesky factors and solves with one system in each lane, so that nothing is shuffled or masked.
 *
 * <p>The order is a multiple of four. The lower triangle is cut into panels of four rows, each laid
 * out {@code [column][row of the panel][lane]} up to the end of its diagonal block. In a finished
 * diagonal block the diagonal is inverted and the entries below it are negated, so that solving
 * takes only multiply-adds. A right-hand side is {@code [row][lane]}.
 */
final class DoubleCholesky {
  /** From one column of a panel to the next. */
  static final int COLUMN = 4 * COUNT;

  private static final int BLOCK = 4 * COLUMN;

  private DoubleCholesky() {}

  /** Returns where a panel starts; for the number of panels, the length of the whole matrix. */
  static int panel(int panel) {
    return START + panel * (panel + 1) / 2 * BLOCK;
  }

  /** Returns where lane 0 of an entry lies. */
  static int entry(int row, int column) {
    return panel(row >> 2) + column * COLUMN + (row & 3) * COUNT;
  }

  /**
   * Eliminates the columns of the first panels, in place. With all of them that is the factor, and
   * with fewer the other rows are left holding the Schur complement. A pivot that is not positive
   * leaves NaN in its own lane alone.
   *
   * @param inversePivotSums receives each lane's sum of inverse pivots, at {@link
   *     DoubleLanes#START}
   */
  static void factor(double[] a, int eliminated, int panels, double[] inversePivotSums) {
    Arrays.fill(inversePivotSums, 0);
    if (eliminated > 0) {
      DoubleBlocks.factorBlock(a, START, 0, inversePivotSums);
    }
    // Blocks of one column do not wait on each other, and they cover the next pivots' latency.
    for (int j = 0; j < panels; j++) {
      for (int i = j < eliminated ? j + 1 : j; i < panels; i++) {
        updateBlock(a, panel(i), j, eliminated);
        if (i == j + 1 && i < eliminated) {
          DoubleBlocks.factorBlock(a, panel(i), i * BLOCK, inversePivotSums);
        }
      }
    }
  }

  /** Does to the panel after the last what {@link #factor} did to the others. */
  static void eliminateInNext(double[] a, int eliminated, int panels) {
    for (int j = 0; j != panels; j++) {
      updateBlock(a, panel(panels), j, eliminated);
    }
  }

  /** Updates block {@code j} of a panel from the blocks to its left. */
  private static void updateBlock(double[] a, int rows, int j, int eliminated) {
    int columns = panel(j);
    int known = Math.min(j, eliminated) * BLOCK;
    int at = rows + j * BLOCK;
    if (!DoubleLanes.MANY_REGISTERS) {
      DoubleBlocks.subtractInTwoRows(a, rows, columns, known, at, j < eliminated);
      DoubleBlocks.subtractInTwoRows(
          a, rows + 2 * COUNT, columns, known, at + 2 * COUNT, j < eliminated);
      return;
    }
    if (known > 0) {
      DoubleBlocks.subtractProducts(a, rows, columns, known, at);
    }
    if (j < eliminated) {
      DoubleBlocks.substitute(a, columns + known, a, at, 4, COLUMN);
    }
  }

  /** Does to {@code b} what {@link #factor} did to the matrix: with all panels, {@code L^-1 b}. */
  static void forward(double[] a, int eliminated, int panels, double[] b, int from) {
    for (int i = 0; i < panels; i++) {
      int at = from + i * COLUMN;
      if (i > 0) {
        subtractKnown(a, panel(i), b, from, Math.min(i, eliminated) * COLUMN, at);
      }
      if (i < eliminated) {
        DoubleBlocks.substitute(a, panel(i) + i * BLOCK, b, at, 1, COUNT);
      }
    }
  }

  /** Replaces {@code b} by {@code L^-T b}. */
  static void backward(double[] a, int panels, double[] b, int from) {
    for (int i = panels - 1; i >= 0; i--) {
      substituteBack(a, panel(i), b, from, i * COLUMN);
    }
  }

  /** Takes from four rows of a right-hand side the products of their panel with those above. */
  private static void subtractKnown(
      double[] a, int panel, double[] b, int from, int length, int at) {
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    for (int k = 0; k < length; k += COUNT) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, b, from + k);
      s0 = DoubleVector.fromArray(SPECIES, a, panel + 4 * k).fma(x, s0);
      s1 = DoubleVector.fromArray(SPECIES, a, panel + 4 * k + COUNT).fma(x, s1);
      s2 = DoubleVector.fromArray(SPECIES, a, panel + 4 * k + 2 * COUNT).fma(x, s2);
      s3 = DoubleVector.fromArray(SPECIES, a, panel + 4 * k + 3 * COUNT).fma(x, s3);
    }
    DoubleVector.fromArray(SPECIES, b, at).sub(s0).intoArray(b, at);
    DoubleVector.fromArray(SPECIES, b, at + COUNT).sub(s1).intoArray(b, at + COUNT);
    DoubleVector.fromArray(SPECIES, b, at + 2 * COUNT).sub(s2).intoArray(b, at + 2 * COUNT);
    DoubleVector.fromArray(SPECIES, b, at + 3 * COUNT).sub(s3).intoArray(b, at + 3 * COUNT);
  }

  /** Solves for a panel's four unknowns, and takes their products from the rows above. */
  private static void substituteBack(double[] a, int panel, double[] b, int from, int length) {
    int block = panel + 4 * length;
    int at = from + length;
    DoubleVector x3 = DoubleVector.fromArray(SPECIES, b, at + 3 * COUNT);
    DoubleVector x2 = DoubleVector.fromArray(SPECIES, b, at + 2 * COUNT);
    DoubleVector x1 = DoubleVector.fromArray(SPECIES, b, at + COUNT);
    DoubleVector x0 = DoubleVector.fromArray(SPECIES, b, at);
    x3 = DoubleVector.fromArray(SPECIES, a, block + 15 * COUNT).mul(x3);
    x2 = DoubleVector.fromArray(SPECIES, a, block + 11 * COUNT).fma(x3, x2);
    x1 = DoubleVector.fromArray(SPECIES, a, block + 7 * COUNT).fma(x3, x1);
    x0 = DoubleVector.fromArray(SPECIES, a, block + 3 * COUNT).fma(x3, x0);
    x2 = DoubleVector.fromArray(SPECIES, a, block + 10 * COUNT).mul(x2);
    x1 = DoubleVector.fromArray(SPECIES, a, block + 6 * COUNT).fma(x2, x1);
    x0 = DoubleVector.fromArray(SPECIES, a, block + 2 * COUNT).fma(x2, x0);
    x1 = DoubleVector.fromArray(SPECIES, a, block + 5 * COUNT).mul(x1);
    x0 = DoubleVector.fromArray(SPECIES, a, block + COUNT).fma(x1, x0);
    x0 = DoubleVector.fromArray(SPECIES, a, block).mul(x0);
    x0.intoArray(b, at);
    x1.intoArray(b, at + COUNT);
    x2.intoArray(b, at + 2 * COUNT);
    x3.intoArray(b, at + 3 * COUNT);
    for (int k = 0; k < length; k += COUNT) {
      DoubleVector sum = DoubleVector.fromArray(SPECIES, a, panel + 4 * k + 3 * COUNT).mul(x3);
      sum = DoubleVector.fromArray(SPECIES, a, panel + 4 * k + 2 * COUNT).fma(x2, sum);
      sum = DoubleVector.fromArray(SPECIES, a, panel + 4 * k + COUNT).fma(x1, sum);
      sum = DoubleVector.fromArray(SPECIES, a, panel + 4 * k).fma(x0, sum);
      DoubleVector.fromArray(SPECIES, b, from + k).sub(sum).intoArray(b, from + k);
    }
  }
}
