package org.ikrige.internal.cokriging;

import org.ikrige.Coregionalization;
import org.ikrige.JointModel;
import org.ikrige.MarkovChain;
import org.ikrige.internal.math.SquareMatrices;

/** A model under which all indicators are solved in one system. Immutable. */
public final class CokrigingModel {
  public final IndependentIndicators independent;
  public final int size;
  private final JointModel model;
  private final boolean isCokriging;

  /**
   * Takes a coregionalization or a Markov chain.
   *
   * @param isCokriging with false the cross covariances are 0, so each indicator is kriged by
   *     itself
   */
  public CokrigingModel(JointModel model, boolean isCokriging) {
    this.model = model;
    this.isCokriging = isCokriging;
    size = model.size();
    double[] sills = new double[size * size];
    newCovariances().at(0, 0, 0, true, sills);
    independent = new IndependentIndicators(SquareMatrices.rows(sills, size));
  }

  public CrossCovariances newCovariances() {
    CrossCovariances whole =
        model instanceof MarkovChain chain
            ? new ChainCovariances(chain)
            : new CoregionalizationCovariances((Coregionalization) model);
    if (isCokriging) {
      return whole;
    }
    return (dx, dy, dz, withNugget, out) -> {
      whole.at(dx, dy, dz, withNugget, out);
      for (int at = 0; at < size * size; at++) {
        out[at] = at % (size + 1) == 0 ? out[at] : 0;
      }
    };
  }
}
