package org.ikrige.job.product;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.ikrige.Backend;
import org.ikrige.Indicators;
import org.ikrige.Precision;
import org.ikrige.Report;
import org.ikrige.formats.output.Field;
import org.jspecify.annotations.Nullable;

/** The engine's counts over all batches of a job, whichever process computed them. */
public final class RunCounts implements Report, Gatherer {
  /** The name of their parts. */
  public static final String NAME = "counts";

  private static final long serialVersionUID = 1;

  // The layout of a part: these six, each of Field.CAUSES, each pass, and then for each indicator
  // the number, the sum and the largest of its corrections.
  private static final int TARGETS = 0;
  private static final int ESTIMATED = 1;
  private static final int SOLVED = 2;
  private static final int REUSED = 3;
  private static final int RESCUED = 4;
  private static final int REDONE = 5;
  private static final int FIRST_CAUSE = 6;
  private static final int FIRST_PASS = FIRST_CAUSE + 4;

  private final Indicators indicators;
  private final int passes;
  private final double[] sums;
  private @Nullable Report engine;

  /** Starts at zero. */
  public RunCounts(Indicators indicators, int passes) {
    this.indicators = indicators;
    this.passes = passes;
    sums = new double[firstOf(indicators.size())];
  }

  private int firstOf(int indicator) {
    return FIRST_PASS + passes + 3 * indicator;
  }

  /** Returns the part for the counts of one batch. */
  public byte[] part(Report report) {
    double[] part = new double[sums.length];
    long[] totals = {
      report.targets(),
      report.estimated(),
      report.systemsSolved(),
      report.systemsReused(),
      report.systemsRescued(),
      report.systemsRedone()
    };
    for (int i = 0; i < FIRST_PASS + passes; i++) {
      part[i] =
          (double)
              (i < FIRST_CAUSE
                  ? totals[i]
                  : i < FIRST_PASS
                      ? report.unestimated(Field.CAUSES.get(i - FIRST_CAUSE))
                      : report.estimatedInPass(i - FIRST_PASS + 1));
    }
    for (int k = 0; k < indicators.size(); k++) {
      part[firstOf(k)] = (double) report.corrections(k);
      part[firstOf(k) + 1] = (double) report.corrections(k) * report.meanCorrection(k);
      part[firstOf(k) + 2] = report.largestCorrection(k);
    }
    return Part.encode(part);
  }

  @Override
  public void add(byte[] part) {
    double[] more = Part.decode(part);
    for (int i = 0; i < sums.length; i++) {
      boolean isLargest = i >= firstOf(0) && (i - firstOf(0)) % 3 == 2;
      sums[i] = isLargest ? Math.max(sums[i], more[i]) : sums[i] + more[i];
    }
  }

  /** Takes the back end, the time and the warnings from the engine's own report. */
  public void describeAs(Report report) {
    engine = report;
  }

  /** Returns the thresholds or categories. */
  public Indicators indicators() {
    return indicators;
  }

  private Report engine() {
    return Objects.requireNonNull(engine, "nothing was kriged");
  }

  @Override
  public Backend backend() {
    return engine().backend();
  }

  @Override
  public String backendReason() {
    return engine().backendReason();
  }

  @Override
  public Precision precision() {
    return engine().precision();
  }

  @Override
  public int threads() {
    return engine().threads();
  }

  @Override
  public Duration elapsed() {
    return engine().elapsed();
  }

  @Override
  public List<String> warnings() {
    return engine().warnings();
  }

  @Override
  public long targets() {
    return (long) sums[TARGETS];
  }

  @Override
  public long estimated() {
    return (long) sums[ESTIMATED];
  }

  @Override
  public long estimatedInPass(int pass) {
    return (long) sums[FIRST_PASS + Objects.checkIndex(pass - 1, passes)];
  }

  @Override
  public long unestimated(Cause cause) {
    return (long) sums[FIRST_CAUSE + Field.CAUSES.indexOf(cause)];
  }

  @Override
  public long systemsSolved() {
    return (long) sums[SOLVED];
  }

  @Override
  public long systemsReused() {
    return (long) sums[REUSED];
  }

  @Override
  public long systemsRescued() {
    return (long) sums[RESCUED];
  }

  @Override
  public long systemsRedone() {
    return (long) sums[REDONE];
  }

  @Override
  public long corrections(int indicator) {
    return (long) sums[firstOf(indicator)];
  }

  @Override
  public double meanCorrection(int indicator) {
    return sums[firstOf(indicator) + 1] / Math.max(1, sums[firstOf(indicator)]);
  }

  @Override
  public double largestCorrection(int indicator) {
    return sums[firstOf(indicator) + 2];
  }

  @Override
  public Report plus(Report later) {
    RunCounts total = new RunCounts(indicators, passes);
    total.add(part(this));
    total.add(part(later));
    total.describeAs(later);
    return total;
  }
}
