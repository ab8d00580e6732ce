package org.ikrige.formats.job;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Coregionalization;
import org.ikrige.Ellipsoid;
import org.ikrige.JointModel;
import org.ikrige.KrigingType;
import org.ikrige.MarkovChain;
import org.ikrige.RandomTransitions;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Structure;
import org.ikrige.TransitionModel;
import org.ikrige.Variogram;
import org.ikrige.formats.text.Words;
import org.ikrige.modelling.BivariateLaw;
import org.ikrige.modelling.Breach;
import org.ikrige.modelling.ChainFit;
import org.ikrige.modelling.ChainFitting;
import org.ikrige.modelling.CoregionalizationFit;
import org.ikrige.modelling.CoregionalizationFitting;
import org.ikrige.modelling.Direction;
import org.ikrige.modelling.Experimental;
import org.ikrige.modelling.Fit;
import org.ikrige.modelling.Fitting;
import org.jspecify.annotations.Nullable;

/** A job's model: the one that it gives, or else the one that is fitted when first needed. */
final class Modeller {
  private static final int MOST_BREACHES = 5;
  private static final String FITTING = "Fitting the model";

  private final Study study;
  private final int dimensions;
  private final int threads;
  private final FitProgress progress;
  private final FitKeys fitKeys;
  private final boolean refits;
  private final Model.Method method;
  private final List<Variogram> variograms;
  private final @Nullable TransitionKeys transitions;
  private final @Nullable Coregionalization coregionalization;
  private final KrigingType type;
  private @Nullable Model model;
  private @Nullable Fit fit;

  /** What a fit of all indicators together suggests. */
  private @Nullable Search search;

  private List<Direction> directions = List.of();

  /** With {@code refits}, the job's own model is checked and then set aside. */
  Modeller(Study study, KrigingType type, boolean refits, int threads, FitProgress progress) {
    this.study = study;
    this.type = type;
    this.refits = refits;
    this.threads = threads;
    this.progress = progress;
    dimensions = study.sampleFile.dimensions();
    Section job = study.job;
    Section kriging = job.sectionOrEmpty("kriging");
    fitKeys = new FitKeys(job);
    List<Variogram> given = new ModelKeys(dimensions).models(job, type);
    variograms = refits ? List.of() : given;
    boolean joint = job.has("coregionalization") || job.has("transitions");
    method =
        kriging.has("method")
            ? kriging.choice("method", Model.Method.values())
            : joint
                ? Model.Method.COKRIGING
                : given.size() == 1 ? Model.Method.MEDIAN : Model.Method.FULL;
    transitions =
        job.has("transitions")
            ? new TransitionKeys(job.section("transitions"), study.indicators(), dimensions)
            : null;
    if (joint && method == Model.Method.MEDIAN) {
      throw kriging.fault(
          "method", "\"median\" takes one [[model]]; use \"cokriging\" or \"full\"");
    }
    if (transitions != null) {
      job.without("the job has [transitions] too; remove one of the two", "coregionalization");
    }
    if (transitions != null && transitions.isRandom && !transitions.isGiven()) {
      checkCount(kriging);
    } else if (transitions != null) {
      job.without("[transitions] is the model here; remove one of the two", "model", "fit");
    } else if (joint || method == Model.Method.COKRIGING) {
      job.without(
          joint
              ? "the job has [coregionalization] too; remove one of the two"
              : "cokriging takes [coregionalization] or [transitions]; remove these models to have one fitted",
          "model");
    } else {
      checkCount(kriging);
    }
    coregionalization =
        job.has("coregionalization") && !refits
            ? CoregionalizationKeys.read(
                job.section("coregionalization"), study.indicators().size(), dimensions)
            : null;
    checkCalibration(job.sectionOrEmpty("soft"));
  }

  private void checkCalibration(Section soft) {
    if (transitions != null && !transitions.isRandom) {
      soft.without(
          "Markov-Bayes cannot go with a Markov chain; remove one of the two", "calibration");
    }
    if (method == Model.Method.COKRIGING) {
      soft.without(
          "Markov-Bayes cannot go with cokriging; remove it, or set method = \"full\" in [kriging]",
          "calibration");
    }
    if (Model.of(variograms).hasPower()) {
      soft.without(
          "Markov-Bayes needs a sill, which a power structure lacks; remove one of the two",
          "calibration");
    }
  }

