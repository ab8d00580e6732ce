package org.ikrige.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ikrige.Ellipsoid;
import org.ikrige.MarkovChain;
import org.ikrige.TransitionModel;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.PendingFiles;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.job.fit.CurveTables;
import org.ikrige.job.fit.FittedJob;
import org.ikrige.job.plan.DomainData;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.report.Page;
import org.ikrige.job.report.TextTable;
import org.ikrige.job.spec.DomainSpec;
import org.ikrige.job.spec.JobSpec;
import org.ikrige.modelling.ClassTable;
import org.jspecify.annotations.Nullable;

/** {@code ikrige fit}. */
record FitCommand(Path job, Path output, @Nullable Path report, int threads, boolean quiet)
    implements Action {
  @Override
  public void execute(Console console) throws IOException {
    console.runWithLog(quiet, this::fit).forEach(console.out()::println);
  }

  private List<String> fit(JobLog log) throws IOException {
    JobSpec spec = JobSpec.read(job);
    Destination pageFile =
        report == null ? null : Destination.ofOption("--report", report, spec.sampleFiles());
    FittedJob fitted = FittedJob.of(spec, output, threads, log);
    log.lap("Reading and fitting");
    Map<Destination, String> files = new LinkedHashMap<>(fitted.files());
    if (pageFile != null) {
      files.put(pageFile, new Page("fit", fitted.plan(), threads, log).html(log.notes()));
    }
    PendingFiles.save(files);
    if (quiet) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(log.notes());
    for (CurveTables curves : fitted.curves()) {
      DomainSpec domain = curves.part().spec();
      String of = domain.isJob() ? "" : " in " + domain.label();
      lines.addAll(classTable(curves.part().data(), "class" + of).lines());
      if (curves.part().model().joint() instanceof TransitionModel model) {
        lines.addAll(lengthTable(curves, model, "mean length" + of).lines());
      }
    }
    lines.add("");
    files.keySet().forEach(file -> lines.add("Wrote " + file.path()));
    return lines;
  }

  private static TextTable classTable(DomainData data, String heading) {
    ClassTable classes = ClassTable.of(data.samples(), data.indicators());
    int columns = data.indicators().isCategorical() ? 3 : 5;
    TextTable table = new TextTable();
    table.add(List.of(heading, "samples", "probability", "mean", "metal").subList(0, columns));
    for (int k = 0; k < classes.size(); k++) {
      table.add(
          List.of(
                  data.variable().className(k),
                  Integer.toString(classes.count(k)),
                  TextBuffer.rounded(classes.probability(k), 4),
                  TextBuffer.brief(classes.mean(k)),
                  TextBuffer.brief(classes.metal(k)))
              .subList(0, columns));
    }
    return table;
  }

  /** The mean lengths of categories: those that the samples show, beside the model's. */
  private static TextTable lengthTable(CurveTables curves, TransitionModel model, String heading) {
    DomainData data = curves.part().data();
    Map<String, double[]> columns = new LinkedHashMap<>(curves.meanLengths());
    double[] axes =
        (model instanceof MarkovChain chain ? chain.axes() : Ellipsoid.sphere(1)).toUnitSphere();
    List<String> names =
        model instanceof MarkovChain
            ? List.of("major", "minor", "vertical")
            : List.of("y", "x", "z");
    for (int axis = 0; axis < data.inputs().dimensions(); axis++) {
      int at = 3 * axis;
      columns.put(
          "model " + names.get(axis),
          IntStream.range(0, model.size())
              .mapToDouble(k -> model.meanLength(k, axes[at], axes[at + 1], axes[at + 2]))
              .toArray());
    }
    TextTable table = new TextTable();
    table.add(heading, columns.keySet().stream());
    IntStream.range(0, model.size())
        .forEach(
            k ->
                table.add(
                    data.variable().className(k),
                    columns.values().stream().map(column -> TextBuffer.brief(column[k]))));
    return table;
  }
}
