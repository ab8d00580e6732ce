package org.ikrige.internal.run;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.ikrige.Backend;
import org.ikrige.Precision;
import org.ikrige.Report;

/** The counts of a run, or of a part of one, with what it ran on. */
public final class RunReport implements Report {
  private static final long serialVersionUID = 1;

  private final Backend backend;
  private final Precision precision;
  private final String reason;
  private final int threads;
  private final RunCounts counts;
  private final LinkedHashSet<String> warnings = new LinkedHashSet<>();
  private Duration elapsed = Duration.ZERO;

  /** Starts the report of a run, with no target counted yet. */
  public RunReport(Backends.Pick pick, int threads, Settings settings) {
    backend = pick.provider().backend();
    precision = pick.provider().precision();
    reason = pick.reason();
    this.threads = threads;
    counts = new RunCounts(settings.indicators().size(), settings.passes());
    warnings.addAll(settings.warnings());
  }

  private RunReport(RunReport like, int threads, RunCounts counts) {
    backend = like.backend;
    precision = like.precision;
    reason = like.reason;
    this.threads = threads;
    this.counts = counts;
  }

  /** Returns zeros for this run's indicators and passes. Any thread may call it. */
  public RunCounts newCounts() {
    return counts.empty();
  }

  /** Adds the counts of a chunk or a realization, and returns the report of that part alone. */
  public Report addPart(RunCounts part) {
    counts.add(part);
    RunReport report = new RunReport(this, threads, part);
    report.warnings.addAll(warnings);
    return report;
  }

  @Override
  public Report plus(Report later) {
    if (!(later instanceof RunReport other)
        || other.counts.passes() != counts.passes()
        || other.counts.corrections.length != counts.corrections.length) {
      throw new IllegalArgumentException("the reports differ in their indicators or passes");
    }
    RunReport sum = new RunReport(other, Math.max(threads, other.threads), newCounts());
    for (RunReport part : List.of(this, other)) {
      sum.counts.add(part.counts);
      sum.warnings.addAll(part.warnings);
      sum.elapsed = sum.elapsed.plus(part.elapsed);
    }
    return sum;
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
    return counts.solvedSingly == 0
        ? reason
        : reason
            + "; cross-validation solved "
            + counts.solvedSingly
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
    return counts.targets();
  }

  @Override
  public long estimated() {
    long estimated = 0;
    for (int pass = 1; pass <= counts.passes(); pass++) {
      estimated += counts.targets(pass);
    }
    return estimated;
  }

  @Override
  public long estimatedInPass(int pass) {
    return counts.targets(1 + Objects.checkIndex(pass - 1, counts.passes()));
  }

  @Override
  public long unestimated(Cause cause) {
    return counts.targets(ResultChunk.code(cause));
  }

  @Override
  public long systemsSolved() {
    return counts.solved;
  }

  @Override
  public long systemsReused() {
    return counts.uses - counts.solved;
  }

  @Override
  public long systemsRescued() {
    return counts.rescued;
  }

  @Override
  public long systemsRedone() {
    return counts.redone;
  }

  @Override
  public long corrections(int indicator) {
    return counts.corrections[indicator];
  }

  @Override
  public double meanCorrection(int indicator) {
    return counts.correctionSums[indicator] / Math.max(1, corrections(indicator));
  }

  @Override
  public double largestCorrection(int indicator) {
    return counts.largestCorrections[indicator];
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
        targets(),
        elapsed.toMillis(),
        backend,
        backendReason(),
        systemsSolved(),
        systemsReused(),
        systemsRescued(),
        warnings.isEmpty() ? "" : "; warning: " + String.join("; warning: ", warnings));
  }
}