  /** Returns whether a job's model has cross terms. */
  static boolean isJoint(Section job) {
    Section kriging = job.sectionOrEmpty("kriging");
    return job.has("coregionalization")
        || job.has("transitions")
        || (kriging.has("method")
            && kriging.choice("method", Model.Method.values()) == Model.Method.COKRIGING);
  }

  private void checkCount(Section kriging) {
    int count = study.indicators().size();
    String has = "the job has " + Words.count(variograms.size(), "model");
    if (method == Model.Method.MEDIAN && variograms.size() > 1) {
      throw kriging.fault("method", "\"median\" takes one [[model]], but " + has);
    }
    if (method != Model.Method.MEDIAN && !variograms.isEmpty() && variograms.size() != count) {
      throw study.job.fault(
          "model",
          has
              + " for "
              + Words.count(count, "indicator")
              + "; give one for each"
              + (transitions == null ? ", or one for all with method = \"median\"" : ""));
    }
  }

  /** Returns whether the samples will have to give the model. */
  boolean fits() {
    if (transitions != null && transitions.isGiven()) {
      return refits && !transitions.isRandom;
    }
    return variograms.isEmpty() && (refits || !study.job.has("coregionalization"));
  }

  Model model() {
    if (model == null) {
      checkIdleFitKeys();
      if (transitions != null) {
        model = Model.of(transitionModel(transitions), method);
        warnOfDomains();
      } else if (coregionalization != null) {
        model = Model.of(coregionalization, method);
      } else if (isJoint(study.job)) {
        model = Model.of(fitCoregionalization(), method);
      } else {
        model = Model.of(variograms.isEmpty() ? fitVariograms() : variograms);
      }
    }
    return model;
  }

  /** Beside a given model, {@code [fit]} waits for the next fit, and must be right all the same. */
  private void checkIdleFitKeys() {
    if (!study.job.has("fit") || fits()) {
      return;
    }
    if (coregionalization != null) {
      fitKeys.steer(
          CoregionalizationFitting.of(study.samples(), study.indicators()),
          study.indicators().size());
    } else {
      fitKeys.steer(Fitting.of(study.samples(), study.indicators()));
    }
  }

  private void warnOfDomains() {
    if (study.reader.domainColumn == null || study.job.has("proportions")) {
      return;
    }
    Samples samples = study.samples();
    long count =
        IntStream.range(0, samples.size()).map(samples.places()::domain).distinct().count();
    if (count > 1) {
      study.warnings.add(
          "[transitions] has one set of proportions, which all "
              + count
              + (type == KrigingType.SIMPLE
                  ? " domains take as their mean; give local [proportions], or"
                  : " domains share; if theirs differ,")
              + " run a job for each domain");
    }
  }

  /** Returns the model for the method that the job does not use. */
  Model other() {
    Model own = model();
    JointModel joint = own.joint();
    if (joint != null) {
      return Model.of(
          joint, method == Model.Method.FULL ? Model.Method.COKRIGING : Model.Method.FULL);
    }
    if (method == Model.Method.MEDIAN) {
      return Model.of(fit().models());
    }
    return Model.of(
        List.of(
            variograms.isEmpty() ? fit().median() : variograms.get((variograms.size() - 1) / 2)));
  }

  private Fit fit() {
    if (fit == null) {
      fit =
          fitKeys.fit(
              Fitting.of(study.samples(), study.indicators())
                  .threads(threads)
                  .monitor(progress.start(FITTING)));
      study.warnings.addAll(fit.warnings());
      if (fit.nuggetCap() < 1) {
        study.notes.add(
            "Capped the nuggets at "
                + fit.nuggetCap()
                + " of the sill, which cross-validates better");
      }
    }
    return fit;
  }

  private List<Variogram> fitVariograms() {
    List<Variogram> fitted =
        method == Model.Method.MEDIAN ? List.of(fit().median()) : fit().models();
    keep(
        "model", JobText.models(fitted, study.indicators(), dimensions), fit().usedSubsetOfPairs());
    study.notes.add(
        "Fitted "
            + Words.count(fitted.size(), "model")
            + "; for all indicators together: "
            + JobText.inWords(fit().median(), dimensions));
    return fitted;
  }

