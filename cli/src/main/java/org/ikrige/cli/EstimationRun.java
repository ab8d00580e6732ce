package org.ikrige.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ikrige.IndicatorKriging;
import org.ikrige.Report;
import org.ikrige.cli.report.EstimateFigures;
import org.ikrige.formats.Estimation;
import org.ikrige.formats.RunWarnings;
import org.ikrige.formats.output.ChunkSource;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.Layout;
import org.ikrige.formats.output.Output;
import org.ikrige.formats.output.ResultWriter;
import org.ikrige.formats.output.ResumeCheck;
import org.ikrige.formats.output.TargetList;
import org.ikrige.formats.text.Words;

/** One estimation from its job to its outputs, with what the user is told on the way. */
record EstimationRun(Request request, Estimation job) {
  /** Returns the closing summary. */
  List<String> execute(Console console) throws IOException {
    ChunkSource stored = job.stored();
    String obstacle = stored == null ? null : "it takes a stored result";
    Map<Destination, Double> sizes = new LinkedHashMap<>();
    for (Output output : job.outputs()) {
      sizes.put(output.destination(), output.bytes());
      obstacle = obstacle != null ? obstacle : output.obstacle();
    }
    try (IndicatorKriging kriging = request.checked(job, job.kriging()::build);
        Writing writing =
            new Writing(
                request,
                job,
                sizes,
                job.size(),
                obstacle,
                check -> agrees(check, kriging),
                console)) {
      console.warn(RunWarnings.of(kriging.sampleCounts()));
      for (Output output : job.outputs()) {
        writing.writer.add(output.destination(), file -> output.sheet().apply(kriging, file));
      }
      writing.openOthers();
      List<String> lines = new ArrayList<>(write(kriging, writing, console));
      lines.addAll(writing.lines(sizes.keySet(), "target"));
      return lines;
    }
  }

  private boolean agrees(ResumeCheck check, IndicatorKriging kriging) throws IOException {
    Supplier<Layout> layout = job.outputs().get(0).layout();
    return layout != null && check.agrees(kriging, job.targets(), job.list(), layout);
  }

  private List<String> write(IndicatorKriging kriging, Writing writing, Console console)
      throws IOException {
    ChunkSource stored = job.stored();
    Reporting reporting = writing.reporting;
    EstimateFigures figures =
        reporting == null
            ? null
            : new EstimateFigures(reporting.figures, job.size(), writing.done());
    if (figures != null) {
      writing.writer.watch(figures);
    }
    Path result = job.outputs().get(0).destination().path();
    try {
      Report report = null;
      List<String> lines;
      if (stored == null) {
        report = estimate(kriging, writing.writer, console);
        console.warn(RunWarnings.of(report, kriging.indicators().size(), 1));
        lines = Summary.lines(kriging, report, result);
      } else {
        replay(stored, writing.writer, console);
        lines =
            List.of(
                "Wrote "
                    + result
                    + ": "
                    + Words.count(job.targets().size(), "target")
                    + " from "
                    + request.stored());
      }
      if (reporting != null && figures != null) {
        figures.addTo(reporting.page());
      }
      writing.commit(report, lines);
      return lines;
    } catch (IOException e) {
      throw writing.explained(e);
    }
  }

  private Report estimate(IndicatorKriging kriging, ResultWriter writer, Console console)
      throws IOException {
    TargetList list = job.list();
    try (ProgressBar progress = console.progress(request.quiet())) {
      return list == null
          ? writer.write(kriging, job.targets(), progress)
          : writer.write(kriging, list, progress);
    }
  }

  private void replay(ChunkSource stored, ResultWriter writer, Console console) throws IOException {
    List<String> warnings = new ArrayList<>();
    try (ProgressBar progress = console.progress(request.quiet())) {
      stored.run(writer::prepare, request.threads(), progress, warnings);
    } finally {
      console.warn(warnings);
    }
  }
}
