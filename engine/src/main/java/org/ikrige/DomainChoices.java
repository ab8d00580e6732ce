package org.ikrige;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.ikrige.internal.run.DomainSettings;
import org.ikrige.internal.run.SpatialModel;
import org.jspecify.annotations.Nullable;

/** The choices of one domain as they were given, or those of the builder, which domains inherit. */
final class DomainChoices implements IndicatorKriging.DomainBuilder, Serializable {
  private static final long serialVersionUID = 1;

  private @Nullable Indicators indicators;
  private @Nullable SpatialModel spatialModel;
  private List<Search> searches = List.of();
  private double @Nullable [] global;
  private @Nullable KrigingType type;
  private @Nullable Correction correction;
  private final TreeMap<Integer, Double> softBoundaries = new TreeMap<>();

  @Override
  public DomainChoices indicators(Indicators indicators) {
    this.indicators = Objects.requireNonNull(indicators, "indicators");
    return this;
  }

  @Override
  public DomainChoices median(Variogram model) {
    return model(SpatialModel.median(model));
  }

  @Override
  public DomainChoices full(List<Variogram> models) {
    return model(SpatialModel.full(models));
  }

  @Override
  public DomainChoices full(JointModel model) {
    return model(SpatialModel.of(model, false));
  }

  @Override
  public DomainChoices cokriging(JointModel model) {
    return model(SpatialModel.of(model, true));
  }

  DomainChoices model(SpatialModel model) {
    spatialModel = model;
    return this;
  }

  @Override
  public DomainChoices search(Search first, Search... laterPasses) {
    searches = passes(first, laterPasses);
    return this;
  }

  static List<Search> passes(Search first, Search... laterPasses) {
    List<Search> passes = new ArrayList<>(List.of(first));
    Collections.addAll(passes, laterPasses);
    return List.copyOf(passes);
  }

  @Override
  public DomainChoices global(double... probabilities) {
    global = probabilities.clone();
    return this;
  }

  @Override
  public DomainChoices type(KrigingType type) {
    this.type = Objects.requireNonNull(type, "type");
    return this;
  }

  @Override
  public DomainChoices correction(Correction correction) {
    this.correction = Objects.requireNonNull(correction, "correction");
    return this;
  }

  @Override
  public DomainChoices softBoundary(int otherDomain, double distance) {
    softBoundaries.put(
        otherDomain, Require.notNegative(distance, "the distance of a soft boundary"));
    return this;
  }

  /** Returns a warning for each doubtful choice. */
  List<String> warnings(Indicators used) {
    return CompatibilityRules.warningsOfGlobal(used, global);
  }

  /**
   * Checks these choices, and fills in those that are not set.
   *
   * @param general the builder's choices, which may be these
   * @param generalIndicators the builder's indicators
   * @param usual the type of kriging when neither sets one
   */
  DomainSettings resolve(DomainChoices general, Indicators generalIndicators, KrigingType usual) {
    Indicators used = ownIndicators(generalIndicators);
    boolean same = used.labels().equals(generalIndicators.labels());
    SpatialModel model = spatialModel;
    if (model != null) {
      CompatibilityRules.checkModel(model, used);
    } else {
      model = Objects.requireNonNullElse(general.spatialModel, SpatialModel.NONE);
      Require.that(
          same || model.isMedian(),
          "it has its own "
              + (used.isCategorical() ? "categories" : "thresholds")
              + ", so it needs its own model; only a median model is inherited");
    }
    if (global != null) {
      CompatibilityRules.checkGlobal(global, used);
    }
    // A domain's own transition model has its own proportions.
    boolean inheritsGlobal =
        same && !(spatialModel != null && spatialModel.joint() instanceof TransitionModel);
    return new DomainSettings(
        used,
        model,
        searches.isEmpty() ? general.searches : searches,
        type != null ? type : Objects.requireNonNullElse(general.type, usual),
        correction != null
            ? correction
            : Objects.requireNonNullElse(general.correction, Correction.AVERAGE),
        globalWith(model, global == null && inheritsGlobal ? general.global : global, used),
        new TreeMap<>(softBoundaries),
        same ? UnaryOperator.identity() : soft -> soft.recoded(generalIndicators, used));
  }

  private Indicators ownIndicators(Indicators general) {
    if (indicators == null) {
      return general;
    }
    Require.that(
        indicators.isCategorical() == general.isCategorical(),
        "it has " + indicators + ", but the estimator has " + general);
    if (!general.isCategorical()) {
      return indicators;
    }
    for (String label : indicators.labels()) {
      Require.that(
          general.labels().contains(label),
          "its category " + label + " is not among the estimator's " + general);
    }
    return general.subset(indicators.labels());
  }

  /** Returns a transition model's proportions, with which any given probabilities must agree. */
  private static double @Nullable [] globalWith(
      SpatialModel model, double @Nullable [] given, Indicators used) {
    if (!(model.joint() instanceof TransitionModel transitions)) {
      return given;
    }
    double[] proportions = transitions.proportions();
    for (int k = 0; given != null && k < proportions.length; k++) {
      Require.that(
          Math.abs(given[k] / Arrays.stream(given).sum() - proportions[k])
              <= Require.TYPED * proportions.length,
          "the global probability of "
              + used.labels().get(k)
              + " differs from the transition model's proportion; give only the model's");
    }
    return proportions;
  }
}
