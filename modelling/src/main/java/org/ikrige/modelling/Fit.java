package org.ikrige.modelling;

import java.util.List;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Variogram;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Arguments;
import org.ikrige.modelling.internal.variogram.NuggetCap;
import org.ikrige.modelling.internal.variogram.SearchDefaults;

/** Fitted variograms, with a suggested search and directions for plotting. It is immutable. */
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
   * Returns the upper limit that was put on the nuggets, as a fraction of the sill, or 1 if there
   * is none. A limit is applied when it cross-validates better than the fitted nuggets.
   */
  public double nuggetCap() {
    return cap;
  }

  /**
   * Wraps models that were not fitted here, to get the search and directions that suit the middle
   * one.
   */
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

  /** Returns the warnings of the fit. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns a search for the 32 nearest samples, with the models' anisotropy. Its radii cover the
   * extent of the samples in every direction, so every target among them is estimated.
   */
  public Search search() {
    return reach.search();
  }

  /**
   * Returns the omnidirectional curve's direction, followed by the models' axes, with lags that
   * extend beyond the ranges.
   */
  public List<Direction> directions() {
    return reach.directions();
  }
}
