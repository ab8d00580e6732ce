package org.ikrige;

/** A whole result in memory. Every probability of an unestimated target is NaN. */
public final class Probabilities {
  private final double[][] columns;
  private final Report report;

  Probabilities(double[][] columns, Report report) {
    this.columns = columns;
    this.report = report;
  }

  /** Returns the number of targets. */
  public int size() {
    return columns[0].length;
  }

  /** Returns the probability at or below a threshold, or of a category. */
  public double probability(int target, int indicator) {
    return columns[indicator][target];
  }

  /** Returns whether a target has an estimate. */
  public boolean isEstimated(int target) {
    return !Double.isNaN(columns[0][target]);
  }

  /** Returns a new array with one target's probability for each indicator. */
  public double[] distribution(int target) {
    double[] row = new double[columns.length];
    for (int k = 0; k < row.length; k++) {
      row[k] = columns[k][target];
    }
    return row;
  }

  /** Returns a new array with one indicator's probability at each target. */
  public double[] column(int indicator) {
    return columns[indicator].clone();
  }

  /** Returns what the run did. */
  public Report report() {
    return report;
  }
}
