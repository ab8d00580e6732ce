package org.ikrige.job.fit;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.text.FileNames;
import org.ikrige.job.input.Inputs;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.plan.Plan;
import org.ikrige.job.spec.DirectionKeys;
import org.ikrige.job.spec.JobSpec;

/**
 * A job with new models, and the experimental points behind them.
 *
 * @param files the text of each output, the job first
 * @param curves those of each of the plan's models
 */
public record FittedJob(Plan plan, Map<Destination, String> files, List<CurveTables> curves) {
  /** Fits a job's models anew, and chooses whatever else it leaves out. */
  public static Plan fit(JobSpec spec, int threads, JobLog log) {
    Inputs inputs = Inputs.read(spec, true, log.warnings());
    inputs.checkDomains(spec, false, log.warnings());
    Plan plan = new Planner(spec, inputs, true, threads, log).plan();
    plan.models().forEach(part -> part.checkBivariateLaw(log.warnings()));
    return plan;
  }

  /** The same, with the files for a new job at a place, and for its points beside it. */
  public static FittedJob of(JobSpec spec, Path place, int threads, JobLog log) {
    List<Path> inputs = spec.sampleFiles();
    Destination job = Destination.ofOption("--output", place, inputs);
    DirectionKeys.read(spec.root().sectionOrEmpty("curves"));
    Plan plan = fit(spec, threads, log);
    List<CurveTables> curves =
        plan.models().stream().map(part -> CurveTables.of(part, threads, log)).toList();
    Map<Destination, String> files = new LinkedHashMap<>();
    files.put(job, heading(plan, curves) + plan.spec().toToml(place));
    Map<String, String> tables = new LinkedHashMap<>();
    for (CurveTables own : Destination.isSystemDevice(place) ? List.<CurveTables>of() : curves) {
      boolean isJob = own.part().spec().isJob();
      String ending = isJob ? ".curves.csv" : ".domain-curves.csv";
      tables.merge(ending, own.csv(!tables.containsKey(ending)), String::concat);
      if (isJob && spec.root().sectionOrEmpty("curves").has("map")) {
        tables.put(".map.csv", own.map(threads, log));
      }
    }
    tables.forEach(
        (ending, text) ->
            files.put(
                Destination.ofOption("--output", FileNames.sibling(place, ending), inputs), text));
    return new FittedJob(plan, files, curves);
  }

  private static String heading(Plan plan, List<CurveTables> curves) {
    String heading =
        "# A job with fitted models, to check and edit."
            + (plan.spec().root().has("model")
                ? " Sills are shares of each indicator's variance.\n"
                : "\n");
    return curves.stream().allMatch(CurveTables::isExact)
        ? heading
        : heading
            + """
        # The experimental curves and their counts are estimated from a subset of the pairs of samples.
        # Curves that are listed under directions in [curves] use every pair.
        """;
  }
}
