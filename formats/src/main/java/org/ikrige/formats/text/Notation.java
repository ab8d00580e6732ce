package org.ikrige.formats.text;

/**
 * A way of writing decimal numbers. Unlike {@link Double#parseDouble}, none takes a type suffix,
 * hexadecimal digits or a word such as Infinity: in a data file those are mistakes.
 */
public enum Notation {
  /** {@code -1.5e3}. */
  POINT('.'),
  /** {@code -1,5e3}. */
  COMMA(','),
  /** {@code -1.5e3}, {@code -1.5D3}, and {@code 0.15-100} as Fortran prints long exponents. */
  FORTRAN('.');

  private static final char MINUS_SIGN = 0x2212;

  /** Whole numbers below this, and powers of ten to 22, are exact in a double. */
  private static final long EXACT = 1L << 53;

  private static final int EXACT_POWERS = 22;
  private static final double[] POWERS = new double[EXACT_POWERS + 1];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = 10 * POWERS[i - 1];
    }
  }

  private final char mark;

  Notation(char mark) {
    this.mark = mark;
  }

  /** The nearest double to the word, or NaN if it is not a finite number. */
  public double parse(String word) {
    return parse(word.toCharArray(), 0, word.length());
  }

  /** The nearest double to {@code text[from, to)}, or NaN if that is not a finite number. */
  public double parse(char[] text, int from, int to) {
    int first = from < to && isSign(text[from]) ? from + 1 : from;
    int markAt = -1;
    long digits = 0;
    int at = first;
    for (; at < to; at++) {
      char c = text[at];
      if (isDigit(c)) {
        digits = Math.min(10 * digits + (c - '0'), EXACT);
      } else if (c == mark && markAt < 0) {
        markAt = at;
      } else {
        break;
      }
    }
    double exponent = at == to ? 0 : exponent(text, at, to, markAt >= 0);
    if (at - first == (markAt < 0 ? 0 : 1) || Double.isNaN(exponent)) {
      return Double.NaN;
    }
    int power = (int) exponent - (markAt < 0 ? 0 : at - markAt - 1);
    double size;
    if (digits < EXACT && Math.abs(power) <= EXACT_POWERS) {
      // One operation on two exact values is correctly rounded.
      size = power < 0 ? (double) digits / POWERS[-power] : (double) digits * POWERS[power];
    } else {
      String mantissa = new String(text, first, at - first).replace(mark, '.');
      size = Double.parseDouble(mantissa + "e" + (int) exponent);
    }
    if (Double.isInfinite(size)) {
      return Double.NaN;
    }
    return first > from && text[from] != '+' ? -size : size;
  }

  private double exponent(char[] text, int from, int to, boolean afterFraction) {
    char letter = Character.toLowerCase(text[from]);
    int at = from;
    if (letter == 'e' || (this == FORTRAN && letter == 'd')) {
      at++;
    } else if (this != FORTRAN || !afterFraction || !isSign(letter)) {
      return Double.NaN;
    }
    boolean negative = false;
    if (at < to && isSign(text[at])) {
      negative = text[at++] != '+';
    }
    if (at == to) {
      return Double.NaN;
    }
    int size = 0;
    for (; at < to; at++) {
      if (!isDigit(text[at])) {
        return Double.NaN;
      }
      size = Math.min(10 * size + (text[at] - '0'), 100_000_000);
    }
    return negative ? -size : size;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isSign(char c) {
    return c == '-' || c == '+' || c == MINUS_SIGN;
  }
}
