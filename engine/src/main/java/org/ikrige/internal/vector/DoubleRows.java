package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** Kernels on rows laid out {@code [entry][lane]}, whose lengths count doubles. */
final class DoubleRows {
  private DoubleRows() {}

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
}
