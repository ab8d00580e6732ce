package org.ikrige.internal.cokriging;

import org.ikrige.Coregionalization;
import org.ikrige.JointModel;
import org.ikrige.MarkovChain;
import org.ikrige.internal.backend.LagCorrelations;
import org.ikrige.internal.math.SquareMatrices;

/** A model under which all indicators are solved in one system. Immutable. */
public final class CokrigingModel {
  public final IndependentIndicators independent;
  public final int size;
  private final JointModel model;
  private final boolean isCokriging;
  private final double[] nugget;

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
    nugget =
        model instanceof Coregionalization linear
            ? SquareMatrices.flat(linear.nugget())
            : new double[size * size];
    if (!isCokriging) {
      clearCrossTerms(nugget, 1);
    }
    newCovariances(LagCorrelations.PLAIN).at(new double[3], 1, sills);
    addNugget(sills, 0);
    independent = new IndependentIndicators(SquareMatrices.rows(sills, size));
  }

  public CrossCovariances newCovariances(LagCorrelations evaluator) {
    CrossCovariances whole =
        model instanceof MarkovChain chain
            ? new ChainCovariances(chain)
            : new CoregionalizationCovariances((Coregionalization) model, evaluator);
    if (isCokriging) {
      return whole;
    }
    return (lags, count, out) -> {
      whole.at(lags, count, out);
      clearCrossTerms(out, count);
    };
  }

  private void clearCrossTerms(double[] blocks, int count) {
    for (int entry = 0; entry < size * size; entry++) {
      for (int block = 0; entry % (size + 1) != 0 && block < count; block++) {
        blocks[block * size * size + entry] = 0;
      }
    }
  }

  /** Turns the block of two close points into that of one point with itself. */
  void addNugget(double[] blocks, int from) {
    for (int i = 0; i < nugget.length; i++) {
      blocks[from + i] += nugget[i];
    }
  }
}
