package org.ikrige.internal.run;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.ikrige.Chunk;
import org.ikrige.Report;

/**
 * The results of one tile. Its columns are the corrected probabilities, then each target's number
 * of neighbours, then its outcome: the search pass that estimated it, or the code of the reason why
 * none did.
 */
public final class ResultChunk implements Chunk {
  static final int EXTRA_COLUMNS = 2;

  private static final Report.Cause[] CAUSES = Report.Cause.values();

  private final double[][] columns;
  private final long first;
  private final int size;

  ResultChunk(double[][] columns, long first, int size) {
    this.columns = columns;
    this.first = first;
    this.size = size;
  }

  static int code(Report.Cause cause) {
    return -1 - Arrays.asList(CAUSES).indexOf(cause);
  }

  /** Returns a copy of one of the engine's chunks, which stays valid. */
  public static ResultChunk copyOf(Chunk chunk) {
    ResultChunk own = (ResultChunk) chunk;
    double[][] copies = new double[own.columns.length][];
    for (int k = 0; k < copies.length; k++) {
      copies[k] = Arrays.copyOf(own.columns[k], own.size);
    }
    return new ResultChunk(copies, own.first, own.size);
  }

  /** Returns probabilities that no search made. A target with NaN counts as inactive. */
  public static ResultChunk of(double[][] probabilities, long first) {
    int size = probabilities[0].length;
    double[][] columns = Arrays.copyOf(probabilities, probabilities.length + EXTRA_COLUMNS);
    columns[columns.length - 2] = new double[size];
    columns[columns.length - 1] = new double[size];
    Arrays.setAll(
        columns[columns.length - 1],
        i -> Double.isNaN(columns[0][i]) ? code(Report.Cause.INACTIVE) : 1);
    return new ResultChunk(columns, first, size);
  }

  double[][] columns() {
    return columns;
  }

  @Override
  public long first() {
    return first;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int indicatorCount() {
    return columns.length - EXTRA_COLUMNS;
  }

  @Override
  public double probability(int target, int indicator) {
    return columns[Objects.checkIndex(indicator, indicatorCount())][
        Objects.checkIndex(target, size)];
  }

  @Override
  public void copyColumn(int indicator, double[] destination, int offset) {
    System.arraycopy(
        columns[Objects.checkIndex(indicator, indicatorCount())], 0, destination, offset, size);
  }

  @Override
  public int neighbours(int target) {
    return (int) columns[columns.length - 2][Objects.checkIndex(target, size)];
  }

  @Override
  public int pass(int target) {
    return Math.max(0, outcome(target));
  }

  @Override
  public Optional<Report.Cause> cause(int target) {
    return outcome(target) > 0 ? Optional.empty() : Optional.of(CAUSES[-1 - outcome(target)]);
  }

  private int outcome(int target) {
    return (int) columns[columns.length - 1][Objects.checkIndex(target, size)];
  }
}
