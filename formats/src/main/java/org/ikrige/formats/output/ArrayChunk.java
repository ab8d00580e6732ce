package org.ikrige.formats.output;

import java.util.List;
import java.util.Optional;
import org.ikrige.Chunk;
import org.ikrige.Report;
import org.jspecify.annotations.Nullable;

/** Probabilities in arrays of their own: read from a file, or kept until a run has ended. */
public final class ArrayChunk implements Chunk {
  private static final List<Report.Cause> CAUSES = List.of(Report.Cause.values());

  /** {@code [indicator][target]}. */
  public final double[][] columns;

  private final long first;
  private final int[] neighbours;
  private final int[] passes;
  private final byte[] causes;

  /** Makes room for consecutive targets. */
  public ArrayChunk(long first, int size, int indicators) {
    this.first = first;
    columns = new double[indicators][size];
    neighbours = new int[size];
    passes = new int[size];
    causes = new byte[size];
  }

  /** Takes the targets that another chunk has in common with this one. */
  public ArrayChunk copy(Chunk other) {
    long end = Math.min(first + size(), other.first() + other.size());
    for (long target = Math.max(first, other.first()); target < end; target++) {
      int from = (int) (target - other.first());
      int to = (int) (target - first);
      for (int k = 0; k < columns.length; k++) {
        columns[k][to] = other.probability(from, k);
      }
      describe(to, other.neighbours(from), other.pass(from), other.cause(from).orElse(null));
    }
    return this;
  }

  /** Sets what the search made of a target. */
  public void describe(int target, int found, int pass, Report.@Nullable Cause cause) {
    neighbours[target] = found;
    passes[target] = pass;
    causes[target] = (byte) (cause == null ? 0 : CAUSES.indexOf(cause) + 1);
  }

  @Override
  public long first() {
    return first;
  }

  @Override
  public int size() {
    return passes.length;
  }

  @Override
  public int indicatorCount() {
    return columns.length;
  }

  @Override
  public double probability(int target, int indicator) {
    return columns[indicator][target];
  }

  @Override
  public void copyColumn(int indicator, double[] destination, int offset) {
    System.arraycopy(columns[indicator], 0, destination, offset, size());
  }

  @Override
  public int neighbours(int target) {
    return neighbours[target];
  }

  @Override
  public int pass(int target) {
    return passes[target];
  }

  @Override
  public Optional<Report.Cause> cause(int target) {
    return causes[target] == 0 ? Optional.empty() : Optional.of(CAUSES.get(causes[target] - 1));
  }
}
