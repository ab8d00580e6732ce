package org.ikrige.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.PendingFiles;
import org.ikrige.formats.text.Words;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.product.EngineOptions;
import org.ikrige.job.report.Page;
import org.ikrige.job.setup.Validation;
import org.ikrige.job.spec.JobSpec;
import org.jspecify.annotations.Nullable;

/**
 * {@code ikrige validate}.
 *
 * @param quiet whether to leave out what was chosen
 */
record ValidateCommand(
    Path job, Validation validation, @Nullable Path report, EngineOptions engine, boolean quiet)
    implements Action {
  @Override
  public void execute(Console console) throws IOException {
    console.runWithLog(quiet, this::validate).forEach(console.out()::println);
  }

  private List<String> validate(JobLog log) throws IOException {
    JobSpec spec = JobSpec.read(job);
    Destination pageFile =
        report == null ? null : Destination.ofOption("--report", report, spec.sampleFiles());
    Validation.Result result = validation.run(spec, engine, log);
    log.lap("Reading, fitting and scoring");
    if (pageFile != null) {
      Page page = new Page("validate", result.plan(), engine.threads(), log);
      page.addScores(result.tables());
      String backend =
          "Back end: "
              + Arguments.word(engine.backend())
              + " on at most "
              + Words.count(engine.threads(), "thread");
      PendingFiles.save(
          Map.of(
              pageFile,
              page.html(
                  Stream.concat(log.notes().stream(), Stream.of(result.headline(), backend))
                      .toList())));
    }
    List<String> lines = new ArrayList<>(quiet ? List.of() : log.notes());
    lines.add(result.headline());
    lines.addAll(result.tables().lines());
    if (report != null && !quiet) {
      Collections.addAll(lines, "", "Wrote " + report);
    }
    return lines;
  }
}
