package org.ikrige.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.Backend;
import org.ikrige.IndicatorKriging;
import org.ikrige.Samples;
import org.ikrige.Targets;
import org.ikrige.formats.job.Figures;
import org.ikrige.formats.job.Model;
import org.ikrige.formats.job.Study;
import org.ikrige.formats.output.ResultWriter;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;
import org.ikrige.modelling.Folds;
import org.ikrige.modelling.Scores;
import org.jspecify.annotations.Nullable;

/**
 * {@code ikrige validate}.
 *
 * @param leaveOut {@code sample}, {@code hole}, or empty for the default
 * @param quiet whether to leave out what was chosen
 */
record ValidationRun(
    Path job,
    String leaveOut,
    @Nullable Integer folds,
    @Nullable Path against,
    boolean compares,
    @Nullable Path report,
    Backend backend,
    int threads,
    boolean quiet)
    implements Action {
  private static final long SEED = 1;

  /** Some samples, and the targets that they estimate, with the true values there. */
  private record Trial(Samples from, Targets targets, Samples truth) {}

  @Override
  public void execute(Console console) throws IOException {
    List<String> lines = new ArrayList<>();
    Map<String, Scores> scores = new LinkedHashMap<>();
    Study study =
        console.fitting(
            quiet,
            (progress, warnings) ->
                score(Study.read(job, threads, progress, warnings), lines, scores));
    Scores first = scores.values().iterator().next();
    if (first.count() == 0) {
      throw new InputException(
          job,
          "no sample could be estimated; widen the search, lower its min, or with few holes use --leave-out sample");
    }
    List<String> told = new ArrayList<>(study.notes());
    told.add(
        lines.get(0)
            + ": "
            + Words.count(first.count(), "sample")
            + " scored, "
            + first.unestimated()
            + " unestimated");
    ScoreTables tables = new ScoreTables(study.indicators(), scores);
    if (report != null) {
      Reporting page = new Reporting(report, "validate", Figures.of(study), threads, console);
      page.page().add(scores, tables.overall().rows());
      ResultWriter.save(
          Map.of(
              page.destination,
              page.html(
                  Stream.concat(
                          told.stream(),
                          Stream.of(
                              "Back end: "
                                  + Arguments.word(backend)
                                  + " on at most "
                                  + Words.count(threads, "thread")))
                      .toList())));
    }
    told.subList(quiet ? told.size() - 1 : 0, told.size()).forEach(console.out()::println);
    tables.print(console.out());
    if (report != null && !quiet) {
      console.out().println("\nWrote " + report);
    }
  }

  private Study score(Study study, List<String> lines, Map<String, Scores> scores) {
    Samples samples = study.samples();
    try {
      List<Supplier<Trial>> trials = trials(study, samples, lines);
      study.checkLaw();
      for (Model model :
          compares ? List.of(study.model(), study.otherModel()) : List.of(study.model())) {
        Scores own = Scores.of(study.indicators());
        for (Supplier<Trial> next : trials) {
          Trial trial = next.get();
          try (IndicatorKriging kriging =
              study.kriging(trial.from(), model).backend(backend).threads(threads).build()) {
            own.add(
                kriging, trial.targets(), trial.truth()::value, study.distributions(trial.from()));
          }
        }
        scores.putIfAbsent(Arguments.word(model.method()), own);
      }
    } catch (IllegalArgumentException e) {
      throw new InputException(job, String.valueOf(e.getMessage()));
    }
    return study;
  }

  private List<Supplier<Trial>> trials(Study study, Samples samples, List<String> lines) {
    if (against != null) {
      Samples heldOut = study.heldOut(against);
      lines.add("Against " + against);
      return List.of(() -> new Trial(samples, heldOut.places(), heldOut));
    }
    if (folds != null) {
      Folds split = Folds.of(samples, folds, SEED);
      lines.add(
          "Leaving out each of " + folds + " folds" + (samples.hasHoles() ? " of holes" : ""));
      return IntStream.range(0, folds)
          .<Supplier<Trial>>mapToObj(
              fold -> () -> new Trial(split.without(fold), split.in(fold).places(), split.in(fold)))
          .toList();
    }
    boolean byHole = leaveOut.isEmpty() ? samples.hasHoles() : leaveOut.equals("hole");
    lines.add("Leaving out each " + (byHole ? "hole" : "sample"));
    return List.of(
        () ->
            new Trial(
                samples,
                byHole ? Targets.leaveHoleOut(samples) : Targets.leaveOneOut(samples),
                samples));
  }
}
