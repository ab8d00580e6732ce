package org.ikrige.formats;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Pattern;

/** Tests whether a number's digits are typical of a no-data code or of a detection limit. */
final class DigitPatterns {
  private static final Pattern NINES = Pattern.compile("9+|99[78]|9{3,}\\d{1,2}");
  private static final Pattern ONE_DIGIT_REPEATED = Pattern.compile("(\\d)\\1{3,}");
  private static final Pattern ROUND = Pattern.compile("\\d|[127]5");

  /** The limits of the integer types in which rasters are stored. */
  private static final List<Double> INTEGER_LIMITS =
      List.of(255.0, 32767.0, 32768.0, 65535.0, 2147483647.0, 2147483648.0, 4294967295.0);

  /** Values that were once stored in single precision are right to this many digits. */
  private static final MathContext SINGLE_PRECISION = new MathContext(7);

  private DigitPatterns() {}

  /**
   * Whether it is written as no-data codes are: -1, -9, -0.99, 99.9, -998, -999.25, 8888 or 32767.
   */
  static boolean likeCode(double value) {
    if (value == -1 || INTEGER_LIMITS.contains(Math.abs(value))) {
      return true;
    }
    if (value > -1 && value <= -0.99) {
      return size(value).unscaledValue().toString().matches("9+");
    }
    if (value > -9 && value < 99) {
      return false;
    }
    String digits =
        (isWhole(value) ? new BigDecimal(Math.abs(value)) : size(value)).toPlainString();
    return NINES.matcher(digits.replace(".", "")).matches()
        || ONE_DIGIT_REPEATED.matcher(digits).matches();
  }

  /** Whether it is as round as detection limits are: 0.005, 0.25, 2 or 10. */
  static boolean likeDetectionLimit(double value) {
    return ROUND.matcher(size(value).unscaledValue().toString()).matches();
  }

  /** How many decimals it needs. */
  static int decimals(double value) {
    return Math.max(0, size(value).scale());
  }

  static boolean isWhole(double value) {
    return value == Math.rint(value);
  }

  private static BigDecimal size(double value) {
    return new BigDecimal(Math.abs(value), SINGLE_PRECISION).stripTrailingZeros();
  }
}
