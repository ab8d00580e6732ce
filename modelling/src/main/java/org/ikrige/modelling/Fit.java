package org.ikrige.modelling;

import java.util.List;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Variogram;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Arguments;
import org.ikrige.modelling.internal.variogram.NuggetCap;
import org.ikrige.modelling.internal.variogram.SearchDefaults;

/** Fitted models, with a search and directions that suit them. It is immutable. */
public final class Fit {
  private final List<Variogram> models;
  private final Variogram median;
  private final SearchDefaults reach;
  private final List<String> warnings;
  private final boolean subset;
  private final double cap;

  Fit(
      List<Variogram> models,
      Variogram median,
      SearchDefaults reach,
      List<String> warnings,
      boolean subset) {
    this(models, median, reach, warnings, subset, NuggetCap.NONE);
  }

  private Fit(
      List<Variogram> models,
      Variogram median,
      SearchDefaults reach,
      List<String> warnings,
      boolean subset,
      double cap) {
    this.models = List.copyOf(models);
    this.median = median;
    this.reach = reach;
    this.warnings = List.copyOf(warnings);
    this.subset = subset;
    this.cap = cap;
  }

  Fit capped(double share) {
    List<Variogram> lowered = models.stream().map(model -> NuggetCap.apply(model, share)).toList();
    return new Fit(lowered, NuggetCap.apply(median, share), reach, warnings, subset, share);
  }

  /**
   * Returns the share of the sill to which larger nuggets were lowered, because that
   * cross-validates better than the curves' own, or 1.
   */
  public double nuggetCap() {
    return cap;
  }

  /** Takes models from elsewhere, to get the search and the directions for the middle one. */
  public static Fit ofModels(Samples samples, List<Variogram> models) {
    Arguments.require(!models.isEmpty(), "at least one model is needed");
    Variogram middle = models.get((models.size() - 1) / 2);
    return new Fit(
        models, middle, SearchDefaults.of(new SampleArrays(samples), middle), List.of(), false);
  }

  /** Returns a model for each indicator. */
  public List<Variogram> models() {
    return models;
  }

  /** Returns one model for median indicator kriging, fitted to all indicators together. */
  public Variogram median() {
    return median;
  }

  /** Returns whether the samples were so many that the fit used a subset of their pairs. */
  public boolean usedSubsetOfPairs() {
    return subset;
  }

  /** Returns what the user should know. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns the 32 nearest samples under the models' anisotropy. It reaches as far as the samples
   * span, in every direction, so that no target among them is left out.
   */
  public Search search() {
    return reach.search();
  }

  /**
   * Returns all directions together, and then the models' axes, with lags that run past their
   * ranges.
   */
  public List<Direction> directions() {
    return reach.directions();
  }
}
