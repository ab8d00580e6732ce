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
      factorBlock(a, START, 0, inversePivotSums);
    }
    // Blocks of one column do not wait on each other, and they cover the next pivots' latency.
    for (int j = 0; j < panels; j++) {
      int columns = panel(j);
      int known = Math.min(j, eliminated) * BLOCK;
      for (int i = j < eliminated ? j + 1 : j; i < panels; i++) {
        int rows = panel(i);
        if (known > 0) {
          subtractProducts(a, rows, columns, known, rows + j * BLOCK);
        }
        if (j < eliminated) {
          substitute(a, columns + j * BLOCK, a, rows + j * BLOCK, 4, COLUMN);
        }
        if (i == j + 1 && i < eliminated) {
          factorBlock(a, rows, i * BLOCK, inversePivotSums);
        }
      }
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
        substitute(a, panel(i) + i * BLOCK, b, at, 1, COUNT);
      }
    }
  }

  /** Replaces {@code b} by {@code L^-T b}. */
  static void backward(double[] a, int panels, double[] b, int from) {
    for (int i = panels - 1; i >= 0; i--) {
      substituteBack(a, panel(i), b, from, i * COLUMN);
    }
  }

  /**
   * Takes from a 4 by 4 block the products of the two panels to its left. Sixteen sums in registers
   * give two multiply-adds for each load, which is what keeps the arithmetic units busy.
   */
  private static void subtractProducts(double[] a, int rows, int columns, int length, int at) {
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s10 = s00;
    DoubleVector s20 = s00;
    DoubleVector s30 = s00;
    DoubleVector s01 = s00;
    DoubleVector s11 = s00;
    DoubleVector s21 = s00;
    DoubleVector s31 = s00;
    DoubleVector s02 = s00;
    DoubleVector s12 = s00;
    DoubleVector s22 = s00;
    DoubleVector s32 = s00;
    DoubleVector s03 = s00;
    DoubleVector s13 = s00;
    DoubleVector s23 = s00;
    DoubleVector s33 = s00;
    for (int k = 0; k < length; k += COLUMN) {
      DoubleVector r0 = DoubleVector.fromArray(SPECIES, a, rows + k);
      DoubleVector r1 = DoubleVector.fromArray(SPECIES, a, rows + k + COUNT);
      DoubleVector r2 = DoubleVector.fromArray(SPECIES, a, rows + k + 2 * COUNT);
      DoubleVector r3 = DoubleVector.fromArray(SPECIES, a, rows + k + 3 * COUNT);
      DoubleVector c = DoubleVector.fromArray(SPECIES, a, columns + k);
      s00 = r0.fma(c, s00);
      s10 = r1.fma(c, s10);
      s20 = r2.fma(c, s20);
      s30 = r3.fma(c, s30);
      c = DoubleVector.fromArray(SPECIES, a, columns + k + COUNT);
      s01 = r0.fma(c, s01);
      s11 = r1.fma(c, s11);
      s21 = r2.fma(c, s21);
      s31 = r3.fma(c, s31);
      c = DoubleVector.fromArray(SPECIES, a, columns + k + 2 * COUNT);
      s02 = r0.fma(c, s02);
      s12 = r1.fma(c, s12);
      s22 = r2.fma(c, s22);
      s32 = r3.fma(c, s32);
      c = DoubleVector.fromArray(SPECIES, a, columns + k + 3 * COUNT);
      s03 = r0.fma(c, s03);
      s13 = r1.fma(c, s13);
      s23 = r2.fma(c, s23);
      s33 = r3.fma(c, s33);
    }

    DoubleVector.fromArray(SPECIES, a, at).sub(s00).intoArray(a, at);
    DoubleVector.fromArray(SPECIES, a, at + COUNT).sub(s10).intoArray(a, at + COUNT);
    DoubleVector.fromArray(SPECIES, a, at + 2 * COUNT).sub(s20).intoArray(a, at + 2 * COUNT);
    DoubleVector.fromArray(SPECIES, a, at + 3 * COUNT).sub(s30).intoArray(a, at + 3 * COUNT);
    DoubleVector.fromArray(SPECIES, a, at + 4 * COUNT).sub(s01).intoArray(a, at + 4 * COUNT);
    DoubleVector.fromArray(SPECIES, a, at + 5 * COUNT).sub(s11).intoArray(a, at + 5 * COUNT);
    DoubleVector.fromArray(SPECIES, a, at + 6 * COUNT).sub(s21).intoArray(a, at + 6 * COUNT);
    DoubleVector.fromArray(SPECIES, a, at + 7 * COUNT).sub(s31).intoArray(a, at + 7 * COUNT);
    DoubleVector.fromArray(SPECIES, a, at + 8 * COUNT).sub(s02).intoArray(a, at + 8 * COUNT);
    DoubleVector.fromArray(SPECIES, a, at + 9 * COUNT).sub(s12).intoArray(a, at + 9 * COUNT);
    DoubleVector.fromArray(SPECIES, a, at + 10 * COUNT).sub(s22).intoArray(a, at + 10 * COUNT);
    DoubleVector.fromArray(SPECIES, a, at + 11 * COUNT).sub(s32).intoArray(a, at + 11 * COUNT);
    DoubleVector.fromArray(SPECIES, a, at + 12 * COUNT).sub(s03).intoArray(a, at + 12 * COUNT);
    DoubleVector.fromArray(SPECIES, a, at + 13 * COUNT).sub(s13).intoArray(a, at + 13 * COUNT);
    DoubleVector.fromArray(SPECIES, a, at + 14 * COUNT).sub(s23).intoArray(a, at + 14 * COUNT);
    DoubleVector.fromArray(SPECIES, a, at + 15 * COUNT).sub(s33).intoArray(a, at + 15 * COUNT);
  }

  /**
   * Solves against a finished diagonal block, for {@code count} rows that lie one vector apart and
   * whose four entries lie {@code step} apart.
   */
  private static void substitute(double[] a, int block, double[] b, int from, int count, int step) {
    DoubleVector d0 = DoubleVector.fromArray(SPECIES, a, block);
    DoubleVector l10 = DoubleVector.fromArray(SPECIES, a, block + COUNT);
    DoubleVector l20 = DoubleVector.fromArray(SPECIES, a, block + 2 * COUNT);
    DoubleVector l30 = DoubleVector.fromArray(SPECIES, a, block + 3 * COUNT);
    DoubleVector d1 = DoubleVector.fromArray(SPECIES, a, block + 5 * COUNT);
    DoubleVector l21 = DoubleVector.fromArray(SPECIES, a, block + 6 * COUNT);
    DoubleVector l31 = DoubleVector.fromArray(SPECIES, a, block + 7 * COUNT);
    DoubleVector d2 = DoubleVector.fromArray(SPECIES, a, block + 10 * COUNT);
    DoubleVector l32 = DoubleVector.fromArray(SPECIES, a, block + 11 * COUNT);
    DoubleVector d3 = DoubleVector.fromArray(SPECIES, a, block + 15 * COUNT);
    for (int at = from; at < from + count * COUNT; at += COUNT) {
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, b, at).mul(d0);
      DoubleVector x1 = x0.fma(l10, DoubleVector.fromArray(SPECIES, b, at + step)).mul(d1);
      DoubleVector x2 = x0.fma(l20, DoubleVector.fromArray(SPECIES, b, at + 2 * step));
      DoubleVector x3 = x0.fma(l30, DoubleVector.fromArray(SPECIES, b, at + 3 * step));
      x2 = x1.fma(l21, x2).mul(d2);
      x3 = x2.fma(l32, x1.fma(l31, x3)).mul(d3);
      x0.intoArray(b, at);
      x1.intoArray(b, at + step);
      x2.intoArray(b, at + 2 * step);
      x3.intoArray(b, at + 3 * step);
    }
  }

  /**
   * Finishes a panel's diagonal block, in registers. The sums are kept negated, as {@code products
   * - entry}, since the finished block wants them so and the hardware's multiply-add only adds.
   */
  private static void factorBlock(double[] a, int panel, int length, double[] inversePivotSums) {
    int block = panel + length;
    DoubleVector s00 = DoubleVector.fromArray(SPECIES, a, block).neg();
    DoubleVector s10 = DoubleVector.fromArray(SPECIES, a, block + COUNT).neg();
    DoubleVector s20 = DoubleVector.fromArray(SPECIES, a, block + 2 * COUNT).neg();
    DoubleVector s30 = DoubleVector.fromArray(SPECIES, a, block + 3 * COUNT).neg();
    DoubleVector s11 = DoubleVector.fromArray(SPECIES, a, block + 5 * COUNT).neg();
    DoubleVector s21 = DoubleVector.fromArray(SPECIES, a, block + 6 * COUNT).neg();
    DoubleVector s31 = DoubleVector.fromArray(SPECIES, a, block + 7 * COUNT).neg();
    DoubleVector s22 = DoubleVector.fromArray(SPECIES, a, block + 10 * COUNT).neg();
    DoubleVector s32 = DoubleVector.fromArray(SPECIES, a, block + 11 * COUNT).neg();
    DoubleVector s33 = DoubleVector.fromArray(SPECIES, a, block + 15 * COUNT).neg();
    for (int k = 0; k < length; k += COLUMN) {
      DoubleVector r0 = DoubleVector.fromArray(SPECIES, a, panel + k);
      DoubleVector r1 = DoubleVector.fromArray(SPECIES, a, panel + k + COUNT);
      DoubleVector r2 = DoubleVector.fromArray(SPECIES, a, panel + k + 2 * COUNT);
      DoubleVector r3 = DoubleVector.fromArray(SPECIES, a, panel + k + 3 * COUNT);
      s00 = r0.fma(r0, s00);
      s10 = r1.fma(r0, s10);
      s20 = r2.fma(r0, s20);
      s30 = r3.fma(r0, s30);
      s11 = r1.fma(r1, s11);
      s21 = r2.fma(r1, s21);
      s31 = r3.fma(r1, s31);
      s22 = r2.fma(r2, s22);
      s32 = r3.fma(r2, s32);
      s33 = r3.fma(r3, s33);
    }
    // Each pivot waits on the last one's inverse alone. The roots overlap with what follows.
    DoubleVector minusOne = DoubleVector.broadcast(SPECIES, -1);
    DoubleVector p0 = minusOne.div(s00);
    DoubleVector t = s10.mul(p0);
    s11 = s10.fma(t, s11);
    s21 = s20.fma(t, s21);
    s31 = s30.fma(t, s31);
    DoubleVector p1 = minusOne.div(s11);
    t = s20.mul(p0);
    s22 = s20.fma(t, s22);
    s32 = s30.fma(t, s32);
    s33 = s30.fma(s30.mul(p0), s33);
    t = s21.mul(p1);
    s22 = s21.fma(t, s22);
    s32 = s31.fma(t, s32);
    s33 = s31.fma(s31.mul(p1), s33);
    DoubleVector p2 = minusOne.div(s22);
    DoubleVector p3 = minusOne.div(s32.fma(s32.mul(p2), s33));
    DoubleVector d0 = p0.sqrt();
    DoubleVector d1 = p1.sqrt();
    DoubleVector d2 = p2.sqrt();
    DoubleVector d3 = p3.sqrt();
    d0.intoArray(a, block);
    s10.mul(d0).intoArray(a, block + COUNT);
    s20.mul(d0).intoArray(a, block + 2 * COUNT);
    s30.mul(d0).intoArray(a, block + 3 * COUNT);
    d1.intoArray(a, block + 5 * COUNT);
    s21.mul(d1).intoArray(a, block + 6 * COUNT);
    s31.mul(d1).intoArray(a, block + 7 * COUNT);
    d2.intoArray(a, block + 10 * COUNT);
    s32.mul(d2).intoArray(a, block + 11 * COUNT);
    d3.intoArray(a, block + 15 * COUNT);
    DoubleVector sum = DoubleVector.fromArray(SPECIES, inversePivotSums, START);
    d3.fma(d3, d2.fma(d2, d1.fma(d1, d0.fma(d0, sum)))).intoArray(inversePivotSums, START);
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
