package org.ikrige.job.setup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ikrige.Samples;
import org.ikrige.Targets;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;
import org.ikrige.job.fit.Planner;
import org.ikrige.job.input.Inputs;
import org.ikrige.job.input.JobTargets;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.plan.Plan;
import org.ikrige.job.product.EngineOptions;
import org.ikrige.job.product.Estimation;
import org.ikrige.job.report.ScoreTables;
import org.ikrige.job.run.JobFiles;
import org.ikrige.job.run.JobSource;
import org.ikrige.job.run.MemoryExecutor;
import org.ikrige.job.run.PlannedJob;
import org.ikrige.job.run.Runner;
import org.ikrige.job.spec.JobSpec;
import org.ikrige.job.spec.Section;
import org.ikrige.modelling.Folds;
import org.ikrige.modelling.Scores;
import org.jspecify.annotations.Nullable;

/**
 * Scores a job against its own samples, or against others.
 *
 * @param leaveOut {@code sample}, {@code hole}, or empty for the default
 * @param against a table of held-out samples
 * @param compares whether to score the method that the job does not use as well
 */
public record Validation(
    String leaveOut, @Nullable Integer folds, @Nullable Path against, boolean compares) {
  private static final long SEED = 1;

  /**
   * The scores of each method.
   *
   * @param headline says what was left out, and how many samples were scored
   */
  public record Result(Plan plan, String headline, ScoreTables tables) {}

  /** Some samples, and the targets that they estimate, with the true values there. */
  private record Trial(Samples from, Targets targets, Samples truth) {}

  private record Design(String name, List<Supplier<Trial>> trials) {}

  /** Plans the job from all its samples, and runs each trial. */
  public Result run(JobSpec spec, EngineOptions options, JobLog log) throws IOException {
    Inputs inputs = Inputs.read(spec, true, log.warnings());
    Samples heldOut = against == null ? null : inputs.heldOut(against, log.warnings());
    inputs.checkDomains(spec, false, log.warnings());
    Planner planner = new Planner(spec, inputs, false, options.threads(), log);
    Plan plan = planner.plan();
    plan.models().forEach(part -> part.checkBivariateLaw(log.warnings()));
    try {
      Design design = design(plan.samples(), heldOut);
      Map<String, Scores> byMethod = new LinkedHashMap<>();
      for (Plan own : compares ? List.of(plan, planner.withOtherMethod(plan)) : List.of(plan)) {
        Scores scores = Scores.of(plan.variable().indicators());
        for (Supplier<Trial> trial : design.trials()) {
          scores.addSums(score(own, trial.get(), options, log).sums());
        }
        byMethod.putIfAbsent(Section.word(own.parts().get(0).model().method()), scores);
      }
      Scores first = byMethod.values().iterator().next();
      if (first.count() == 0) {
        throw new InputException(
            spec.name(),
            "no sample could be estimated; widen the search, lower its min, or with few holes use --leave-out sample");
      }
      return new Result(
          plan,
          design.name()
              + ": "
              + Words.count(first.count(), "sample")
              + " scored, "
              + first.unestimated()
              + " unestimated",
          new ScoreTables(plan.variable().indicators(), byMethod));
    } catch (IllegalArgumentException e) {
      throw new InputException(spec.name(), String.valueOf(e.getMessage()));
    }
  }

  private static Scores score(Plan plan, Trial trial, EngineOptions options, JobLog log)
      throws IOException {
    JobTargets targets = JobTargets.atSamples(trial.targets(), trial.truth(), List.of());
    Estimation estimation =
        new Estimation(
            plan.kriging(trial.from()),
            plan.variable().indicators(),
            plan.passes(),
            targets.geometry(),
            List.of(EstimationSetup.scores(plan, trial.from())));
    JobSource source =
        new JobSource(
            JobFiles.NONE,
            storedPlan -> new PlannedJob(plan.spec().name(), estimation, targets.source()));
    // Each trial would repeat the warnings about the same samples, so only its progress is shown.
    return Objects.requireNonNull(
        Runner.run(source, options, new MemoryExecutor(), new JobLog(step -> log.start("Scoring")))
            .scores());
  }

  private Design design(Samples samples, @Nullable Samples heldOut) {
    if (heldOut != null) {
      return new Design(
          "Against " + against, List.of(() -> new Trial(samples, heldOut.places(), heldOut)));
    }
    if (folds != null) {
      Folds split = Folds.of(samples, folds, SEED);
      return new Design(
          "Leaving out each of " + folds + " folds" + (samples.hasHoles() ? " of holes" : ""),
          IntStream.range(0, folds)
              .<Supplier<Trial>>mapToObj(
                  fold ->
                      () -> new Trial(split.without(fold), split.in(fold).places(), split.in(fold)))
              .toList());
    }
    boolean byHole = leaveOut.isEmpty() ? samples.hasHoles() : leaveOut.equals("hole");
    return new Design(
        "Leaving out each " + (byHole ? "hole" : "sample"),
        List.of(
            () ->
                new Trial(
                    samples,
                    byHole ? Targets.leaveHoleOut(samples) : Targets.leaveOneOut(samples),
                    samples)));
  }
}
