package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import org.ikrige.Shape;
import org.ikrige.internal.backend.Models;

/**
 * Covariances with one system in each lane. Points are {@code [point][axis][lane]}, and a slot of
 * {@link Models} is {@code [parameter][lane]}.
 *
 * <p>A shape's kernel runs over squared lags that lie one vector apart. Keeping it apart from the
 * lags gives short dependency chains, and each shape is compiled only when a model has it.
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

  /** Writes the squared lags from one point to {@code count} others, {@code step} apart. */
  static void squaredLags(
      double[] points, int one, int others, int count, double[] out, int to, int step) {
    DoubleVector u = DoubleVector.fromArray(SPECIES, points, one);
    DoubleVector v = DoubleVector.fromArray(SPECIES, points, one + COUNT);
    DoubleVector w = DoubleVector.fromArray(SPECIES, points, one + 2 * COUNT);
    for (int j = 0; j < count; j++) {
      DoubleVector du = DoubleVector.fromArray(SPECIES, points, others + j * POINT).sub(u);
      DoubleVector dv = DoubleVector.fromArray(SPECIES, points, others + j * POINT + COUNT).sub(v);
      DoubleVector dw =
          DoubleVector.fromArray(SPECIES, points, others + j * POINT + 2 * COUNT).sub(w);
      dw.fma(dw, dv.fma(dv, du.mul(du))).intoArray(out, to + j * step);
    }
  }

  /** Adds to {@code out} the slot's covariance at each of a run of squared lags. */
  static void add(
      Shape shape, double[] slots, int slot, double[] lags, int length, double[] out, int to) {
    int sill = slot + Models.SILL * COUNT;
    switch (shape) {
      case SPHERICAL -> addSpherical(slots, sill, lags, length, out, to);
      case EXPONENTIAL -> {
        takeRoots(lags, length);
        addDecay(slots, sill, lags, length, out, to);
      }
      case GAUSSIAN -> addDecay(slots, sill, lags, length, out, to);
      case POWER -> addPower(slots, slot, lags, length, out, to);
      case HOLE_EFFECT -> addHoleEffect(slots, sill, lags, length, out, to);
    }
  }

  /** {@code 1 - h (1.5 - 0.5 h^2)}, which is exactly zero at {@code h = 1}, where h is capped. */
  private static void addSpherical(
      double[] slots, int at, double[] lags, int length, double[] out, int to) {
    DoubleVector sill = DoubleVector.fromArray(SPECIES, slots, at);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    DoubleVector half = DoubleVector.broadcast(SPECIES, (double) 0.5);
    DoubleVector linear = DoubleVector.broadcast(SPECIES, (double) -1.5);
    for (int k = 0; k < length; k += COUNT) {
      DoubleVector squared = DoubleVector.fromArray(SPECIES, lags, DoubleLanes.START + k);
      squared = squared.blend(one, squared.compare(VectorOperators.GT, one));
      squared
          .sqrt()
          .fma(squared.fma(half, linear), one)
          .fma(sill, DoubleVector.fromArray(SPECIES, out, to + k))
          .intoArray(out, to + k);
    }
  }

  private static void takeRoots(double[] lags, int length) {
    for (int k = DoubleLanes.START; k < DoubleLanes.START + length; k += COUNT) {
      DoubleVector.fromArray(SPECIES, lags, k).sqrt().intoArray(lags, k);
    }
  }

  /**
   * {@code exp(-3 t)}, as the 32nd power of the Taylor polynomial of degree 9 at {@code -3 t / 32}.
   * Its relative error grows with t only where the value is already tiny, so the absolute error
   * stays below 1e-14. Unlike the library's, its last bit does not change as code is compiled.
   */
  private static void addDecay(
      double[] slots, int at, double[] lags, int length, double[] out, int to) {
    DoubleVector sill = DoubleVector.fromArray(SPECIES, slots, at);
    DoubleVector cap = DoubleVector.broadcast(SPECIES, 13);
    DoubleVector scale = DoubleVector.broadcast(SPECIES, (double) (-3 / 32.0));
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    DoubleVector c2 = DoubleVector.broadcast(SPECIES, (double) (1 / 2.0));
    DoubleVector c3 = DoubleVector.broadcast(SPECIES, (double) (1 / 6.0));
    DoubleVector c4 = DoubleVector.broadcast(SPECIES, (double) (1 / 24.0));
    DoubleVector c5 = DoubleVector.broadcast(SPECIES, (double) (1 / 120.0));
    DoubleVector c6 = DoubleVector.broadcast(SPECIES, (double) (1 / 720.0));
    DoubleVector c7 = DoubleVector.broadcast(SPECIES, (double) (1 / 5040.0));
    DoubleVector c8 = DoubleVector.broadcast(SPECIES, (double) (1 / 40320.0));
    DoubleVector c9 = DoubleVector.broadcast(SPECIES, (double) (1 / 362880.0));
    for (int k = 0; k < length; k += COUNT) {
      DoubleVector t = DoubleVector.fromArray(SPECIES, lags, DoubleLanes.START + k);
      DoubleVector y = t.blend(cap, t.compare(VectorOperators.GT, cap)).mul(scale);
      DoubleVector y2 = y.mul(y);
      DoubleVector p = y.fma(c9, c8).fma(y2, y.fma(c7, c6)).fma(y2, y.fma(c5, c4));
      p = p.fma(y2, y.fma(c3, c2)).fma(y2, y).add(one);
      p = p.mul(p);
      p = p.mul(p);
      p = p.mul(p);
      p = p.mul(p);
      p.mul(p).fma(sill, DoubleVector.fromArray(SPECIES, out, to + k)).intoArray(out, to + k);
    }
  }

  /** Lane by lane, because the library's vector power changes its last bit when compiled. */
  private static void addPower(
      double[] slots, int slot, double[] lags, int length, double[] out, int to) {
    for (int k = 0; k < length; k++) {
      int own = slot + k % COUNT;
      var power = Math.pow(lags[DoubleLanes.START + k], slots[own + Models.EXPONENT * COUNT] / 2);
      var below = slots[own + Models.CEILING * COUNT] - power;
      out[to + k] += (double) (slots[own + Models.SILL * COUNT] * below);
    }
  }

  private static void addHoleEffect(
      double[] slots, int sill, double[] lags, int length, double[] out, int to) {
    for (int k = 0; k < length; k++) {
      var wave = Math.cos(Math.PI * Math.sqrt(lags[DoubleLanes.START + k]));
      out[to + k] += (double) (slots[sill + k % COUNT] * wave);
    }
  }
}
