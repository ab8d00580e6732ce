package org.ikrige;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A whole result in memory. Every probability of an unestimated target is NaN. */
public final class Probabilities {
  /** {@code [chunk][indicator][target]}. Each worker allocates the chunks that it fills. */
  private final List<double[][]> chunks;

  /** Each chunk's first target, and then the number of targets. */
  private final int[] starts;

  private final int indicatorCount;
  private final Report report;

  Probabilities(List<double[][]> chunks, int indicatorCount, Report report) {
    this.chunks = chunks;
    this.indicatorCount = indicatorCount;
    this.report = report;
    starts = new int[chunks.size() + 1];
    for (int i = 0; i < chunks.size(); i++) {
      starts[i + 1] = starts[i] + chunks.get(i)[0].length;
    }
  }

  /** Returns the number of targets. */
  public int size() {
    return starts[chunks.size()];
  }

  /** Returns the probability at or below a threshold, or of a category. */
  public double probability(int target, int indicator) {
    int found = Arrays.binarySearch(starts, Objects.checkIndex(target, size()));
    int chunk = found >= 0 ? found : -found - 2;
    return chunks.get(chunk)[indicator][target - starts[chunk]];
  }

  /** Returns whether a target has an estimate. */
  public boolean isEstimated(int target) {
    return !Double.isNaN(probability(target, 0));
  }

  /** Returns a new array with one target's probability for each indicator. */
  public double[] distribution(int target) {
    double[] row = new double[indicatorCount];
    Arrays.setAll(row, k -> probability(target, k));
    return row;
  }

  /** Returns a new array with one indicator's probability at each target. */
  public double[] column(int indicator) {
    Objects.checkIndex(indicator, indicatorCount);
    double[] column = new double[size()];
    for (int i = 0; i < chunks.size(); i++) {
      System.arraycopy(chunks.get(i)[indicator], 0, column, starts[i], starts[i + 1] - starts[i]);
    }
    return column;
  }

  /** Returns what the run did. */
  public Report report() {
    return report;
  }
}