  private Coregionalization fitCoregionalization() {
    var fitting =
        CoregionalizationFitting.of(study.samples(), study.indicators())
            .threads(threads)
            .monitor(progress.start(FITTING));
    study
        .givenGlobal()
        .ifPresent(
            global ->
                study.job.section("indicators").checked("global", () -> fitting.global(global)));
    CoregionalizationFit found = fitKeys.fit(fitting, study.indicators().size());
    Coregionalization fitted = found.model();
    study.warnings.addAll(found.warnings());
    search = found.search();
    directions = found.directions();
    keep(
        "coregionalization",
        CoregionalizationKeys.text(fitted, study.indicators(), dimensions),
        found.usedSubsetOfPairs());
    StringBuilder note = new StringBuilder("Fitted a coregionalization: nugget");
    for (int s = 0; s < fitted.structureCount(); s++) {
      note.append(
          " + "
              + JobText.word(fitted.shape(s))
              + " ("
              + JobText.ellipsoid("ranges", fitted.ranges(s), dimensions, ", ").replace(" =", "")
              + ")");
    }
    if (study.job.has("coregionalization")) {
      study.notes.add(
          "The fit replaces the given coregionalization, and holds only what [fit] gives");
    }
    study.notes.add(note + ", with a weighted misfit of " + JobText.brief(found.misfit(fitted)));
    return fitted;
  }

  private TransitionModel transitionModel(TransitionKeys keys) {
    double[] p = keys.proportions(study::global);
    study.givenGlobal().ifPresent(global -> keys.checkAgainst(p, global));
    if (keys.isGiven() && !fits()) {
      return keys.given(p);
    }
    if (keys.isRandom) {
      List<Variogram> direct = variograms.isEmpty() ? fitVariograms() : variograms;
      return study.job.checked("model", () -> RandomTransitions.of(p, direct));
    }
    ChainFit found =
        keys.fit(
            ChainFitting.of(study.samples(), study.indicators())
                .threads(threads)
                .monitor(progress.start(FITTING)),
            p);
    study.warnings.addAll(found.warnings());
    search = found.search();
    directions = found.directions();
    keep(
        "transitions",
        TransitionKeys.text(found.model(), study.variable, dimensions),
        found.usedSubsetOfPairs());
    if (keys.isGiven()) {
      study.notes.add(keys.replaced());
    }
    study.notes.add("Fitted a Markov chain to the transitions");
    return found.model();
  }

  /** Keeps a fitted section for the job that is written. */
  private void keep(String section, String text, boolean usedSubset) {
    String comment =
        "# Fitted to a subset of the pairs of samples, which favours the short lags.\n";
    study.chosen.put(section, (usedSubset ? comment : "") + text);
  }

  /** Returns the source of experimental curves for a step that starts now. */
  Experimental experimental(String step) {
    return Experimental.of(study.samples(), study.indicators())
        .threads(threads)
        .monitor(progress.start(step));
  }

  Search search() {
    model();
    return search != null ? search : guide().search();
  }

  /** Returns directions in which to compare the model with the samples. */
  List<Direction> directions() {
    model();
    return directions.isEmpty() ? guide().directions() : directions;
  }

  private Fit guide() {
    if (fit != null && variograms.isEmpty()) {
      return fit;
    }
    if (!(model().joint() instanceof MarkovChain chain)) {
      return Fit.ofModels(study.samples(), model().variograms());
    }
    // A chain decorrelates over about three mean lengths.
    double[] ranges = new double[3];
    Arrays.setAll(
        ranges,
        axis ->
            3
                * IntStream.range(0, chain.size())
                    .mapToDouble(k -> -1 / chain.rates(axis)[k][k])
                    .average()
                    .orElseThrow());
    Ellipsoid axes = chain.axes();
    Ellipsoid frame =
        Ellipsoid.of(ranges[0], ranges[1], ranges[2])
            .azimuth(axes.azimuth())
            .dip(axes.dip())
            .roll(axes.roll());
    return Fit.ofModels(study.samples(), List.of(Variogram.of(Structure.exponential(1, frame))));
  }

  /** Warns of what the model says that no field of indicators can do. */
  void checkLaw() {
    JointModel joint = model().joint();
    if (joint == null && model().hasPower()) {
      return;
    }
    double[] global = joint instanceof TransitionModel own ? own.proportions() : study.global();
    List<Breach> breaches =
        study
            .job
            .checked(
                "indicators",
                () ->
                    joint != null
                        ? BivariateLaw.of(joint, study.indicators(), global, dimensions)
                        : BivariateLaw.of(
                            model().variograms(), study.indicators(), global, dimensions))
            .breaches();
    breaches.stream().limit(MOST_BREACHES).forEach(breach -> study.warnings.add(breach.message()));
    if (breaches.size() > MOST_BREACHES) {
      study.warnings.add(
          "the model breaks the bivariate law in "
              + Words.count(breaches.size() - MOST_BREACHES, "more way"));
    }
  }
}
