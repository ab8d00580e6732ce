package org.ikrige.job.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ikrige.Correction;
import org.ikrige.Indicators;
import org.ikrige.KrigingType;
import org.ikrige.RandomTransitions;
import org.ikrige.Variogram;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads {@code [kriging]} and the sections that hold a model, and checks that they go together. */
public final class ModelKeys {
  private final Section job;
  private final Section kriging;
  private final Indicators indicators;
  private final int dimensions;
  private final List<Variogram> variograms = new ArrayList<>();
  private final @Nullable TransitionKeys transitions;

  /**
   * Reads the sections of a job or a domain. With {@code refits}, its variograms need not suit it.
   */
  public ModelKeys(Section job, Indicators indicators, int dimensions, boolean refits) {
    this.job = job;
    this.indicators = indicators;
    this.dimensions = dimensions;
    kriging = job.sectionOrEmpty("kriging");
    for (Section keys : job.sections("model")) {
      variograms.add(VariogramKeys.read(keys, type(job), dimensions));
    }
    transitions =
        job.has("transitions")
            ? new TransitionKeys(job.section("transitions"), indicators, dimensions)
            : null;
    boolean joint = job.has("coregionalization", "transitions");
    if (joint && method(job) == Model.Method.MEDIAN) {
      throw kriging.fault(
          "method", "\"median\" takes one [[model]]; use \"cokriging\" or \"full\"");
    }
    if (transitions != null) {
      job.refusing("the job has [transitions] too; remove one of the two", "coregionalization");
    }
    if (transitions != null && (!transitions.isRandom() || transitions.isGiven())) {
      job.refusing("[transitions] is the model here; remove one of the two", "model");
      if (!job.sectionOrEmpty("fit").minus("min_samples").keys().isEmpty()) {
        job.refusing("[transitions] is the model here; remove one of the two", "fit");
      }
    } else if (transitions == null && isJoint(job)) {
      job.refusing(
          joint
              ? "the job has [coregionalization] too; remove one of the two"
              : "cokriging takes [coregionalization] or [transitions]; remove these models to have one fitted",
          "model");
    } else if (!refits) {
      checkCount();
    }
    checkCalibration(job);
    if (Model.of(variograms).hasPower()) {
      job.sectionOrEmpty("soft")
          .refusing(
              "Markov-Bayes needs a sill, which a power structure lacks; remove one of the two",
              "calibration");
    }
  }

  /** Returns simple or ordinary kriging. */
  public static KrigingType type(Section job) {
    return job.sectionOrEmpty("kriging")
        .choice("type", job.has("simulation") ? KrigingType.SIMPLE : KrigingType.ORDINARY);
  }

  /** Returns the correction of the order relations. */
  public static Correction correction(Section job) {
    return job.sectionOrEmpty("kriging").choice("correction", Correction.AVERAGE);
  }

  /** Returns the method that is given, or else the one that the model implies. */
  public static Model.Method method(Section job) {
    Model.Method implied =
        job.has("coregionalization", "transitions")
            ? Model.Method.COKRIGING
            : job.sections("model").size() == 1 ? Model.Method.MEDIAN : Model.Method.FULL;
    return job.sectionOrEmpty("kriging").choice("method", implied);
  }

  /** Returns whether the model has cross terms. */
  public static boolean isJoint(Section job) {
    return job.has("coregionalization", "transitions") || method(job) == Model.Method.COKRIGING;
  }

  /** Returns whether the model must be fitted. With {@code refits}, so must any that can be. */
  public static boolean needsFit(Section job, boolean refits) {
    Section transitions = job.sectionOrEmpty("transitions");
    if (TransitionKeys.isGiven(transitions)) {
      return refits && !TransitionKeys.isRandom(transitions);
    }
    return refits || (job.sections("model").isEmpty() && !job.has("coregionalization"));
  }

  private void checkCount() {
    String has = "the job has " + Words.count(variograms.size(), "model");
    boolean isMedian = method(job) == Model.Method.MEDIAN;
    if (isMedian && variograms.size() > 1) {
      throw kriging.fault("method", "\"median\" takes one [[model]], but " + has);
    }
    if (!isMedian && !variograms.isEmpty() && variograms.size() != indicators.size()) {
      throw job.fault(
          "model",
          has
              + " for "
              + Words.count(indicators.size(), "indicator")
              + "; give one for each"
              + (transitions == null ? ", or one for all with method = \"median\"" : ""));
    }
  }

  /** Refuses Markov-Bayes with a method that cannot use it. */
  public static void checkCalibration(Section job) {
    Section soft = job.sectionOrEmpty("soft");
    if (job.has("transitions") && !TransitionKeys.isRandom(job.section("transitions"))) {
      soft.refusing(
          "Markov-Bayes cannot go with a Markov chain; remove one of the two", "calibration");
    }
    if (method(job) == Model.Method.COKRIGING) {
      soft.refusing(
          "Markov-Bayes cannot go with cokriging; remove it, or set method = \"full\" in [kriging]",
          "calibration");
    }
  }

  /** Returns the reader of {@code [transitions]}, if there is that section. */
  public @Nullable TransitionKeys transitions() {
    return transitions;
  }

  /**
   * Returns the model, which must need no fit.
   *
   * @param global the global probabilities, which are the default proportions of transitions
   */
  public Model model(Supplier<double[]> global) {
    if (transitions != null) {
      double[] p = transitions.proportions(global);
      if (job.sectionOrEmpty("indicators").has("global")) {
        transitions.checkAgainst(p, global.get());
      }
      return Model.of(
          transitions.isGiven()
              ? transitions.given(p)
              : job.checked("model", () -> RandomTransitions.of(p, variograms)),
          method(job));
    }
    return job.has("coregionalization")
        ? Model.of(
            CoregionalizationKeys.read(
                job.section("coregionalization"), indicators.size(), dimensions),
            method(job))
        : Model.of(variograms);
  }
}
