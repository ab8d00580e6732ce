package org.ikrige.internal.order;

import org.ikrige.Correction;

/** Turns a tile's raw estimates into valid distributions, and counts the changes. */
public final class OrderRelations {
  /** A smaller change does not show in six decimals, and may be rounding alone. */
  private static final double NOTICEABLE = 1e-6;

  /** For each indicator, the number of changes, their sum and the largest. */
  public final long[] counts;

  public final double[] sums;
  public final double[] largest;

  /** Targets with an estimate that is not finite, all of whose indicators are now NaN. */
  public long unestimated;

  private final Correction correction;
  private final boolean categorical;
  private final double[] global;
  private final double[] raw;
  private final double[] valid;
  private final Projections projections;

  public OrderRelations(Correction correction, boolean categorical, double[] global) {
    this.correction = correction;
    this.categorical = categorical;
    this.global = global;
    counts = new long[global.length];
    sums = new double[global.length];
    largest = new double[global.length];
    raw = new double[global.length];
    valid = new double[global.length];
    projections = new Projections(global.length);
  }

  /** Corrects {@code columns[indicator][0, size)} in place. */
  public void correct(double[][] columns, int size) {
    for (int target = 0; target < size; target++) {
      correctOne(columns, target);
    }
  }

  private void correctOne(double[][] columns, int target) {
    double sum = 0;
    for (int k = 0; k < raw.length; k++) {
      raw[k] = columns[k][target];
      sum += raw[k];
    }
    // Tested before any clipping, which would hide a failed solve.
    if (!Double.isFinite(sum)) {
      unestimated++;
      for (double[] column : columns) {
        column[target] = Double.NaN;
      }
      return;
    }
    if (correction == Correction.LEAST_SQUARES) {
      projections.project(raw, categorical, valid);
    } else if (categorical) {
      rescale();
    } else {
      average();
    }
    for (int k = 0; k < raw.length; k++) {
      double change = Math.abs(valid[k] - raw[k]);
      if (change > NOTICEABLE) {
        counts[k]++;
        sums[k] += change;
        largest[k] = change > largest[k] ? change : largest[k];
      }
      if (correction != Correction.NONE) {
        columns[k][target] = valid[k];
      }
    }
  }

  private void average() {
    double rising = 0;
    for (int k = 0; k < raw.length; k++) {
      rising = Math.max(rising, Math.min(1, raw[k]));
      valid[k] = rising;
    }
    double falling = 1;
    for (int k = raw.length - 1; k >= 0; k--) {
      falling = Math.min(falling, Math.max(0, raw[k]));
      valid[k] = 0.5 * (valid[k] + falling);
    }
  }

  private void rescale() {
    double sum = 0;
    for (int k = 0; k < raw.length; k++) {
      valid[k] = Math.max(0, Math.min(1, raw[k]));
      sum += valid[k];
    }
    for (int k = 0; k < raw.length; k++) {
      valid[k] = sum > 0 ? valid[k] / sum : global[k];
    }
  }
}
