package org.ikrige.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.RadixSort;
import org.ikrige.internal.backend.Session;
import org.ikrige.internal.backend.Solver;
import org.ikrige.internal.dense.DenseProvider;
import org.ikrige.internal.search.NeighbourhoodSink;
import org.jspecify.annotations.Nullable;

/**
 * Collects the neighbourhoods that a search finds into batches for the back end. It answers
 * directly the targets that need no system: those with too few neighbours or none, and those on a
 * sample. It reuses the same buffers for one domain after another.
 */
final class BatchBuilder implements NeighbourhoodSink {
  private static final int TOO_FEW = -1;
  private static final int EMPTY = -2;

  /** With reuse off, each target gets its own copy of the current set. */
  private static final int UNSHARED = -3;

  /** A set's key holds its panels of four samples, its number of targets, and the set itself. */
  private static final int PANELS_SHIFT = 48;

  private static final int TARGETS_SHIFT = 32;

  /** The batch that is being filled. */
  Batch batch;

  /** With a solver that works apart there are two, so that one fills while the other is solved. */
  final BatchSlot[] slots;

  /** The number of times a target needed a system. */
  private long uses;

  /** The systems of cross-validation that an inverse should have given, and could not. */
  private long solvedSingly;

  final SearchOutcomes searchOutcomes;

  private final PanelPoints panels;
  private final RadixSort radix = new RadixSort();
  private final long[] sorted;
  private final BooleanSupplier stop;
  private @Nullable LeaveOutShortcut shortcut;
  private Problem problem;
  private boolean mayNeedSolving;
  private int currentSlot;
  private int min;
  private int found;
  private int current = TOO_FEW;
  private int[] unshared = new int[0];

  BatchBuilder(
      Domain domain,
      Session session,
      PanelPoints panels,
      SearchOutcomes searchOutcomes,
      BooleanSupplier stop) {
    problem = domain.problem;
    this.panels = panels;
    this.stop = stop;
    this.searchOutcomes = searchOutcomes;
    Solver rescuer = DenseProvider.scalar().newSolver();
    List<Solver> solvers = session.newSolvers();
    slots = new BatchSlot[solvers.size()];
    for (int i = 0; i < slots.length; i++) {
      Batch own = new Batch(panels.points, problem, session.batchSize(), SETS_BETWEEN_PAUSES, stop);
      slots[i] = new BatchSlot(own, solvers.get(i), rescuer);
    }
    batch = slots[0].batch;
    sorted = new long[batch.idStart.length];
  }

  /**
   * Starts on a group of a domain's indicators. Targets that find fewer than {@code min} are
   * marked.
   */
  void start(Domain domain, @Nullable LeaveOutShortcut shortcut, IndicatorGroup group, int min) {
    this.shortcut = shortcut;
    problem = domain.problem;
    mayNeedSolving = domain.joint != null || problem.samples.isCalibrated();
    batch.problem = problem;
    batch.group = group;
    this.min = min;
  }

  @Override
  public void set(int[] ids, int count) {
    found = count;
    if (count < min || count == 0) {
      current = count < min ? TOO_FEW : EMPTY;
    } else if (problem.strategy.reuse()) {
      current = batch.intern(ids, count);
    } else {
      current = UNSHARED;
      unshared = ids;
    }
  }

  @Override
  public void target(int position, int coincident) {
    int onSample = mayNeedSolving ? determiningSample(position, coincident) : coincident;
    searchOutcomes.neighbours[position] =
        batch.group.index == 0 ? found : Math.max(found, searchOutcomes.neighbours[position]);
    if (current >= 0 && onSample == NO_SAMPLE && !panels.areWanted) {
      batch.addTarget(current, position);
    } else if (current == TOO_FEW) {
      searchOutcomes.outcomes[position] = SearchOutcomes.TOO_FEW;
    } else if (current == EMPTY || (onSample != NO_SAMPLE && !panels.areWanted)) {
      answer(position, onSample);
    } else {
      addPoints(position);
    }
  }

