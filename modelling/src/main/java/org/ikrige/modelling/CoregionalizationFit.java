package org.ikrige.modelling;

import java.util.List;
import org.ikrige.Coregionalization;
import org.ikrige.Search;
import org.ikrige.modelling.internal.coregionalization.ExperimentalMatrices;
import org.ikrige.modelling.internal.variogram.SearchDefaults;

/**
 * A fitted linear model of coregionalization, with a suggested search and directions for plotting.
 * It is immutable.
 */
public final class CoregionalizationFit {
  private final Coregionalization model;
  private final ExperimentalMatrices points;
  private final SearchDefaults reach;
  private final List<String> warnings;
  private final boolean subset;
  private final List<Direction> lags;

  CoregionalizationFit(
      Coregionalization model,
      ExperimentalMatrices points,
      SearchDefaults reach,
      List<String> warnings,
      List<Direction> lags,
      boolean subset) {
    this.model = model;
    this.points = points;
    this.reach = reach;
    this.warnings = List.copyOf(warnings);
    this.subset = subset;
    this.lags = lags;
  }

  /** Returns the model, with its parameters rounded so that they are easy to edit. */
  public Coregionalization model() {
    return model;
  }

  /** Returns whether the samples were so many that the fit used a subset of their pairs. */
  public boolean usedSubsetOfPairs() {
    return subset;
  }

  /** Returns the warnings of the fit. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns a search like that of {@link Fit#search}. */
  public Search search() {
    return reach.search();
  }

  /**
   * Returns the directions that were given to fit, or else some like those of {@link
   * Fit#directions}.
   */
  public List<Direction> directions() {
    return lags.isEmpty() ? reach.directions() : lags;
  }

  /**
   * Returns the weighted mean squared misfit of any model to this fit's experimental direct and
   * cross variograms. Each variogram is divided by the square roots of its two indicators' total
   * sills in this fit.
   */
  public double misfit(Coregionalization any) {
    return points.misfit(any);
  }
}
