package org.ikrige.modelling.internal.support;

/** Checks of arguments, which throw {@link IllegalArgumentException}. */
public final class Arguments {
  private Arguments() {}

  public static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  public static double positive(double value, String name) {
    require(
        value > 0 && Double.isFinite(value), name + " must be a positive number, but is " + value);
    return value;
  }

  public static int threads(int count) {
    require(count >= 1, "the number of threads must be at least 1");
    return count;
  }
}
