package org.ikrige.modelling;

import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Ellipsoid;
import org.ikrige.MarkovChain;
import org.ikrige.Search;
import org.ikrige.modelling.internal.numeric.SymmetricMatrices;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.variogram.SearchDefaults;

/** A fitted Markov chain, with a suggested search and directions for plotting. It is immutable. */
public final class ChainFit {
  private final MarkovChain model;
  private final SearchDefaults reach;
  private final List<String> warnings;
  private final boolean subset;

  ChainFit(SampleArrays arrays, MarkovChain model, List<String> warnings, boolean subset) {
    this.model = model;
    this.warnings = List.copyOf(warnings);
    this.subset = subset;
    reach = new SearchDefaults(arrays, frame(model), true);
  }

  /** Returns the practical ranges of the exponential model that has as many contacts as a chain. */
  static Ellipsoid frame(MarkovChain chain) {
    double[] p = chain.proportions();
    double[] ranges = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double[][] rates = chain.rates(axis);
      double contacts = IntStream.range(0, p.length).mapToDouble(k -> -p[k] * rates[k][k]).sum();
      ranges[axis] = 3 * (1 - SymmetricMatrices.dot(p, p)) / contacts;
    }
    Ellipsoid axes = chain.axes();
    return Ellipsoid.of(ranges[0], ranges[1], ranges[2])
        .azimuth(axes.azimuth())
        .dip(axes.dip())
        .roll(axes.roll());
  }

  /** Returns the chain. */
  public MarkovChain model() {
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
   * Returns the omnidirectional curve's direction, followed by the positive direction of each axis.
   */
  public List<Direction> directions() {
    return reach.directions();
  }
}
