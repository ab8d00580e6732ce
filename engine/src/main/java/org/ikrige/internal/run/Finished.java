package org.ikrige.internal.run;

import java.util.Objects;
import org.ikrige.Chunk;

/** A tile's corrected probabilities, {@code [indicator][position]}, on their way to the sink. */
final class Finished implements Chunk {
  private final double[][] columns;
  private final long first;
  private final int size;

  Finished(double[][] columns, long first, int size) {
    this.columns = columns;
    this.first = first;
    this.size = size;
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
  public double probability(int target, int indicator) {
    return columns[indicator][Objects.checkIndex(target, size)];
  }

  @Override
  public void copyColumn(int indicator, double[] destination, int offset) {
    System.arraycopy(columns[indicator], 0, destination, offset, size);
  }
}
