package org.ikrige.internal.correction;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ikrige.Correction;

/**
 * Turns a tile's raw estimates into valid distributions, and counts the changes.
 *
 * <p>It works on strips of targets laid out {@code [indicator][target]}, in loops simple enough for
 * the compiler to vectorize.
 */
public final class OrderRelations {
  /** A smaller change does not show in six decimals, and may be rounding alone. */
  private static final double NOTICEABLE = 1e-6;

  private static final int STRIP = 256;

  /** For each indicator, the number of changes, their sum and the largest. */
  public final long[] counts;

  public final double[] sums;
  public final double[] largest;

  private final Correction correction;
  private final boolean categorical;

  /** The buffers for strips, which are made at their first use. */
  private double[][] raw = new double[0][];

  private double[][] valid = new double[0][];
  private double[] totals = new double[0];
  private double[] running = new double[0];
  private final Projections projections;

  public OrderRelations(Correction correction, boolean categorical, int indicatorCount) {
    this.correction = correction;
    this.categorical = categorical;

    counts = new long[indicatorCount];
    sums = new double[indicatorCount];
    largest = new double[indicatorCount];

    projections = new Projections(indicatorCount, categorical);
  }

  /** Sets the counts of changes back to zero. */
  public void clearCounts() {
    Arrays.fill(counts, 0);
    Arrays.fill(sums, 0);
    Arrays.fill(largest, 0);
  }

  /**
   * Writes to {@code out} the corrected {@code columns[indicator][0, size)}. A target with any
   * estimate that is not finite gets NaN for all.
   *
   * @param otherwise by position, the probabilities of categories when none has a positive estimate
   */
  public void correct(
      double[][] columns, int size, IntFunction<double[]> otherwise, double[][] out) {
    if (raw.length == 0) {
      raw = new double[counts.length][STRIP];
      valid = new double[counts.length][STRIP];
      totals = new double[STRIP];
      running = new double[STRIP];
    }
    for (int from = 0; from < size; from += STRIP) {
      correctStrip(columns, from, Math.min(STRIP, size - from), otherwise, out);
    }
  }

  /**
   * Corrects the finite estimates of one target.
   *
   * @param otherwise the probabilities of categories when none has a positive estimate
   */
  public void correct(double[] estimates, double[] otherwise, double[] out) {
    if (correction == Correction.LEAST_SQUARES) {
      projections.project(estimates, out);
    } else if (categorical) {
      rescale(estimates, otherwise, out);
    } else {
      average(estimates, out);
    }
    for (int k = 0; k < out.length; k++) {
      double change = Math.abs(out[k] - estimates[k]);
      if (change > NOTICEABLE) {
        counts[k]++;
        sums[k] += change;
        largest[k] = Math.max(largest[k], change);
      }
    }
    if (correction == Correction.NONE) {
      System.arraycopy(estimates, 0, out, 0, out.length);
    }
  }

  private static void average(double[] estimates, double[] out) {
    double rising = 0;
    for (int k = 0; k < out.length; k++) {
      rising = Math.max(rising, Math.min(1, estimates[k]));
      out[k] = rising;
    }
    double falling = 1;
    for (int k = out.length - 1; k >= 0; k--) {
      falling = Math.min(falling, Math.max(0, estimates[k]));
      out[k] = 0.5 * (out[k] + falling);
    }
  }

  private static void rescale(double[] estimates, double[] otherwise, double[] out) {
    double sum = 0;
    for (int k = 0; k < out.length; k++) {
      out[k] = Math.max(0, Math.min(1, estimates[k]));
      sum += out[k];
    }
    for (int k = 0; k < out.length; k++) {
      out[k] = sum > 0 ? out[k] / sum : otherwise[k];
    }
  }

  private void correctStrip(
      double[][] columns, int from, int size, IntFunction<double[]> otherwise, double[][] out) {
    Arrays.fill(totals, 0);
    for (int k = 0; k < raw.length; k++) {
      System.arraycopy(columns[k], from, raw[k], 0, size);
      add(raw[k], totals);
    }
    blankFailures(raw, size);
    if (correction == Correction.LEAST_SQUARES) {
      projections.project(raw, size, valid);
    } else if (categorical) {
      rescale(from, size, otherwise);
    } else {
      average();
    }
    blankFailures(valid, size);
    for (int k = 0; k < raw.length; k++) {
      count(k, size);
      System.arraycopy(correction == Correction.NONE ? raw[k] : valid[k], 0, out[k], from, size);
    }
  }

  /** Goes by the raw totals, since clipping would hide a failed solve. */
  private void blankFailures(double[][] strip, int size) {
    for (int i = 0; i < size; i++) {
      if (!Double.isFinite(totals[i])) {
        for (double[] column : strip) {
          column[i] = Double.NaN;
        }
      }
    }
  }

  private void count(int k, int size) {
    double[] before = raw[k];
    double[] after = valid[k];
    int count = 0;
    double sum = 0;
    double most = largest[k];
    for (int i = 0; i < size; i++) {
      double change = Math.abs(after[i] - before[i]);
      if (change > NOTICEABLE) {
        count++;
        sum += change;
        if (change > most) {
          most = change;
        }
      }
    }
    counts[k] += count;
    sums[k] += sum;
    largest[k] = most;
  }

  private void average() {
    Arrays.fill(running, 0);
    for (int k = 0; k < raw.length; k++) {
      rise(raw[k], running, valid[k]);
    }
    Arrays.fill(running, 1);
    for (int k = raw.length - 1; k >= 0; k--) {
      fall(raw[k], running, valid[k]);
    }
  }

  private static void add(double[] values, double[] totals) {
    for (int i = 0; i < STRIP; i++) {
      totals[i] += values[i];
    }
  }

  private static void rise(double[] raw, double[] highest, double[] valid) {
    for (int i = 0; i < STRIP; i++) {
      double rising = Math.max(highest[i], Math.min(1, raw[i]));
      highest[i] = rising;
      valid[i] = rising;
    }
  }

  private static void fall(double[] raw, double[] lowest, double[] valid) {
    for (int i = 0; i < STRIP; i++) {
      double falling = Math.min(lowest[i], Math.max(0, raw[i]));
      lowest[i] = falling;
      valid[i] = 0.5 * (valid[i] + falling);
    }
  }

  private void rescale(int from, int size, IntFunction<double[]> otherwise) {
    for (int i = 0; i < size; i++) {
      double sum = 0;
      for (int k = 0; k < raw.length; k++) {
        valid[k][i] = Math.max(0, Math.min(1, raw[k][i]));
        sum += valid[k][i];
      }
      for (int k = 0; k < raw.length; k++) {
        valid[k][i] = sum == 0 ? otherwise.apply(from + i)[k] : valid[k][i] / sum;
      }
    }
  }
}
