package org.ikrige.job.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.ikrige.Report;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.text.InputException;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.plan.Plan;
import org.ikrige.job.product.EngineOptions;
import org.ikrige.job.product.Gatherer;
import org.ikrige.job.product.RunCounts;
import org.ikrige.job.product.ScoreTable;
import org.ikrige.job.report.Page;
import org.ikrige.job.report.ScoreTables;
import org.ikrige.modelling.Scores;
import org.jspecify.annotations.Nullable;

/** Runs a job from its plan to its outputs. Every front, and every executor, goes through here. */
public final class Runner {
  /**
   * What a run has to tell.
   *
   * @param summary the closing lines
   * @param scores null unless the job is scored
   */
  public record Outcome(List<String> summary, @Nullable Scores scores, PlannedJob job) {
    /** Returns the job with every choice made, as TOML. */
    public String plan() {
      return job.planText();
    }
  }

  private final JobFiles files;
  private final JobExecutor executor;
  private final JobLog log;

  private Runner(JobFiles files, JobExecutor executor, JobLog log) {
    this.files = files;
    this.executor = executor;
    this.log = log;
  }

  /**
   * Plans and runs a job, and closes the executor.
   *
   * @throws InputException if the job, its data or the options are wrong
   * @throws IOException if an output cannot be written
   */
  public static Outcome run(
      JobSource source, EngineOptions options, JobExecutor executor, JobLog log)
      throws IOException {
    try (executor) {
      try {
        PlannedJob job = source.loader().load(executor.open(source.files()));
        log.lap("Reading and fitting");
        return new Runner(source.files(), executor, log).run(job, options);
      } catch (UncheckedIOException e) {
        throw executor.explain(new IOException(e.getMessage(), e));
      } catch (IOException e) {
        throw executor.explain(e);
      }
    } finally {
      log.showWarnings();
    }
  }

  private Outcome run(PlannedJob job, EngineOptions options) throws IOException {
    Plan plan = job.plan();
    Page page =
        plan == null || files.report() == null
            ? null
            : new Page("run", plan, options.threads(), log);
    try (Pipeline<?, ?> pipeline = checked(job, () -> new Pipeline<>(job.computation(), options))) {
      log.warnings().addAll(pipeline.sampleWarnings());
      log.showWarnings();
      RunCounts counts = job.computation().newCounts();
      Map<String, Gatherer> gatherers = checked(job, pipeline::newGatherers);
      gatherers.put(RunCounts.NAME, counts);

      long start = System.nanoTime();
      // A checkpoint may hold parts for a report that this run does not write.
      List<Report> reports =
          executor.compute(
              job,
              pipeline,
              part -> gatherers.getOrDefault(part.product(), unused -> {}).add(part.bytes()),
              log.start(""));
      reports.stream().reduce(Report::plus).ifPresent(counts::describeAs);
      gatherers.values().forEach(gatherer -> gatherer.finish(counts, executor::sink));
      log.lap("The run and its outputs");

      RunSummary summary = new RunSummary(pipeline, counts, reports, executor.resumedAfter());
      log.warnings().addAll(summary.warnings());
      List<String> lines = new ArrayList<>(log.notes());
      lines.addAll(summary.lines(executor.outputs(), (double) (System.nanoTime() - start) / 1e9));
      Scores scores =
          gatherers.get("scores") instanceof ScoreTable.Total total ? total.scores() : null;
      ScoreTables scoreTables =
          scores == null || plan == null
              ? null
              : new ScoreTables(plan.variable().indicators(), Map.of("score", scores));

      Map<Destination, String> texts = new LinkedHashMap<>(job.texts());
      if (page != null) {
        page.addRun(reports.isEmpty() ? null : counts, gatherers.values(), scoreTables);
        texts.put(Objects.requireNonNull(files.report()), page.html(lines));
      }
      texts.keySet().forEach(file -> lines.add("Wrote " + file.path()));
      if (files.debug() != null) {
        texts.put(files.debug(), summary.debugText());
      }
      log.showWarnings();
      executor.commit(texts);
      if (scoreTables != null && plan != null && plan.spec().root().has("scores")) {
        lines.addAll(scoreTables.lines());
      }
      return new Outcome(lines, scores, job);
    }
  }

  /** Takes a step whose refusal by the engine is a fault of the job. */
  private static <T> T checked(PlannedJob job, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      Plan plan = job.plan();
      String message = String.valueOf(e.getMessage());
      throw new InputException(job.name(), plan == null ? message : plan.withDomainLabels(message));
    }
  }
}
