package org.ikrige.formats.job;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.text.FileNames;

/**
 * A job with new models, and the experimental points behind them.
 *
 * @param files the text of each output, the job first
 */
public record FittedJob(Study study, Map<Destination, String> files) {
  /**
   * Fits a job's models anew, and chooses whatever else it leaves out.
   *
   * @param place where the new job will lie; the points go beside it
   */
  public static FittedJob of(Path job, Path place, int threads, List<String> warnings) {
    return of(job, place, threads, FitProgress.NONE, warnings);
  }

  /** The same, and reports its progress. */
  public static FittedJob of(
      Path job, Path place, int threads, FitProgress progress, List<String> warnings) {
    Study study = new Study(job, true, threads, progress, warnings);
    CurveKeys curves = study.curves;
    Function<Path, Destination> output =
        path -> Destination.ofOption("--output", path, study.inputs);
    Destination first = output.apply(place);
    study.model();
    study.checkLaw();
    study.searches();
    Map<Destination, String> files = new LinkedHashMap<>();
    files.put(
        first,
        JobText.complete(
            study,
            place,
            "# A job with fitted models, to check and edit."
                + (study.chosen.containsKey("model")
                    ? " Sills are shares of each indicator's variance.\n"
                    : "\n")
                + curves.comment(study)));
    if (Destination.isSystemDevice(place)) {
      return new FittedJob(study, files);
    }
    files.put(output.apply(FileNames.sibling(place, ".curves.csv")), curves.curves(study));
    if (curves.hasMap()) {
      files.put(output.apply(FileNames.sibling(place, ".map.csv")), curves.map(study));
    }
    return new FittedJob(study, files);
  }
}
