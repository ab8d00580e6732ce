package org.ikrige.modelling;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Checks of arguments, and numbers short enough to be read and edited. */
final class Numbers {
  private Numbers() {}

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  static double positive(double value, String name) {
    require(
        value > 0 && Double.isFinite(value), name + " must be a positive number, but is " + value);
    return value;
  }

  static int threads(int count) {
    require(count >= 1, "the number of threads must be at least 1");
    return count;
  }

  /** Returns well scrambled bits. This is the finaliser of SplitMix64. */
  static long mix(long bits) {
    long mixed = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }

  static double significant(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
  }

  /** Returns a number for a message, in three digits. */
  static String text(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  static double decimals(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).doubleValue();
  }

  /** Returns the number with the fewest digits in {@code [low, high)}. */
  static double roundest(double low, double high) {
    for (int places = -16; places <= 30; places++) {
      double candidate =
          BigDecimal.valueOf(low).setScale(places, RoundingMode.CEILING).doubleValue();
      if (candidate < high) {
        return candidate;
      }
    }
    return low;
  }
}
