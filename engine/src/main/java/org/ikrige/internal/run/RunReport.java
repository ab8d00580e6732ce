package org.ikrige.internal.run;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.ikrige.Backend;
import org.ikrige.Precision;
import org.ikrige.Report;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.order.OrderRelations;

/** The workers' counts, added up. */
public final class RunReport implements Report {
  private static final long serialVersionUID = 1;

  static final int CAUSES = Cause.values().length;

  private final Backend backend;
  private final Precision precision;
  private final String reason;

  private final int threads;

  private final long targets;
  private final long[] tally;
  private final long[] corrections;
  private final double[] sums;
  private final double[] largest;
  private final LinkedHashSet<String> warnings = new LinkedHashSet<>();
  private Duration elapsed = Duration.ZERO;

  private long uses;
  private long solved;
  private long rescued;
  private long redone;
  private long solvedSingly;

  public RunReport(Backends.Pick pick, int threads, long targets, Settings settings) {
    int indicatorCount = settings.indicators().size();
    tally = new long[CAUSES + 1 + settings.searches().size()];
    this.backend = pick.provider().backend();
    this.precision = pick.provider().precision();
    this.reason = pick.reason();
    this.threads = threads;

    this.targets = targets;
    corrections = new long[indicatorCount];
    sums = new double[indicatorCount];
    largest = new double[indicatorCount];
    warnings.addAll(settings.warnings());
  }

  private RunReport(RunReport one, RunReport later) {
    backend = later.backend;
    precision = later.precision;
    reason = later.reason;
    threads = Math.max(one.threads, later.threads);
    targets = one.targets + later.targets;
    elapsed = one.elapsed.plus(later.elapsed);
    uses = one.uses + later.uses;
    solved = one.solved + later.solved;
    rescued = one.rescued + later.rescued;
    redone = one.redone + later.redone;
    solvedSingly = one.solvedSingly + later.solvedSingly;
    tally = new long[one.tally.length];
    corrections = new long[one.sums.length];
    sums = new double[corrections.length];
    largest = new double[corrections.length];
    Arrays.setAll(tally, i -> one.tally[i] + later.tally[i]);
    Arrays.setAll(corrections, k -> one.corrections[k] + later.corrections[k]);
    Arrays.setAll(sums, k -> one.sums[k] + later.sums[k]);
    Arrays.setAll(largest, k -> Math.max(one.largest[k], later.largest[k]));
    warnings.addAll(one.warnings);
    warnings.addAll(later.warnings);
  }

  @Override
  public Report plus(Report later) {
    if (later instanceof RunReport own
        && own.tally.length == tally.length
        && own.sums.length == sums.length) {
      return new RunReport(this, own);
    }
    throw new IllegalArgumentException("the reports differ in their indicators or passes");
  }

  void add(Worker worker) {
    for (int i = 0; i < tally.length; i++) {
      tally[i] += worker.tally[i];
    }
    for (Batcher batcher : worker.batchers.values()) {
      uses += batcher.uses;
      solvedSingly += batcher.solvedSingly;
      for (Round round : batcher.rounds) {
        add(round.batch, 0);
      }
    }
    add(worker.relations);
  }

  /** Adds a batch's counts, and the times that a target needed one of its systems. */
  public void add(Batch batch, long needs) {
    uses += needs;
    solved += batch.solved;
    rescued += batch.rescued;
    redone += batch.redone;
  }

  public void add(OrderRelations relations) {
    for (int k = 0; k < sums.length; k++) {
      corrections[k] += relations.counts[k];
      sums[k] += relations.sums[k];
      largest[k] = Math.max(largest[k], relations.largest[k]);
    }
  }

  /** Sets the outcomes of a simulation, whose other targets lie in domains with no samples. */
  public void count(long simulated, long inactive) {
    tally[CAUSES + 1] = simulated;
    tally[CAUSES + Finished.code(Cause.INACTIVE)] = inactive;
    tally[CAUSES + Finished.code(Cause.EMPTY_DOMAIN)] = targets - simulated - inactive;
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  public void end(Duration elapsed) {
    this.elapsed = elapsed;
  }

  @Override
  public Backend backend() {
    return backend;
  }

  @Override
  public String backendReason() {
    return solvedSingly == 0
        ? reason
        : reason
            + "; cross-validation solved "
            + solvedSingly
            + " of its systems one by one, as the system of all samples is too near singular to give them";
  }

  @Override
  public Precision precision() {
    return precision;
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public Duration elapsed() {
    return elapsed;
  }

  @Override
  public long targets() {
    return targets;
  }

  @Override
  public long estimated() {
    long estimated = 0;
    for (int i = CAUSES + 1; i < tally.length; i++) {
      estimated += tally[i];
    }
    return estimated;
  }

  @Override
  public long estimatedInPass(int pass) {
    return tally[CAUSES + 1 + Objects.checkIndex(pass - 1, tally.length - CAUSES - 1)];
  }

  @Override
  public long unestimated(Cause cause) {
    return tally[CAUSES + Finished.code(cause)];
  }

  @Override
  public long systemsSolved() {
    return solved;
  }

  @Override
  public long systemsReused() {
    return uses - solved;
  }

  @Override
  public long systemsRescued() {
    return rescued;
  }

  @Override
  public long systemsRedone() {
    return redone;
  }

  @Override
  public long corrections(int indicator) {
    return corrections[indicator];
  }

  @Override
  public double meanCorrection(int indicator) {
    return sums[indicator] / Math.max(1, corrections[indicator]);
  }

  @Override
  public double largestCorrection(int indicator) {
    return largest[indicator];
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d of %d targets in %d ms on %s (%s); systems: %d solved, %d reused, %d rescued%s",
        estimated(),
        targets,
        elapsed.toMillis(),
        backend,
        backendReason(),
        solved,
        systemsReused(),
        rescued,
        warnings.isEmpty() ? "" : "; warning: " + String.join("; warning: ", warnings));
  }
}
