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

  /** {@code cos(pi x)} as a series in the square of x. The terms left out are below 1e-17. */
  private static final double[] COSINE = new double[15];

  static {
    var term = 1.0;
    for (int n = 0; n < COSINE.length; n++) {
      COSINE[n] = (double) term;
      term *= -Math.PI * Math.PI / ((2 * n + 1) * (2 * n + 2));
    }
  }

  private DoubleCovariances() {}

  /** Multiplies points by the slot's matrix, which puts them in units of its ranges. */
  static void reduce(
      double[] slots, int slot, double[] points, int from, int count, double[] out, int to) {
    DoubleVector ux = DoubleVector.fromArray(SPECIES, slots, slot);
    DoubleVector uy = DoubleVector.fromArray(SPECIES, slots, slot + COUNT);
    DoubleVector uz = DoubleVector.fromArray(SPECIES, slots, slot + 2 * COUNT);
    DoubleVector vx = DoubleVector.fromArray(SPECIES, slots, slot + 3 * COUNT);
    DoubleVector vy = DoubleVector.fromArray(SPECIES, slots, slot + 4 * COUNT);
    DoubleVector vz = DoubleVector.fromArray(SPECIES, slots, slot + 5 * COUNT);
    DoubleVector wx = DoubleVector.fromArray(SPECIES, slots, slot + 6 * COUNT);
    DoubleVector wy = DoubleVector.fromArray(SPECIES, slots, slot + 7 * COUNT);
    DoubleVector wz = DoubleVector.fromArray(SPECIES, slots, slot + 8 * COUNT);
    for (int k = 0; k != count * POINT; k += POINT) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, points, from + k);
      DoubleVector y = DoubleVector.fromArray(SPECIES, points, from + k + COUNT);
      DoubleVector z = DoubleVector.fromArray(SPECIES, points, from + k + 2 * COUNT);
      z.fma(uz, y.fma(uy, x.mul(ux))).intoArray(out, to + k);
      z.fma(vz, y.fma(vy, x.mul(vx))).intoArray(out, to + k + COUNT);
      z.fma(wz, y.fma(wy, x.mul(wx))).intoArray(out, to + k + 2 * COUNT);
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

  private static void addPower(
      double[] slots, int slot, double[] lags, int length, double[] out, int to) {
    DoubleLanes.raise(slots, slot + ModelTable.EXPONENT * COUNT, lags, length);
    DoubleVector sill = DoubleVector.fromArray(SPECIES, slots, slot + ModelTable.SILL * COUNT);
    DoubleVector ceiling =
        DoubleVector.fromArray(SPECIES, slots, slot + ModelTable.CEILING * COUNT);
    for (int k = 0; k < length; k += COUNT) {
      ceiling
          .sub(DoubleVector.fromArray(SPECIES, lags, DoubleLanes.START + k))
          .fma(sill, DoubleVector.fromArray(SPECIES, out, to + k))
          .intoArray(out, to + k);
    }
  }

  /** {@code cos(pi h)}, by its Taylor series about the nearest even number. */
  private static void addHoleEffect(
      double[] slots, int at, double[] lags, int length, double[] out, int to) {
    DoubleVector sill = DoubleVector.fromArray(SPECIES, slots, at);
    for (int k = 0; k < length; k += COUNT) {
      DoubleVector h = DoubleVector.fromArray(SPECIES, lags, DoubleLanes.START + k);
      DoubleVector rest = h.sub(h.add(DoubleLanes.EVEN).sub(DoubleLanes.EVEN));
      DoubleVector square = rest.mul(rest);
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int n = COSINE.length - 1; n >= 0; n--) {
        sum = sum.fma(square, DoubleVector.broadcast(SPECIES, COSINE[n]));
      }
      sum.fma(sill, DoubleVector.fromArray(SPECIES, out, to + k)).intoArray(out, to + k);
    }
  }
}
