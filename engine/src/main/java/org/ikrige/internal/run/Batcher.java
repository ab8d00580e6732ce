package org.ikrige.internal.run;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.Group;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Session;
import org.ikrige.internal.backend.Solver;
import org.ikrige.internal.backend.SystemList;
import org.ikrige.internal.backend.Tile;
import org.ikrige.internal.search.Neighbourhoods;

/**
 * Collects neighbourhoods into batches for the back end, and answers at once the targets that need
 * no system: those with too few neighbours or none, and those on a sample.
 */
final class Batcher implements Neighbourhoods {
  private static final int TOO_FEW = -1;
  private static final int EMPTY = -2;

  /** Sorting keys are capped here; beyond it, neighbours in the order differ little in ratio. */
  private static final int BUCKETS = 1024;

  final Batch batch;

  /** The number of times a target needed a system. */
  long uses;

  long tooFew;

  private final Problem problem;
  private final Solver solver;
  private final Solver rescuer;
  private final int min;
  private final SystemList systems = new SystemList();
  private final SystemList failed = new SystemList();
  private final SystemList none = new SystemList();
  private final int[] buckets = new int[BUCKETS + 1];
  private final int[] sorted;
  private final int[] partlySorted;
  private final int[] sortKeys;
  private int current = TOO_FEW;

  Batcher(
      Problem problem, Session session, Solver rescuer, Tile tile, int min, BooleanSupplier stop) {
    this.problem = problem;
    this.solver = session.newSolver();
    this.rescuer = rescuer;
    this.min = min;
    batch = new Batch(tile, problem.groups.get(0), session.batchSize(), SETS_BETWEEN_PAUSES, stop);
    sorted = new int[batch.idStart.length];
    partlySorted = new int[sorted.length];
    sortKeys = new int[sorted.length];
  }

  void start(Tile tile, Group group) {
    batch.tile = tile;
    batch.group = group;
  }

  @Override
  public void set(int[] ids, int count) {
    current = count < min ? TOO_FEW : count == 0 ? EMPTY : batch.intern(ids, count);
  }

  @Override
  public void target(int position, int onSample) {
    if (current >= 0 && onSample == NO_SAMPLE) {
      batch.addTarget(current, position);
    } else {
      answer(position, onSample);
    }
  }

  private void answer(int position, int onSample) {
    tooFew += current == TOO_FEW && batch.group.index == 0 ? 1 : 0;
    for (int k : batch.group.indicators) {
      batch.tile.columns[k][position] =
          switch (current) {
            case TOO_FEW -> Double.NaN;
            case EMPTY -> problem.global[k];
            default -> problem.samples.indicators[onSample * problem.samples.indicatorCount + k];
          };
    }
  }

  @Override
  public void pause() {
    if (batch.isFull()) {
      flush();
    }
  }

  /** Solves what has been collected. */
  void flush() {
    batch.checkRunning();
    batch.seal();
    sortSets();
    systems.clear();
    failed.clear();
    for (int i = 0; i < batch.setCount; i++) {
      list(sorted[i]);
    }
    solver.solve(batch, systems, failed);
    rescuer.solve(batch, failed, none);
    batch.clear();
  }

  /** Systems that run side by side should be alike in order, and then in number of targets. */
  private void sortSets() {
    for (int set = 0; set < batch.setCount; set++) {
      sorted[set] = set;
      sortKeys[set] = batch.targetCount(set);
    }
    countingSort(sorted, partlySorted);
    for (int set = 0; set < batch.setCount; set++) {
      sortKeys[set] = (batch.order(set) + 3) / 4;
    }
    countingSort(partlySorted, sorted);
  }

  private void countingSort(int[] sets, int[] out) {
    Arrays.fill(buckets, 0);
    for (int set = 0; set < batch.setCount; set++) {
      sortKeys[set] = Math.min(sortKeys[set], BUCKETS - 1);
      buckets[sortKeys[set] + 1]++;
    }
    for (int key = 0; key < BUCKETS; key++) {
      buckets[key + 1] += buckets[key];
    }
    for (int i = 0; i < batch.setCount; i++) {
      out[buckets[sortKeys[sets[i]]]++] = sets[i];
    }
  }

  private void list(int set) {
    int targets = batch.targetCount(set);
    for (int model = 0; targets > 0 && model < batch.group.models.count; model++) {
      if (problem.ordinary && isUniform(set, model)) {
        copyFirstSample(set, model);
      } else {
        systems.add(set, model);
        uses += targets;
      }
    }
  }

  /** Weights that sum to one turn samples that all agree into their own value, exactly. */
  private boolean isUniform(int set, int model) {
    double[] indicators = problem.samples.indicators;
    int stride = problem.samples.indicatorCount;
    int from = batch.idStart[set];
    for (int side = 0; side < batch.group.width; side++) {
      int k = batch.group.indicator(model, side);
      double first = indicators[batch.ids[from] * stride + k];
      for (int i = batch.idStart[set + 1] - 1; i > from; i--) {
        if (indicators[batch.ids[i] * stride + k] != first) {
          return false;
        }
      }
    }
    return true;
  }

  private void copyFirstSample(int set, int model) {
    int row = batch.ids[batch.idStart[set]] * problem.samples.indicatorCount;
    for (int side = 0; side < batch.group.width; side++) {
      int k = batch.group.indicator(model, side);
      double[] column = batch.tile.columns[k];
      double value = problem.samples.indicators[row + k];
      for (int t = batch.targetStart[set]; t < batch.targetStart[set + 1]; t++) {
        column[batch.targets[t]] = value;
      }
    }
  }
}
