package org.ikrige.internal.joint;

import org.ikrige.Coregionalization;
import org.ikrige.JointModel;
import org.ikrige.MarkovChain;
import org.ikrige.internal.math.Squares;

/** A model whose indicators are solved in one system. Immutable. */
public final class Coupling {
  public final Basis basis;
  public final int size;
  private final JointModel model;
  private final boolean crosses;

  /**
   * Takes a coregionalization or a Markov chain.
   *
   * @param crosses with false the cross covariances are 0, so each indicator is kriged by itself
   */
  public Coupling(JointModel model, boolean crosses) {
    this.model = model;
    this.crosses = crosses;
    size = model.size();
    double[] sills = new double[size * size];
    newKernel().at(0, 0, 0, true, sills);
    basis = new Basis(Squares.rows(sills, size));
  }

  public Kernel newKernel() {
    Kernel whole =
        model instanceof MarkovChain chain
            ? new ChainKernel(chain)
            : new LinearKernel((Coregionalization) model);
    if (crosses) {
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
