package org.ikrige.modelling.internal.pairs;

import java.util.Arrays;
import org.ikrige.modelling.internal.numeric.Hashing;
import org.ikrige.modelling.internal.samples.OccupiedCells;
import org.ikrige.modelling.internal.samples.SampleArrays;

/**
 * The candidate pairs for the lags up to some length: those within one cell, or two adjacent cells,
 * of a grid with that spacing.
 *
 * <p>Each pair of cells is a stratum, and gives at most a fixed number of pairs: the largest that
 * keeps the total within a budget. So dense clusters are thinned first, and sparse areas keep their
 * pairs. The samples come in a random order, so any fixed pattern of positions is a random choice.
 */
final class OctavePairSampler {
  /** Takes two samples, and the number of candidate pairs that they represent. */
  interface Visitor {
    void accept(int first, int second, long times);
  }

  /** Cells are this much wider than the longest lag, so that rounding loses no pair. */
  private static final double WIDENING = 1 + 1e-6;

  final double longest;

  private final OccupiedCells cells = new OccupiedCells();

  /** The samples, cell by cell. */
  private final int[] members;

  private final int[] cellStart;

  /** The keys of the steps to the cell itself and to half of its neighbours. */
  private final long[] steps;

  /** The most pairs that a stratum gives, or {@code Long.MAX_VALUE} when all are affordable. */
  private final long quota;

  /** Samples with different {@code groups} never share a cell or make a pair. */
  OctavePairSampler(SampleArrays arrays, int[] groups, double longest, long budget) {
    this.longest = longest;
    int[] cellOf = new int[arrays.size];
    for (int i = 0; i < arrays.size; i++) {
      long key = groups[i];
      for (int axis = 0; axis < arrays.dimensions; axis++) {
        double offset = arrays.places[axis][i] - arrays.lowest[axis];
        key = OccupiedCells.fold(key, (long) (offset / (longest * WIDENING)));
      }
      cellOf[i] = cells.add(key);
    }
    cellStart = new int[cells.count()];
    for (int cell = 1; cell < cellStart.length; cell++) {
      cellStart[cell] = cellStart[cell - 1] + cells.size(cell - 1);
    }
    members = new int[arrays.size];
    int[] next = cellStart.clone();
    for (int i = 0; i < arrays.size; i++) {
      members[next[cellOf[i]]++] = i;
    }
    steps = forwardSteps(arrays.dimensions);
    quota = largestQuota(budget);
  }

  /** Of the 3^d steps in lexical order, zero and those after it reach each stratum once. */
  private static long[] forwardSteps(int dimensions) {
    long[] all = {0};
    for (int axis = 0; axis < dimensions; axis++) {
      all =
          Arrays.stream(all)
              .flatMap(
                  key -> Arrays.stream(new long[] {-1, 0, 1}).map(i -> OccupiedCells.fold(key, i)))
              .toArray();
    }
    return Arrays.copyOfRange(all, all.length / 2, all.length);
  }

  /** Returns the largest power of two that keeps the pairs within the budget, but at least 1. */
  private long largestQuota(long budget) {
    // Entry k is for the strata with more than 2^(k - 1) pairs and at most 2^k.
    long[] strata = new long[Long.SIZE];
    long[] pairs = new long[Long.SIZE];
    for (int cell = 0; cell < cells.count(); cell++) {
      for (long step : steps) {
        long count = pairsIn(cell, cells.neighbour(cell, step));
        if (count > 0) {
          int k = Long.SIZE - Long.numberOfLeadingZeros(count - 1);
          strata[k]++;
          pairs[k] += count;
        }
      }
    }
    long whole = pairs[0];
    long larger = Arrays.stream(strata, 1, strata.length).sum();
    for (int k = 1; larger > 0; k++) {
      whole += pairs[k];
      larger -= strata[k];
      if (whole + (larger << k) > budget) {
        return 1L << (k - 1);
      }
    }
    return Long.MAX_VALUE;
  }

  private long pairsIn(int cell, int other) {
    long size = cells.size(cell);
    return other < 0 ? 0 : other == cell ? size * (size - 1) / 2 : size * cells.size(other);
  }

  /** Returns whether some candidate pairs are skipped. */
  boolean isSampled() {
    return quota < Long.MAX_VALUE;
  }

  /** Visits the chosen pairs of one of some equal parts of the cells, and returns their number. */
  long visit(int part, int parts, Visitor visitor) {
    long visited = 0;
    for (int cell = part; cell < cells.count(); cell += parts) {
      for (int step = 0; step < steps.length; step++) {
        int other = cells.neighbour(cell, steps[step]);
        long count = pairsIn(cell, other);
        if (count > 0) {
          long times = (count - 1) / quota + 1;
          // Rounding up or down at random leaves count / times pairs on average.
          long rounding = Math.floorMod(Hashing.mix((long) cell * steps.length + step), times);
          long chosen = (count + rounding) / times;
          boolean larger = cells.size(cell) >= cells.size(other);
          visitStratum(larger ? cell : other, larger ? other : cell, chosen, times, visitor);
          visited += chosen;
        }
      }
    }
    return visited;
  }

  /**
   * Walks the wrapped diagonals of the table of pairs. Each diagonal uses every sample of the
   * larger cell once, which gives a smaller variance than drawing pairs independently.
   */
  private void visitStratum(int larger, int smaller, long chosen, long times, Visitor visitor) {
    int rows = cells.size(larger);
    int columns = cells.size(smaller);
    int firstRow = cellStart[larger];
    int firstColumn = cellStart[smaller];
    int diagonal = larger == smaller ? 1 : 0;
    for (long left = chosen; left > 0; left -= rows) {
      int length = (int) Math.min(rows, left);
      int column = diagonal++;
      for (int row = 0; row < length; row++) {
        visitor.accept(members[firstRow + row], members[firstColumn + column], times);
        column = column + 1 == columns ? 0 : column + 1;
      }
    }
  }
}
