package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.SPECIES;
import static org.ikrige.internal.vector.DoubleLanes.START;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/** Kernels on rows laid out {@code [entry][lane]}, whose lengths count doubles. */
final class DoubleRows {
  /**
   * For each run of lanes, a vector that is 1 there and 0 elsewhere. Multiplying by one does the
   * work of a masked store, which JDK 17 runs lane by lane.
   */
  static final double[] RUNS = new double[run(COUNT, 0)];

  static {
    for (int first = 0; first < COUNT; first++) {
      for (int end = first + 1; end <= COUNT; end++) {
        Arrays.fill(RUNS, run(first, end) + first, run(first, end) + end, 1);
      }
    }
  }

  private DoubleRows() {}

  /** Returns the place in {@link #RUNS} of the lanes {@code [first, end)}. */
  static int run(int first, int end) {
    return START + (first * (COUNT + 1) + end) * COUNT;
  }

  /** Returns a buffer with this much room after {@link DoubleLanes#START}. */
  static double[] atLeast(double[] buffer, int length) {
    return buffer.length >= START + length ? buffer : new double[START + length];
  }

  /**
   * Writes each lane's dot products of {@code a} with four rows of {@code b} that lie {@code step}
   * apart. Four sums at once hide the latency of a multiply-add, and cost little more than one.
   */
  static void dots(
      double[] a, int aFrom, double[] b, int bFrom, int step, int length, double[] out, int at) {
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    for (int k = 0; k < length; k += COUNT) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, a, aFrom + k);
      s0 = DoubleVector.fromArray(SPECIES, b, bFrom + k).fma(x, s0);
      s1 = DoubleVector.fromArray(SPECIES, b, bFrom + step + k).fma(x, s1);
      s2 = DoubleVector.fromArray(SPECIES, b, bFrom + 2 * step + k).fma(x, s2);
      s3 = DoubleVector.fromArray(SPECIES, b, bFrom + 3 * step + k).fma(x, s3);
    }
    s0.intoArray(out, at);
    s1.intoArray(out, at + COUNT);
    s2.intoArray(out, at + 2 * COUNT);
    s3.intoArray(out, at + 3 * COUNT);
  }

  /** Writes each lane's dot product. The number of entries is even. */
  static void dot(double[] a, int aFrom, double[] b, int bFrom, int length, double[] out, int at) {
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    for (int k = 0; k < length; k += 2 * COUNT) {
      even =
          DoubleVector.fromArray(SPECIES, a, aFrom + k)
              .fma(DoubleVector.fromArray(SPECIES, b, bFrom + k), even);
      odd =
          DoubleVector.fromArray(SPECIES, a, aFrom + k + COUNT)
              .fma(DoubleVector.fromArray(SPECIES, b, bFrom + k + COUNT), odd);
    }
    even.add(odd).intoArray(out, at);
  }

  /** Adds to row {@code b} the row {@code a} times each lane's factor. */
  static void addMultiple(
      double[] a, int aFrom, double[] factors, int at, double[] b, int bFrom, int length) {
    DoubleVector factor = DoubleVector.fromArray(SPECIES, factors, at);
    for (int k = 0; k < length; k += COUNT) {
      DoubleVector.fromArray(SPECIES, a, aFrom + k)
          .fma(factor, DoubleVector.fromArray(SPECIES, b, bFrom + k))
          .intoArray(b, bFrom + k);
    }
  }

  /** Adds one number to each entry of a row, in a run of lanes. */
  static void addToRun(double[] values, int count, int run, double[] out) {
    DoubleVector mask = DoubleVector.fromArray(SPECIES, RUNS, run);
    for (int i = 0; i < count; i++) {
      DoubleVector.broadcast(SPECIES, values[i])
          .fma(mask, DoubleVector.fromArray(SPECIES, out, START + i * COUNT))
          .intoArray(out, START + i * COUNT);
    }
  }

  /** Sets all lanes of some entries that lie {@code step} apart. */
  static void fill(double[] out, int from, int count, int step, double value) {
    DoubleVector all = DoubleVector.broadcast(SPECIES, value);
    for (int at = from; at != from + count * step; at += step) {
      all.intoArray(out, at);
    }
  }
}
