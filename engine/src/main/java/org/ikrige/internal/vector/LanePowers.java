package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.SPECIES;
import static org.ikrige.internal.vector.DoubleLanes.START;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * {@code h^w = 2^(w log2 h)} in double precision, to a relative error of about {@code 2e-16 (1 + |w
 * log2 h|)}. Unlike the library's vector power, its last bit does not change as code is compiled.
 */
final class LanePowers {
  private static final int FRACTION_BITS = 52;
  private static final int BIAS = 1023;

  /** From here to twice as much, the last bits of a double are those of a whole number. */
  private static final double WHOLE = 0x1p52;

  private static final long SQRT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));
  private static final long ONE = Double.doubleToRawLongBits(1);

  /** A smaller lag counts as 0, which keeps every power within the range of a double. */
  private static final double TINY = 0x1p-500;

  /** With {@code s = (m - 1) / (m + 1)}, {@code log2(m) / s} as a series in the square of s. */
  private static final double[] LOGARITHM = new double[11];

  /** The Taylor series of {@code 2^f}. */
  private static final double[] POWER_OF_TWO = new double[14];

  static {
    for (int n = 0; n < LOGARITHM.length; n++) {
      LOGARITHM[n] = 2 / StrictMath.log(2) / (2 * n + 1);
    }
    POWER_OF_TWO[0] = 1;
    for (int n = 1; n < POWER_OF_TWO.length; n++) {
      POWER_OF_TWO[n] = POWER_OF_TWO[n - 1] * StrictMath.log(2) / n;
    }
  }

  private LanePowers() {}

  /** Raises a run of lags to each lane's exponent, which lies from 0 to 2. */
  static void raise(double[] exponents, int at, double[] lags, int length) {
    takeLogarithms(exponents, at, lags, length);
    takePowersOfTwo(lags, length);
  }

  /** Splits {@code h = 2^k m}, with m within a factor of root 2 from 1. */
  private static void takeLogarithms(double[] exponents, int at, double[] lags, int length) {
    DoubleVector exponent = DoubleVector.fromArray(SPECIES, exponents, at);
    for (int i = START; i < START + length; i += COUNT) {
      DoubleVector h = DoubleVector.fromArray(SPECIES, lags, i);
      LongVector bits = h.reinterpretAsLongs();
      LongVector biased = bits.add(ONE - SQRT_HALF).lanewise(VectorOperators.LSHR, FRACTION_BITS);
      DoubleVector k =
          biased.or(Double.doubleToRawLongBits(WHOLE)).reinterpretAsDoubles().sub(WHOLE + BIAS);
      DoubleVector m =
          bits.sub(biased.lanewise(VectorOperators.LSHL, FRACTION_BITS))
              .add(ONE)
              .reinterpretAsDoubles();
      DoubleVector s = m.sub(1).div(m.add(1));
      DoubleVector square = s.mul(s);
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int n = LOGARITHM.length - 1; n >= 0; n--) {
        sum = sum.fma(square, DoubleVector.broadcast(SPECIES, LOGARITHM[n]));
      }
      // The least exponent of a double has the bits of 0.
      sum.fma(s, k).mul(exponent).blend(-BIAS, h.lt(TINY)).intoArray(lags, i);
    }
  }

  /** Splits {@code y = n + f} at the nearest whole number, whose power is a double's exponent. */
  private static void takePowersOfTwo(double[] values, int length) {
    for (int i = START; i < START + length; i += COUNT) {
      DoubleVector y = DoubleVector.fromArray(SPECIES, values, i);
      DoubleVector biased = y.add(WHOLE + BIAS);
      DoubleVector f = y.sub(biased.sub(WHOLE + BIAS));
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int n = POWER_OF_TWO.length - 1; n >= 0; n--) {
        sum = sum.fma(f, DoubleVector.broadcast(SPECIES, POWER_OF_TWO[n]));
      }
      biased
          .reinterpretAsLongs()
          .lanewise(VectorOperators.LSHL, FRACTION_BITS)
          .reinterpretAsDoubles()
          .mul(sum)
          .intoArray(values, i);
    }
  }
}
