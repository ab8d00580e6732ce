package org.ikrige.job.fit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ikrige.Coregionalization;
import org.ikrige.Ellipsoid;
import org.ikrige.Monitor;
import org.ikrige.Search;
import org.ikrige.Variogram;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.Words;
import org.ikrige.job.plan.DomainData;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.spec.CoregionalizationKeys;
import org.ikrige.job.spec.EllipsoidKeys;
import org.ikrige.job.spec.FitKeys;
import org.ikrige.job.spec.Model;
import org.ikrige.job.spec.ModelKeys;
import org.ikrige.job.spec.Section;
import org.ikrige.job.spec.TomlWriter;
import org.ikrige.job.spec.TransitionKeys;
import org.ikrige.job.spec.VariogramKeys;
import org.ikrige.modelling.ChainFit;
import org.ikrige.modelling.ChainFitting;
import org.ikrige.modelling.CoregionalizationFit;
import org.ikrige.modelling.CoregionalizationFitting;
import org.ikrige.modelling.Direction;
import org.ikrige.modelling.Fit;
import org.ikrige.modelling.Fitting;
import org.jspecify.annotations.Nullable;

/** Fits the model of a job or a domain: variograms, a coregionalization or a Markov chain. */
record ModelFitter(DomainData data, int threads, JobLog log) {
  /**
   * A fitted model.
   *
   * @param sections those that hold the model
   * @param variograms the fit, if it was one of variograms
   */
  record Fitted(
      Section sections, Search search, List<Direction> directions, @Nullable Fit variograms) {
    boolean isPureNugget() {
      return variograms != null && variograms.median().structures().isEmpty();
    }
  }

  /** Fits the kind of model that the sections ask for, and sets aside any that they give. */
  Fitted fit() {
    Section given = data.spec().keys();
    Model.Method method = ModelKeys.method(given);
    Section keys =
        given
            .minus("model")
            .with("kriging", given.sectionOrEmpty("kriging").with("method", Section.word(method)));
    TransitionKeys transitions =
        new ModelKeys(keys, data.indicators(), dimensions(), true).transitions();
    if (transitions != null && !transitions.isRandom()) {
      return chain(transitions);
    }
    if (transitions == null && ModelKeys.isJoint(keys)) {
      return coregionalization();
    }
    Fit fit = variograms();
    List<Variogram> models = method == Model.Method.MEDIAN ? List.of(fit.median()) : fit.models();
    note(
        "Fitted "
            + Words.count(models.size(), "model")
            + "; for all indicators together: "
            + inWords(fit.median()));
    Section sections =
        section(
            "model",
            VariogramKeys.write(models, data.indicators(), dimensions()),
            fit.usedSubsetOfPairs());
    return new Fitted(
        transitions == null ? sections : sections.with("transitions", keys.section("transitions")),
        fit.search(),
        fit.directions(),
        fit);
  }

  /** Checks a {@code [fit]} that stands beside a given model, and so waits for the next fit. */
  void checkUnusedKeys() {
    FitKeys keys = new FitKeys(data.spec().keys());
    if (data.spec().keys().has("coregionalization")) {
      keys.applyTo(
          CoregionalizationFitting.of(data.samples(), data.indicators()), data.indicators().size());
    } else {
      keys.applyTo(Fitting.of(data.samples(), data.indicators()));
    }
  }

  Fit variograms() {
    Section keys = data.spec().keys();
    Fit fit =
        keys.checked(
            "fit",
            () ->
                new FitKeys(keys)
                    .applyTo(Fitting.of(data.samples(), data.indicators()))
                    .threads(threads)
                    .monitor(monitor())
                    .fit());
    warn(fit.warnings());
    if (fit.nuggetCap() < 1) {
      note(
          "Capped the nuggets at "
              + fit.nuggetCap()
              + " of the sill, which cross-validates better");
    }
    return fit;
  }

  private Fitted coregionalization() {
    Section keys = data.spec().keys();
    var fitting =
        keys.checked("fit", () -> CoregionalizationFitting.of(data.samples(), data.indicators()))
            .threads(threads)
            .monitor(monitor());
    data.variable()
        .givenGlobal(keys)
        .ifPresent(
            global -> keys.section("indicators").checked("global", () -> fitting.global(global)));
    CoregionalizationFit fit =
        keys.checked("fit", new FitKeys(keys).applyTo(fitting, data.indicators().size())::fit);
    Coregionalization model = fit.model();
    warn(fit.warnings());
    if (data.spec().own().has("coregionalization")) {
      note("The fit replaces the given coregionalization, and keeps only what [fit] fixes");
    }
    String structures =
        IntStream.range(0, model.structureCount())
            .mapToObj(s -> " + " + Section.word(model.shape(s)) + " " + inWords(model.ranges(s)))
            .collect(Collectors.joining());
    note(
        "Fitted a coregionalization: nugget"
            + structures
            + ", with a weighted misfit of "
            + TextBuffer.brief(fit.misfit(model)));
    return new Fitted(
        section(
            "coregionalization",
            CoregionalizationKeys.write(model, data.indicators(), dimensions()),
            fit.usedSubsetOfPairs()),
        fit.search(),
        fit.directions(),
        null);
  }

  private Fitted chain(TransitionKeys keys) {
    double[] proportions = keys.proportions(data::global);
    ChainFit fit =
        data.spec()
            .keys()
            .checked(
                "transitions",
                () ->
                    keys.fit(
                        ChainFitting.of(data.samples(), data.indicators())
                            .threads(threads)
                            .monitor(monitor()),
                        proportions));
    warn(fit.warnings());
    if (keys.isGiven()) {
      note(keys.refitNote());
    }
    note("Fitted a Markov chain to the transitions");
    return new Fitted(
        section(
            "transitions",
            TransitionKeys.write(fit.model(), data.variable(), dimensions()),
            fit.usedSubsetOfPairs()),
        fit.search(),
        fit.directions(),
        null);
  }

  private static Section section(String key, Object model, boolean usedSubset) {
    return Section.EMPTY.with(
        key,
        model,
        usedSubset
            ? "Fitted to a subset of the pairs of samples, which favours the short lags."
            : "");
  }

  private String inWords(Variogram model) {
    return "nugget "
        + TextBuffer.plain(model.nugget())
        + model.structures().stream()
            .map(
                own ->
                    " + "
                        + Section.word(own.shape())
                        + " "
                        + TextBuffer.plain(own.sill())
                        + " "
                        + inWords(own.ranges()))
            .collect(Collectors.joining());
  }

  private String inWords(Ellipsoid ranges) {
    return "("
        + TomlWriter.inWords(EllipsoidKeys.write("ranges", ranges, dimensions())).replace(" =", "")
        + ")";
  }

  private int dimensions() {
    return data.inputs().dimensions();
  }

  private Monitor monitor() {
    return log.start(
        "Fitting the model"
            + (data.spec().isJob() ? "" : " of " + Words.quote(data.spec().label())));
  }

  private void note(String text) {
    log.notes().add(data.spec().note(text));
  }

  private void warn(List<String> warnings) {
    warnings.forEach(warning -> log.warnings().add(data.spec().warning(warning)));
  }
}
