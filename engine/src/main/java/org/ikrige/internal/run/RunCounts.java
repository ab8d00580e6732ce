package org.ikrige.internal.run;

import java.io.Serializable;
import java.util.Arrays;
import org.ikrige.Report;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.correction.OrderRelations;

/** What happened to the targets of one chunk, one realization or a whole run. Not thread-safe. */
public final class RunCounts implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int CAUSES = Report.Cause.values().length;

  /** By indicator: the number of order-relation corrections, their sum and the largest. */
  final long[] corrections;

  final double[] correctionSums;
  final double[] largestCorrections;

  /** The number of times that a target needed a system. */
  long uses;

  long solved;
  long rescued;
  long redone;

  /** The systems of cross-validation that the inverse for all samples could not give. */
  long solvedSingly;

  /** The targets with each outcome, at {@code CAUSES + outcome}. */
  private final long[] byOutcome;

  public RunCounts(int indicators, int passes) {
    byOutcome = new long[CAUSES + 1 + passes];
    corrections = new long[indicators];
    correctionSums = new double[indicators];
    largestCorrections = new double[indicators];
  }

  /** Returns zeros for the same indicators and passes. */
  RunCounts empty() {
    return new RunCounts(corrections.length, passes());
  }

  int passes() {
    return byOutcome.length - CAUSES - 1;
  }

  /**
   * Counts targets by their outcome: a pass, from 1, or the {@link ResultChunk#code} of a cause.
   */
  public void addTargets(int outcome, long targets) {
    byOutcome[CAUSES + outcome] += targets;
  }

  public void addTargets(Report.Cause cause, long targets) {
    addTargets(ResultChunk.code(cause), targets);
  }

  /** Counts the first targets of a chunk's column of outcomes. */
  void addTargets(double[] outcomes, int size) {
    int inFirstPass = 0;
    for (int target = 0; target < size; target++) {
      if (outcomes[target] == 1) {
        inFirstPass++;
      } else {
        addTargets((int) outcomes[target], 1);
      }
    }
    addTargets(1, inFirstPass);
  }

  long targets(int outcome) {
    return byOutcome[CAUSES + outcome];
  }

  long targets() {
    return Arrays.stream(byOutcome).sum();
  }

  public void addUses(long times) {
    uses += times;
  }

  /** Takes over a batch's counts of systems, and sets them to zero there. */
  public void takeSystems(Batch batch) {
    solved += batch.solved;
    rescued += batch.rescued;
    redone += batch.redone;
    batch.solved = 0;
    batch.rescued = 0;
    batch.redone = 0;
  }

  /** Takes over the counts of a domain's corrections, and sets them to zero there. */
  public void takeCorrections(OrderRelations relations, Domain domain) {
    for (int k = 0; k < domain.indicatorCount(); k++) {
      addCorrections(
          domain.columns.columns[k], relations.counts[k], relations.sums[k], relations.largest[k]);
    }
    relations.clearCounts();
  }

  private void addCorrections(int indicator, long count, double sum, double largest) {
    corrections[indicator] += count;
    correctionSums[indicator] += sum;
    largestCorrections[indicator] = Math.max(largestCorrections[indicator], largest);
  }

  void add(RunCounts other) {
    for (int i = 0; i < byOutcome.length; i++) {
      byOutcome[i] += other.byOutcome[i];
    }
    addWork(other);
  }

  /** Adds the systems and the corrections, but not the targets. */
  void addWork(RunCounts other) {
    uses += other.uses;
    solved += other.solved;
    rescued += other.rescued;
    redone += other.redone;
    solvedSingly += other.solvedSingly;
    for (int k = 0; k < corrections.length; k++) {
      addCorrections(k, other.corrections[k], other.correctionSums[k], other.largestCorrections[k]);
    }
  }
}
