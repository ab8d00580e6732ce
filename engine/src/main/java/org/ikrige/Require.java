package org.ikrige;

import java.math.BigDecimal;
import java.util.Arrays;
import org.ikrige.internal.math.SquareMatrices;

/**
 * Argument checks. Their messages are written for users, so a front end can show them unchanged.
 */
final class Require {
  /** Proportions that were rounded to two decimals can miss 1 by this much each. */
  static final double TYPED = 0.005;

  /** Squared lags must stay finite, and no survey comes near this. */
  private static final double LARGEST_COORDINATE = 1e15;

  private Require() {}

  static void that(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  static double finite(double value, String name) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(name + " must be a finite number, but is " + value);
    }
    return value;
  }

  static double positive(double value, String name) {
    if (finite(value, name) <= 0) {
      throw new IllegalArgumentException(name + " must be positive, but is " + text(value));
    }
    return value;
  }

  static double notNegative(double value, String name) {
    if (finite(value, name) < 0) {
      throw new IllegalArgumentException(name + " must not be negative, but is " + text(value));
    }
    return value;
  }

  static double probability(double value, String name) {
    if (!(value >= 0 && value <= 1)) {
      throw new IllegalArgumentException(name + " must lie in [0, 1], but is " + text(value));
    }
    return value;
  }

  static int atLeast(int value, int least, String name) {
    if (value < least) {
      throw new IllegalArgumentException(name + " must be at least " + least + ", but is " + value);
    }
    return value;
  }

  static double coordinate(double value, String name) {
    if (!(Math.abs(value) <= LARGEST_COORDINATE)) {
      throw new IllegalArgumentException(
          name + " must be a number between -1e15 and 1e15, but is " + value);
    }
    return value;
  }

  /** Returns a checked copy. */
  static double[] coordinates(double[] values, String axis) {
    double[] copy = values.clone();
    for (int i = 0; i < copy.length; i++) {
      if (!(Math.abs(copy[i]) <= LARGEST_COORDINATE)) {
        coordinate(copy[i], axis + " at index " + i);
      }
    }
    return copy;
  }

  static void plain(Points places) {
    that(
        !places.isMasked() && places.panel().isEmpty(),
        "sample locations cannot have a mask or panels");
  }

  static void length(int actual, int expected, String name) {
    if (actual != expected) {
      throw new IllegalArgumentException(
          name + " has " + actual + " entries, but needs " + expected);
    }
  }

  /** Returns a copy. */
  static double[][] square(double[][] matrix, int size, String name) {
    that(matrix.length == size, name + " has " + matrix.length + " rows, but needs " + size);
    for (int k = 0; k < size; k++) {
      length(matrix[k].length, size, "row " + (k + 1) + " of " + name);
    }
    return SquareMatrices.copy(matrix);
  }

  /** Returns a copy that sums to 1, given some that do but for rounding to two decimals. */
  static double[] proportions(double[] given) {
    that(given.length >= 2, "transitions need at least two categories");
    for (int k = 0; k < given.length; k++) {
      positive(given[k], "the proportion of category " + (k + 1));
    }
    double sum = Arrays.stream(given).sum();
    that(
        Math.abs(sum - 1) <= TYPED * given.length,
        "the proportions must sum to 1, but sum to " + (float) sum);
    return Arrays.stream(given).map(share -> share / sum).toArray();
  }

  /** Returns its length. */
  static double direction(double dx, double dy, double dz) {
    return positive(Math.sqrt(dx * dx + dy * dy + dz * dz), "the length of a direction");
  }

  /** The shortest plain decimal that reads back as the value. */
  static String text(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
