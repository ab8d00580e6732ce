package org.ikrige.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ikrige.Ensemble;
import org.ikrige.Realization;
import org.ikrige.Report;
import org.ikrige.Simulation;
import org.ikrige.cli.report.SimulationFigures;
import org.ikrige.formats.RunWarnings;
import org.ikrige.formats.SimulationJob;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.EnsembleOutput;
import org.ikrige.formats.output.PendingFile;
import org.ikrige.formats.output.RealizationOutput;
import org.ikrige.formats.output.ResultWriter;
import org.ikrige.formats.output.RowSheet;

/** One simulation from its job to its outputs, with what the user is told on the way. */
record SimulationRun(Request request, SimulationJob job) {
  /** Returns the closing summary. */
  List<String> execute(Console console) throws IOException {
    Simulation simulation = request.checked(job, job.simulation()::build);
    console.warn(RunWarnings.of(simulation));
    RealizationOutput result = job.result();
    Map<Destination, Double> sizes = new LinkedHashMap<>();
    if (result != null) {
      sizes.put(
          result.destination(),
          result.frame(job.first()).bytesEach() * job.count() * (double) simulation.grid().size());
    }
    job.summaries().forEach(summary -> sizes.put(summary.destination(), summary.bytes()));
    String obstacle =
        job.summaries().isEmpty() ? null : "a [[summary]] needs every realization in memory";
    try (Writing writing =
        new Writing(
            request,
            job,
            sizes,
            job.count(),
            obstacle,
            check -> result != null && check.agrees(simulation, job.first(), result),
            console)) {
      int left = job.count() - (int) writing.done();
      Reporting reporting = writing.reporting;
      SimulationFigures figures = reporting == null ? null : new SimulationFigures(simulation);
      Consumer<Realization> sink = sink(writing.writer);
      Report report;
      try {
        report =
            simulate(simulation, figures == null ? sink : sink.andThen(figures), writing, console);
      } catch (UncheckedIOException e) {
        throw writing.explained(new IOException(e.getMessage(), e));
      }
      console.warn(RunWarnings.of(report, simulation.indicators().size(), left));
      List<String> lines =
          Summary.lines(simulation, left, report, sizes.keySet().iterator().next().path());
      if (reporting != null && figures != null) {
        figures.addTo(reporting.page());
      }
      writing.commit(report, lines);
      lines.addAll(writing.lines(sizes.keySet(), "realization"));
      return lines;
    }
  }

  private Report simulate(
      Simulation simulation, Consumer<Realization> sink, Writing writing, Console console)
      throws IOException {
    int left = job.count() - (int) writing.done();
    List<PendingFile> files = new ArrayList<>();
    for (EnsembleOutput summary : job.summaries()) {
      files.add(writing.writer.open(summary.destination()));
    }
    writing.openOthers();
    try (ProgressBar progress = console.progress(request.quiet())) {
      if (files.isEmpty()) {
        return simulation.simulate(job.first() + job.count() - left, left, sink, progress);
      }
      Ensemble ensemble =
          request.checked(job, () -> simulation.ensemble(job.first(), left, sink, progress));
      for (int i = 0; i < files.size(); i++) {
        job.summaries().get(i).write(ensemble, files.get(i));
      }
      return ensemble.report();
    }
  }

  private Consumer<Realization> sink(ResultWriter writer) throws IOException {
    RealizationOutput result = job.result();
    if (result == null) {
      return realization -> {};
    }
    PendingFile file =
        writer.add(result.destination(), own -> new RowSheet(() -> result.frame(job.first()), own));
    return realization ->
        ResultWriter.take(
            () -> {
              result.write(realization, file);
              writer.passed(realization.number() - job.first() + 1, job.count());
            });
  }
}
