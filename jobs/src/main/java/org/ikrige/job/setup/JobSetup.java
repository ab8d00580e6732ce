package org.ikrige.job.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.TableFormat;
import org.ikrige.formats.text.FileNames;
import org.ikrige.job.fit.Planner;
import org.ikrige.job.input.Inputs;
import org.ikrige.job.input.JobTargets;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.plan.Plan;
import org.ikrige.job.product.Computation;
import org.ikrige.job.product.Estimation;
import org.ikrige.job.run.JobFiles;
import org.ikrige.job.run.JobSource;
import org.ikrige.job.run.OutputFile;
import org.ikrige.job.run.PlannedJob;
import org.ikrige.job.spec.JobSpec;
import org.ikrige.job.spec.Section;
import org.ikrige.job.spec.SimulationKeys;
import org.ikrige.job.spec.StatisticKeys;
import org.ikrige.job.spec.TargetKeys;
import org.jspecify.annotations.Nullable;

/** Reads the tables of a TOML job, plans it, and lists its products. */
public final class JobSetup {
  private static final String SAVED_HEADING =
      "# The whole job, with what ikrige chose. Copy it before you edit it: a new run writes it again.\n";

  private JobSetup() {}

  /**
   * Returns a job for the runner.
   *
   * @param stored an earlier result that takes the place of kriging, or null
   * @param threads the most that a fit uses
   */
  public static JobSource source(
      JobSpec given, JobFiles files, @Nullable Path stored, int threads, JobLog log) {
    Section job = given.root();
    TargetKeys.checked(job);
    given.domainLabels().forEach(label -> TargetKeys.density(given.domain(label).own()));
    if (!job.has("simulation")) {
      job.refusing("it goes with [simulation]; add that, or remove this", "summary");
    } else if (stored != null) {
      throw job.fault("simulation", "--from takes the place of kriging, and not of a simulation");
    } else {
      SimulationKeys.check(job);
      given.domainLabels().forEach(label -> SimulationKeys.check(given.domain(label).keys()));
    }
    return new JobSource(files, storedPlan -> load(given, storedPlan, files, stored, threads, log));
  }

  private static PlannedJob load(
      JobSpec given,
      String storedPlan,
      JobFiles files,
      @Nullable Path stored,
      int threads,
      JobLog log) {
    JobSpec spec =
        storedPlan.isEmpty() ? given : given.replacedBy("the plan in the checkpoint", storedPlan);
    boolean simulates = spec.root().has("simulation");
    Inputs inputs = Inputs.read(spec, false, log.warnings());
    StatisticKeys columns =
        StatisticKeys.read(
            spec.root().sectionOrEmpty("output"), inputs.variable().indicators().isCategorical());
    JobTargets targets =
        JobTargets.read(
            spec, inputs, simulates || columns.words().contains("balanced_class"), log.warnings());
    inputs.checkDomains(spec, true, log.warnings());
    Plan plan = new Planner(spec, inputs, false, threads, log).plan();
    plan.models().stream()
        .filter(part -> part.model().joint() != null)
        .forEach(part -> part.checkBivariateLaw(log.warnings()));

    Computation<?, ?> computation;
    if (simulates) {
      computation = SimulationSetup.of(plan, targets, files, log);
    } else {
      Estimation estimation =
          new EstimationSetup(plan, targets, log).estimation(columns, files.report() != null);
      computation =
          stored == null ? estimation : new StoredEstimates(stored, estimation, plan, columns, log);
    }
    noteDomainNumbers(files, targets.geometry().domains(), log);
    boolean hasChoices = !plan.spec().equals(given) && !plan.spec().toToml().equals(given.toToml());
    return new PlannedJob(
        given.name(),
        computation,
        simulates ? null : targets.source(),
        plan,
        hasChoices,
        hasChoices ? savedJob(plan, files) : Map.of());
  }

  private static void noteDomainNumbers(JobFiles files, List<String> domains, JobLog log) {
    if (!domains.isEmpty()
        && files.tables().values().stream().anyMatch(OutputFile::numbersLabels)) {
      log.notes()
          .add(
              IntStream.range(0, domains.size())
                  .mapToObj(i -> TableFormat.GEO_EAS.label(domains, i) + " is " + domains.get(i))
                  .collect(Collectors.joining(", ", "Domains as numbers: ", "")));
    }
  }

  /** Returns the completed job as a file beside the result, unless that would be the job itself. */
  private static Map<Destination, String> savedJob(Plan plan, JobFiles files) {
    if (files.tables().isEmpty() || Destination.isSystemDevice(files.main().path())) {
      return Map.of();
    }
    Path saved = FileNames.sibling(files.main().path(), ".job.toml");
    if (saved
        .toAbsolutePath()
        .normalize()
        .equals(files.inputs().get(0).toAbsolutePath().normalize())) {
      return Map.of();
    }
    return Map.of(
        plan.spec().root().checked("output", () -> Destination.of(saved, files.inputs())),
        SAVED_HEADING + plan.spec().toToml(saved));
  }
}
