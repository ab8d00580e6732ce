package org.ikrige.internal.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.ikrige.internal.backend.ConditionLimits;

/** The vectors of double precision: their width, their place in an array, and their limits. */
final class DoubleLanes {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int COUNT = SPECIES.length();
  static final int BITS = SPECIES.vectorBitSize();

  /** Whether there are 32 vector registers, as with AVX-512 and on Arm, and not 16. */
  static final boolean MANY_REGISTERS =
      BITS == 512 || "aarch64".equals(System.getProperty("os.arch"));

  /**
   * Where buffers start. An array's header takes 16 bytes, so 48 more put every vector within one
   * cache line whenever the array itself is aligned, as under -XX:ObjectAlignmentInBytes=64.
   */
  static final int START = 48 / Double.BYTES;

  /** Whether the rounding of places can matter. */
  static final boolean COARSE_PLACES = false;

  /** Adding this to a lag rounds it to an even number. */
  static final double EVEN = 0x1p53;

  private DoubleLanes() {}

  /** Raises a run of lags to each lane's exponent. */
  static void raise(double[] exponents, int at, double[] lags, int length) {
    LanePowers.raise(exponents, at, lags, length);
  }

  /** Takes the trace of the inverse, and the extent that {@link DoubleNeighbours} measures. */
  static boolean isTrusted(double trace, int order, double extent) {
    return trace < ConditionLimits.LARGEST_TRACE;
  }

  /**
   * {@code exp(-3 t)}, as the 32nd power of the Taylor polynomial of degree 9 at {@code -3 t / 32}.
   * Its relative error grows with t only where the value is already tiny, so the absolute error
   * stays below 1e-14. Unlike the library's, its last bit does not change as code is compiled.
   */
  static void addDecay(double[] slots, int at, double[] lags, int length, double[] out, int to) {
    DoubleVector sill = DoubleVector.fromArray(SPECIES, slots, at);
    DoubleVector cap = DoubleVector.broadcast(SPECIES, 12);
    DoubleVector least = DoubleVector.broadcast(SPECIES, -3 * 12 / 32.0);
    DoubleVector scale = DoubleVector.broadcast(SPECIES, 3 / 64.0);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    DoubleVector c2 = DoubleVector.broadcast(SPECIES, 1 / 2.0);
    DoubleVector c3 = DoubleVector.broadcast(SPECIES, 1 / 6.0);
    DoubleVector c4 = DoubleVector.broadcast(SPECIES, 1 / 24.0);
    DoubleVector c5 = DoubleVector.broadcast(SPECIES, 1 / 120.0);
    DoubleVector c6 = DoubleVector.broadcast(SPECIES, 1 / 720.0);
    DoubleVector c7 = DoubleVector.broadcast(SPECIES, 1 / 5040.0);
    DoubleVector c8 = DoubleVector.broadcast(SPECIES, 1 / 40320.0);
    DoubleVector c9 = DoubleVector.broadcast(SPECIES, 1 / 362880.0);
    for (int k = 0; k < length; k += COUNT) {
      // With d = cap - t, d + |d| caps t without a comparison.
      DoubleVector d = cap.sub(DoubleVector.fromArray(SPECIES, lags, START + k));
      DoubleVector y = d.add(d.abs()).fma(scale, least);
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
}
