package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.ikrige.Shape;
import org.ikrige.internal.backend.ModelTable;

/**
 * Covariances with one system in each lane. Points are {@code [point][axis][lane]}, and a slot of
 * {@link ModelTable} is {@code [parameter][lane]}.
 *
 * <p>But for the spherical one, a shape's kernel runs over lags that lie one vector apart. Keeping
 * it apart from the lags gives short dependency chains, and each shape is compiled only when a
 * model has it.
 */
final class DoubleCovariances {
  /** From one point to the next. */
  static final int POINT = 3 * COUNT;

  private DoubleCovariances() {}

  /** Multiplies points by the slot's matrix, which puts them in units of its ranges. */
  static void reduce(
      double[] slots, int slot, double[] points, int from, int count, double[] out, int to) {
    for (int axis = 0; axis < 3; axis++) {
      DoubleVector mx = DoubleVector.fromArray(SPECIES, slots, slot + axis * POINT);
      DoubleVector my = DoubleVector.fromArray(SPECIES, slots, slot + axis * POINT + COUNT);
      DoubleVector mz = DoubleVector.fromArray(SPECIES, slots, slot + axis * POINT + 2 * COUNT);
      for (int k = 0; k < count * POINT; k += POINT) {
        DoubleVector sum = DoubleVector.fromArray(SPECIES, points, from + k).mul(mx);
        sum = DoubleVector.fromArray(SPECIES, points, from + k + COUNT).fma(my, sum);
        sum = DoubleVector.fromArray(SPECIES, points, from + k + 2 * COUNT).fma(mz, sum);
        sum.intoArray(out, to + k + axis * COUNT);
      }
    }
  }

  /** Writes the lags from a point to others, {@code step} apart. The root hides the loads. */
  static void lags(
      double[] points, int one, int others, int count, double[] out, int to, int step) {
    DoubleVector u = DoubleVector.fromArray(SPECIES, points, one);
    DoubleVector v = DoubleVector.fromArray(SPECIES, points, one + COUNT);
    DoubleVector w = DoubleVector.fromArray(SPECIES, points, one + 2 * COUNT);
    for (int j = 0; j < count; j++) {
      DoubleVector du = DoubleVector.fromArray(SPECIES, points, others + j * POINT).sub(u);
      DoubleVector dv = DoubleVector.fromArray(SPECIES, points, others + j * POINT + COUNT).sub(v);
      DoubleVector dw =
          DoubleVector.fromArray(SPECIES, points, others + j * POINT + 2 * COUNT).sub(w);
      dw.fma(dw, dv.fma(dv, du.mul(du))).sqrt().intoArray(out, to + j * step);
    }
  }

  /**
   * Adds the spherical covariances of a point with others, {@code step} apart: {@code (1 - h)^2 (2
   * + h) / 2} below {@code h = 1}. With {@code d = 1 - h}, {@code d + |d|} cuts it off there
   * exactly, and is cheaper than a comparison. So few operations hide behind the root.
   */
  static void addSpherical(
      double[] slots,
      int slot,
      double[] points,
      int one,
      int others,
      int count,
      double[] out,
      int to,
      int step) {
    DoubleVector u = DoubleVector.fromArray(SPECIES, points, one);
    DoubleVector v = DoubleVector.fromArray(SPECIES, points, one + COUNT);
    DoubleVector w = DoubleVector.fromArray(SPECIES, points, one + 2 * COUNT);
    DoubleVector unit = DoubleVector.broadcast(SPECIES, 1);
    DoubleVector quarter =
        DoubleVector.fromArray(SPECIES, slots, slot + ModelTable.SILL * COUNT).mul((double) 0.25);
    DoubleVector eighth = quarter.mul((double) 0.5);
    for (int j = 0; j < count; j++) {
      DoubleVector du = DoubleVector.fromArray(SPECIES, points, others + j * POINT).sub(u);
      DoubleVector dv = DoubleVector.fromArray(SPECIES, points, others + j * POINT + COUNT).sub(v);
      DoubleVector dw =
          DoubleVector.fromArray(SPECIES, points, others + j * POINT + 2 * COUNT).sub(w);
      DoubleVector h = dw.fma(dw, dv.fma(dv, du.mul(du))).sqrt();
      DoubleVector d = unit.sub(h);
      DoubleVector twice = d.add(d.abs());
      twice
          .mul(twice)
          .fma(h.fma(eighth, quarter), DoubleVector.fromArray(SPECIES, out, to + j * step))
          .intoArray(out, to + j * step);
    }
  }

  /** Adds to {@code out} the covariance of any other shape at each of a run of lags. */
  static void add(
      Shape shape, double[] slots, int slot, double[] lags, int length, double[] out, int to) {
    int sill = slot + ModelTable.SILL * COUNT;
    switch (shape) {
      case SPHERICAL -> throw new IllegalArgumentException("addSpherical takes its own lags");
      case EXPONENTIAL -> DoubleLanes.addDecay(slots, sill, lags, length, out, to);
      case GAUSSIAN -> {
        square(lags, length);
        DoubleLanes.addDecay(slots, sill, lags, length, out, to);
      }
      case POWER -> addPower(slots, slot, lags, length, out, to);
      case HOLE_EFFECT -> addHoleEffect(slots, sill, lags, length, out, to);
    }
  }

  private static void square(double[] lags, int length) {
    for (int k = DoubleLanes.START; k < DoubleLanes.START + length; k += COUNT) {
      DoubleVector h = DoubleVector.fromArray(SPECIES, lags, k);
      h.mul(h).intoArray(lags, k);
    }
  }

  /** Lane by lane, because the library's vector power changes its last bit when compiled. */
  private static void addPower(
      double[] slots, int slot, double[] lags, int length, double[] out, int to) {
    for (int k = 0; k < length; k++) {
      int own = slot + k % COUNT;
      var power = Math.pow(lags[DoubleLanes.START + k], slots[own + ModelTable.EXPONENT * COUNT]);
      var below = slots[own + ModelTable.CEILING * COUNT] - power;
      out[to + k] += (double) (slots[own + ModelTable.SILL * COUNT] * below);
    }
  }

  private static void addHoleEffect(
      double[] slots, int sill, double[] lags, int length, double[] out, int to) {
    for (int k = 0; k < length; k++) {
      var wave = Math.cos(Math.PI * lags[DoubleLanes.START + k]);
      out[to + k] += (double) (slots[sill + k % COUNT] * wave);
    }
  }
}
