package org.ikrige.internal.cokriging;

import org.ikrige.internal.dense.SystemStack;

/**
 * Writes cokriging matrices into a stack. A point has a row for each of its independent indicators,
 * and the block of points i and j holds the covariances from i as the tail to j as the head. It
 * serves one thread.
 */
public final class CokrigingAssembly {
  private final IndependentIndicators independent;
  private final CrossCovariances covariances;
  private final int size;
  private final double[] block;

  public CokrigingAssembly(CokrigingModel cokrigingModel, CrossCovariances covariances) {
    this.covariances = covariances;
    independent = cokrigingModel.independent;
    size = cokrigingModel.size;
    block = new double[size * size];
  }

  /** Returns the order of the system of the points {@code ids[from, to)}. */
  public static int order(int[][] rows, int[] ids, int from, int to) {
    int order = 0;
    for (int i = from; i < to; i++) {
      order += rows[ids[i]].length;
    }
    return order;
  }

  /**
   * Fills a matrix and, in ordinary cokriging, a constraint for each independent mean.
   *
   * @param rows each point's independent indicators
   */
  public void fill(
      SystemStack stack,
      int system,
      double[] places,
      int[][] rows,
      int[] ids,
      int from,
      int to,
      boolean ordinary) {
    int row = 0;
    for (int i = from; i < to; i++) {
      int[] tail = rows[ids[i]];
      int column = 0;
      for (int j = from; j <= i; j++) {
        int[] head = rows[ids[j]];
        between(places, 3 * ids[i], places, 3 * ids[j], i == j);
        for (int a = 0; a < tail.length; a++) {
          int at = stack.row(system, row + a) + column;
          for (int b = 0; b < head.length; b++) {
            stack.matrices[at + b] = block[tail[a] * size + head[b]];
          }
        }
        column += head.length;
      }
      for (int k : tail) {
        for (int c = 0; ordinary && c < independent.kept.length; c++) {
          stack.sides[stack.constraint(system, c) + row] = independent.loadings[k][c];
        }
        row++;
      }
    }
  }

  /** Returns the covariances {@code [tail][head]} of two points, valid until the next call. */
  public double[] between(double[] tails, int tail, double[] heads, int head, boolean same) {
    covariances.at(
        heads[head] - tails[tail],
        heads[head + 1] - tails[tail + 1],
        heads[head + 2] - tails[tail + 2],
        same,
        block);
    return block;
  }
}