  /**
   * A sample that is calibrated, or that lacks some of the indicators, is only a close neighbour.
   */
  private int determiningSample(int position, int sample) {
    boolean determines = true;
    for (int k : batch.group.indicators) {
      determines &=
          sample == NO_SAMPLE
              || (problem.samples.knows(sample, k) && problem.samples.variance(sample, k) == 1);
    }
    batch.tile.layOn(position, determines || panels.areWanted ? NO_SAMPLE : sample);
    return determines ? sample : NO_SAMPLE;
  }

  private void addPoints(int position) {
    int set = current == UNSHARED ? batch.append(unshared, found) : current;
    for (int point = 0; point < panels.pointsInEach; point++) {
      batch.addTarget(set, position * panels.pointsInEach + point);
    }
    if (current == UNSHARED) {
      pause();
    }
  }

  private void answer(int position, int onSample) {
    int from = position * panels.pointsInEach;
    for (int k : batch.group.indicators) {
      double estimate =
          current == EMPTY
              ? problem.global[k]
              : problem.samples.indicators[onSample * problem.samples.indicatorCount + k];
      Arrays.fill(batch.tile.columns[k], from, from + panels.pointsInEach, estimate);
    }
  }

  @Override
  public void pause() {
    if (batch.isFull()) {
      flush();
    }
  }

  /** Waits for every estimate. */
  void finish() {
    for (BatchSlot batchSlot : slots) {
      batchSlot.finish();
    }
  }

  /** Hands over the counts of systems since the last call. */
  void moveCountsTo(RunCounts counts) {
    counts.uses += uses;
    counts.solvedSingly += solvedSingly;
    uses = 0;
    solvedSingly = 0;
    for (BatchSlot batchSlot : slots) {
      counts.takeSystems(batchSlot.batch);
    }
  }

  /** Starts to solve what has been collected, and leaves an empty batch for the same group. */
  void flush() {
    batch.checkRunning();
    batch.seal();
    sortSets();

    for (int i = 0; i < batch.setCount; i++) {
      list((int) sorted[i]);
    }
    slots[currentSlot].start();
    currentSlot = (currentSlot + 1) % slots.length;
    slots[currentSlot].finish();
    slots[currentSlot].batch.problem = problem;
    slots[currentSlot].batch.group = batch.group;
    batch = slots[currentSlot].batch;
  }

  /** Systems that run side by side should be alike in order, and then in number of targets. */
  private void sortSets() {
    for (int set = 0; set < batch.setCount; set++) {
      long panels = Math.min(0xFF, (batch.order(set) + 3) / 4);
      long targets = Math.min(0xFFFF, batch.targetCount(set));
      sorted[set] = panels << PANELS_SHIFT | targets << TARGETS_SHIFT | set;
    }
    radix.sort(sorted, batch.setCount, TARGETS_SHIFT, PANELS_SHIFT + Byte.SIZE);
  }

  /** Weights that sum to one turn samples that all agree into their own value, exactly. */
  private void list(int set) {
    int targets = batch.targetCount(set);
    long agreed =
        problem.ordinary && problem.strategy.reuse()
            ? problem.samples.agreed(batch.ids, batch.idStart[set], batch.idStart[set + 1])
            : 0;
    LeaveOutShortcut covering =
        shortcut != null && shortcut.covers(batch, set, panels) ? shortcut : null;
    for (int model = 0; targets > 0 && model < batch.group.models.count; model++) {
      if (agreed != 0 && allAgreed(agreed, model)) {
        copyFirstSample(set, model);
      } else if (covering != null && covering.estimate(batch, set, model, panels, stop)) {
        uses += targets;
      } else {
        slots[currentSlot].systems.add(set, model);
        uses += targets;
        solvedSingly += covering != null ? 1 : 0;
      }
    }
  }

  private boolean allAgreed(long agreed, int model) {
    for (int side = 0; side < batch.group.width; side++) {
      int k = batch.group.indicator(model, side);
      if (k >= Long.SIZE || (agreed >>> k & 1) == 0) {
        return false;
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
