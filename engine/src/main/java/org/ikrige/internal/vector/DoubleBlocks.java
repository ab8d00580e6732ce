package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleCholesky.COLUMN;
import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.SPECIES;
import static org.ikrige.internal.vector.DoubleLanes.START;

import jdk.incubator.vector.DoubleVector;

/**
 * The kernels of {@link DoubleCholesky} on one 4 by 4 block, laid out {@code [column][row][lane]}.
 */
final class DoubleBlocks {
  private DoubleBlocks() {}

  /**
   * Takes from a 4 by 4 block the products of the two panels to its left. Sixteen sums in registers
   * give two multiply-adds for each load, which is what keeps the arithmetic units busy.
   */
  static void subtractProducts(double[] a, int rows, int columns, int length, int at) {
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
  static void substitute(double[] a, int block, double[] b, int from, int count, int step) {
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
   * Does {@link #subtractProducts} for two rows of a block, and then {@link #substitute} if it
   * {@code solves}. Its eight sums fit the sixteen registers of AVX2.
   */
  static void subtractInTwoRows(
      double[] a, int rows, int columns, int length, int at, boolean solves) {
    DoubleVector x0 = DoubleVector.zero(SPECIES);
    DoubleVector x1 = x0;
    DoubleVector x2 = x0;
    DoubleVector x3 = x0;
    DoubleVector y0 = x0;
    DoubleVector y1 = x0;
    DoubleVector y2 = x0;
    DoubleVector y3 = x0;

    for (int k = 0; k < length; k += COLUMN) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, a, rows + k);
      DoubleVector y = DoubleVector.fromArray(SPECIES, a, rows + k + COUNT);
      DoubleVector c = DoubleVector.fromArray(SPECIES, a, columns + k);
      x0 = x.fma(c, x0);
      y0 = y.fma(c, y0);
      c = DoubleVector.fromArray(SPECIES, a, columns + k + COUNT);
      x1 = x.fma(c, x1);
      y1 = y.fma(c, y1);
      c = DoubleVector.fromArray(SPECIES, a, columns + k + 2 * COUNT);
      x2 = x.fma(c, x2);
      y2 = y.fma(c, y2);
      c = DoubleVector.fromArray(SPECIES, a, columns + k + 3 * COUNT);
      x3 = x.fma(c, x3);
      y3 = y.fma(c, y3);
    }
    x0 = DoubleVector.fromArray(SPECIES, a, at).sub(x0);
    y0 = DoubleVector.fromArray(SPECIES, a, at + COUNT).sub(y0);
    x1 = DoubleVector.fromArray(SPECIES, a, at + COLUMN).sub(x1);
    y1 = DoubleVector.fromArray(SPECIES, a, at + COLUMN + COUNT).sub(y1);
    x2 = DoubleVector.fromArray(SPECIES, a, at + 2 * COLUMN).sub(x2);
    y2 = DoubleVector.fromArray(SPECIES, a, at + 2 * COLUMN + COUNT).sub(y2);
    x3 = DoubleVector.fromArray(SPECIES, a, at + 3 * COLUMN).sub(x3);
    y3 = DoubleVector.fromArray(SPECIES, a, at + 3 * COLUMN + COUNT).sub(y3);
    if (!solves) {
      x0.intoArray(a, at);
      y0.intoArray(a, at + COUNT);
      x1.intoArray(a, at + COLUMN);
      y1.intoArray(a, at + COLUMN + COUNT);
      x2.intoArray(a, at + 2 * COLUMN);
      y2.intoArray(a, at + 2 * COLUMN + COUNT);
      x3.intoArray(a, at + 3 * COLUMN);
      y3.intoArray(a, at + 3 * COLUMN + COUNT);
      return;
    }

    int block = columns + length;
    DoubleVector l = DoubleVector.fromArray(SPECIES, a, block);
    x0 = x0.mul(l);
    y0 = y0.mul(l);
    x0.intoArray(a, at);
    y0.intoArray(a, at + COUNT);
    l = DoubleVector.fromArray(SPECIES, a, block + COUNT);
    x1 = x0.fma(l, x1);
    y1 = y0.fma(l, y1);
    l = DoubleVector.fromArray(SPECIES, a, block + 5 * COUNT);
    x1 = x1.mul(l);
    y1 = y1.mul(l);
    x1.intoArray(a, at + COLUMN);
    y1.intoArray(a, at + COLUMN + COUNT);
    l = DoubleVector.fromArray(SPECIES, a, block + 2 * COUNT);
    x2 = x0.fma(l, x2);
    y2 = y0.fma(l, y2);
    l = DoubleVector.fromArray(SPECIES, a, block + 6 * COUNT);
    x2 = x1.fma(l, x2);
    y2 = y1.fma(l, y2);
    l = DoubleVector.fromArray(SPECIES, a, block + 10 * COUNT);
    x2 = x2.mul(l);
    y2 = y2.mul(l);
    x2.intoArray(a, at + 2 * COLUMN);
    y2.intoArray(a, at + 2 * COLUMN + COUNT);
    l = DoubleVector.fromArray(SPECIES, a, block + 3 * COUNT);
    x3 = x0.fma(l, x3);
    y3 = y0.fma(l, y3);
    l = DoubleVector.fromArray(SPECIES, a, block + 7 * COUNT);
    x3 = x1.fma(l, x3);
    y3 = y1.fma(l, y3);
    l = DoubleVector.fromArray(SPECIES, a, block + 11 * COUNT);
    x3 = x2.fma(l, x3);
    y3 = y2.fma(l, y3);
    l = DoubleVector.fromArray(SPECIES, a, block + 15 * COUNT);
    x3 = x3.mul(l);
    y3 = y3.mul(l);
    x3.intoArray(a, at + 3 * COLUMN);
    y3.intoArray(a, at + 3 * COLUMN + COUNT);
  }

  /**
   * Finishes a panel's diagonal block, in registers. The sums are kept negated, as {@code products
   * - entry}, since the finished block wants them so and the hardware's multiply-add only adds.
   */
  static void factorBlock(double[] a, int panel, int length, double[] inversePivotSums) {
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
}
