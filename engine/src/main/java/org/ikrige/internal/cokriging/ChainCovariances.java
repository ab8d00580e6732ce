package org.ikrige.internal.cokriging;

import org.ikrige.MarkovChain;
import org.ikrige.internal.math.ChainTransitions;

/** A Markov chain's covariances, {@code p_m (exp(R h) - p_k)}. */
final class ChainCovariances implements CrossCovariances {
  private final double[] proportions;
  private final ChainTransitions transitions;

  ChainCovariances(MarkovChain chain) {
    proportions = chain.proportions();
    transitions =
        new ChainTransitions(
            proportions,
            chain.background(),
            chain.axes().toUnitSphere(),
            chain.rates(0),
            chain.rates(1),
            chain.rates(2));
  }

  @Override
  public void at(double[] lags, int count, double[] out) {
    transitions.excess(lags, count, out);
    int size = proportions.length;
    for (int row = 0; row < count * size; row++) {
      double proportion = proportions[row % size];
      for (int at = row * size; at < (row + 1) * size; at++) {
        out[at] *= proportion;
      }
    }
  }
}
