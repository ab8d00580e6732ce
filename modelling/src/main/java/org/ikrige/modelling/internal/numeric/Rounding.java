package org.ikrige.modelling.internal.numeric;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Rounds numbers so that they are easy to read and edit. */
public final class Rounding {
  private Rounding() {}

  public static double significant(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
  }

  /** Returns a number for a message, in three digits. */
  public static String text(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  public static double decimals(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).doubleValue();
  }

  /** Returns the number with the fewest digits in {@code [low, high)}. */
  public static double shortestIn(double low, double high) {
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
