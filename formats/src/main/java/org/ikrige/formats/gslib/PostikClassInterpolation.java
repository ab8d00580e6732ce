package org.ikrige.formats.gslib;

import org.jspecify.annotations.Nullable;

/**
 * Interpolates within one class or tail by {@code postik}'s conventions. A change of support moves
 * its bounds.
 */
final class PostikClassInterpolation {
  double low;
  double high;

  private final PostikParameters.Model model;
  private final double exponent;
  private final int part;
  private final @Nullable GlobalTable table;

  /** The table's shares that the class spans, or NaN when it holds too few values for that. */
  private double fromShare = Double.NaN;

  private double toShare = Double.NaN;

  /** Takes 0 for the lower tail, 1 for the middle, and 2 for the upper tail. */
  PostikClassInterpolation(PostikParameters parameters, int part, @Nullable GlobalTable table) {
    this.part = part;
    model = parameters.models[part];
    exponent = parameters.exponents[part];
    this.table = model == PostikParameters.Model.TABLE ? table : null;
  }

  /**
   * Sets the bounds. With a tabulated model, the class uses the table from its first value in the
   * class to its last, and a tail extends to the lowest or highest allowed value.
   */
  void span(double low, double high) {
    this.low = low;
    this.high = high;
    if (table != null) {
      int size = table.values.length;
      int first = part == 0 ? -1 : GlobalTable.countBelow(table.values, low);
      int last = part == 2 ? size : GlobalTable.countBelow(table.values, high) - 1;
      boolean enough = first < last && first < size - 1 && last != size - 1;
      fromShare = !enough ? Double.NaN : first < 0 ? 0 : table.shares[first];
      toShare = !enough ? Double.NaN : last == size ? 1 : table.shares[last];
    }
  }

  boolean isLinear() {
    return model == PostikParameters.Model.LINEAR || (table != null && Double.isNaN(fromShare));
  }

  /** Returns the value that has a share of this class below it, before any bound applies. */
  double value(double share) {
    double straight = low + (high - low) * share;
    if (isLinear()) {
      return straight;
    }
    if (table == null) {
      return model == PostikParameters.Model.POWER
          ? low + (high - low) * Math.pow(share, 1 / exponent)
          : low * Math.pow(1 - share, -1 / exponent);
    }
    double global = fromShare + (toShare - fromShare) * share;
    double value = GlobalTable.lookUp(table.shares, table.values, global);
    if (global < table.shares[0]) {
      return low + (value - low) * global / table.shares[0];
    }
    return global > table.shares[table.shares.length - 1] ? Math.max(value, straight) : value;
  }

  /** Returns the share of this class below a value in it. */
  double share(double value) {
    double straight = high > low ? (value - low) / (high - low) : 1;
    if (isLinear()) {
      return straight;
    }
    if (table == null) {
      return model == PostikParameters.Model.POWER
          ? Math.pow(straight, exponent)
          : 1 - Math.pow(low / value, exponent);
    }
    double global = GlobalTable.lookUp(table.values, table.shares, value);
    if (part == 0 && value < table.values[0]) {
      global *= (value - low) / (table.values[0] - low);
    }
    double share = Math.max(0, Math.min(1, (global - fromShare) / (toShare - fromShare)));
    return value > table.values[table.values.length - 1] ? Math.max(share, straight) : share;
  }
}
