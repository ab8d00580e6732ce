package org.ikrige.internal.cokriging;

import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.dense.SystemStack;

/**
 * Writes cokriging matrices into a stack. A point has a row for each of its independent indicators,
 * and the block of points i and j holds the covariances from i as the tail to j as the head. Lags
 * are evaluated many at a time, so that they fill the SIMD lanes. It serves one thread.
 */
public final class CokrigingAssembly {
  /** The covariances of the lags that are evaluated together stay within this many numbers. */
  private static final int ENTRIES = 1 << 12;

  private static final int FEWEST_LAGS = 16;

  private final CokrigingModel cokrigingModel;
  private final CrossCovariances covariances;
  private final int size;

  /** The most lags of a matrix that are evaluated together. */
  private final int capacity;

  /** For each waiting pair of a matrix: its tail, its head, and where its block starts. */
  private final int[] pairs;

  private double[] lags;

  /** {@code [lag][tail][head]}. */
  private double[] blocks;

  public CokrigingAssembly(CokrigingModel cokrigingModel, CrossCovariances covariances) {
    this.cokrigingModel = cokrigingModel;
    this.covariances = covariances;
    size = cokrigingModel.size;
    capacity = Math.max(FEWEST_LAGS, ENTRIES / (size * size));
    pairs = new int[3 * capacity];
    lags = new double[3 * capacity];
    blocks = new double[capacity * size * size];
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
   * Fills a set's matrix and, in ordinary cokriging, a constraint for each independent mean.
   *
   * @param rows each point's independent indicators
   */
  public void fill(SystemStack stack, int system, Batch batch, int set, int[][] rows) {
    double[] places = batch.problem.samples.places;
    int[] ids = batch.ids;
    int waiting = 0;
    int row = 0;
    for (int i = batch.idStart[set]; i < batch.idStart[set + 1]; i++) {
      int at = stack.row(system, row);
      for (int j = batch.idStart[set]; j <= i; j++) {
        if (waiting == capacity) {
          writeBlocks(stack, rows, waiting);
          waiting = 0;
        }
        pairs[3 * waiting] = ids[i];
        pairs[3 * waiting + 1] = ids[j];
        pairs[3 * waiting + 2] = at;
        setLag(waiting++, places, 3 * ids[i], places, 3 * ids[j]);
        at += rows[ids[j]].length;
      }
      for (int k : rows[ids[i]]) {
        double[] loadings = cokrigingModel.independent.loadings[k];
        for (int c = 0; batch.problem.ordinary && c < loadings.length; c++) {
          stack.sides[stack.constraint(system, c) + row] = loadings[c];
        }
        row++;
      }
    }
    writeBlocks(stack, rows, waiting);
  }

  private void writeBlocks(SystemStack stack, int[][] rows, int count) {
    covariances.at(lags, count, blocks);
    int order = stack.row(0, 1);
    for (int pair = 0; pair < count; pair++) {
      if (pairs[3 * pair] == pairs[3 * pair + 1]) {
        cokrigingModel.addNugget(blocks, pair * size * size);
      }
      int[] head = rows[pairs[3 * pair + 1]];
      int at = pairs[3 * pair + 2];
      for (int tail : rows[pairs[3 * pair]]) {
        for (int b = 0; b < head.length; b++) {
          stack.matrices[at + b] = blocks[(pair * size + tail) * size + head[b]];
        }
        at += order;
      }
    }
  }

  /** Returns how many targets of a set to pass to {@link #toTargets} at once. */
  int targetsAtOnce(Batch batch, int set) {
    return Math.max(1, capacity / Math.max(1, batch.order(set)));
  }

  /**
   * Returns the covariances {@code [target][point][tail][head]} from a set's points to the targets
   * {@code batch.targets[from, to)}, valid until the next call.
   */
  public double[] toTargets(Batch batch, int set, int from, int to) {
    int order = batch.order(set);
    int count = (to - from) * order;
    if (lags.length < 3 * count) {
      lags = new double[3 * count];
      blocks = new double[count * size * size];
    }
    int first = batch.idStart[set];
    for (int t = from; t < to; t++) {
      for (int i = 0; i < order; i++) {
        setLag(
            (t - from) * order + i,
            batch.problem.samples.places,
            3 * batch.ids[first + i],
            batch.tile.places,
            3 * batch.targets[t]);
      }
    }
    covariances.at(lags, count, blocks);
    for (int t = from; t < to; t++) {
      int sample = batch.tile.liesOn(batch.targets[t]);
      for (int i = 0; sample >= 0 && i < order; i++) {
        if (batch.ids[first + i] == sample) {
          cokrigingModel.addNugget(blocks, ((t - from) * order + i) * size * size);
        }
      }
    }
    return blocks;
  }

  private void setLag(int lag, double[] tails, int tail, double[] heads, int head) {
    lags[3 * lag] = heads[head] - tails[tail];
    lags[3 * lag + 1] = heads[head + 1] - tails[tail + 1];
    lags[3 * lag + 2] = heads[head + 2] - tails[tail + 2];
  }
}
