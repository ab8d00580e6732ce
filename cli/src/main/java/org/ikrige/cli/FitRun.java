package org.ikrige.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.TransitionModel;
import org.ikrige.formats.job.Figures;
import org.ikrige.formats.job.FittedJob;
import org.ikrige.formats.job.JobText;
import org.ikrige.formats.job.Study;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.ResultWriter;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.modelling.ClassTable;
import org.jspecify.annotations.Nullable;

/** {@code ikrige fit}. */
record FitRun(Path job, Path output, @Nullable Path report, int threads, boolean quiet)
    implements Action {
  @Override
  public void execute(Console console) throws IOException {
    FittedJob fitted =
        console.fitting(
            quiet, (progress, warnings) -> FittedJob.of(job, output, threads, progress, warnings));
    Study study = fitted.study();
    Map<Destination, String> files = new LinkedHashMap<>(fitted.files());
    if (report != null) {
      Reporting page = new Reporting(report, "fit", Figures.of(study), threads, console);
      files.put(page.destination, page.html(study.notes()));
    }
    ResultWriter.save(files);
    if (quiet) {
      return;
    }
    study.notes().forEach(console.out()::println);
    ClassTable classes = ClassTable.of(study.samples(), study.indicators());
    int columns = study.indicators().isCategorical() ? 3 : 5;
    TextTable table = new TextTable();
    table.add(List.of("class", "samples", "probability", "mean", "metal").subList(0, columns));
    for (int k = 0; k < classes.size(); k++) {
      table.add(
          List.of(
                  study.className(k),
                  Integer.toString(classes.count(k)),
                  TextBuffer.rounded(classes.probability(k), 4),
                  JobText.brief(classes.mean(k)),
                  JobText.brief(classes.metal(k)))
              .subList(0, columns));
    }
    table.print(console.out());
    if (study.model().joint() instanceof TransitionModel) {
      LengthTable.print(study, console.out());
    }
    console.out().println();
    files.keySet().forEach(file -> console.out().println("Wrote " + file.path()));
  }
}
