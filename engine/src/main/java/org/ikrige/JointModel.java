package org.ikrige;

import java.io.Serializable;

/** The direct and cross covariances of all indicators, as cokriging needs them. */
public sealed interface JointModel extends Serializable permits Coregionalization, TransitionModel {
  /** Returns the number of indicators. */
  int size();

  /**
   * Returns {@code [k][l]}: the covariance of indicator k at a place, the tail, with indicator l at
   * this lag from it, the head.
   */
  double[][] covariances(double dx, double dy, double dz);

  /** Returns the direct and cross semivariances at a lag, which hide any asymmetry. */
  default double[][] semivariances(double dx, double dy, double dz) {
    double[][] out = covariances(0, 0, 0);
    double[][] forward = covariances(dx, dy, dz);
    double[][] backward = covariances(-dx, -dy, -dz);
    for (int k = 0; k < out.length; k++) {
      for (int l = 0; l < out.length; l++) {
        out[k][l] -= (forward[k][l] + backward[k][l]) / 2;
      }
    }
    return out;
  }
}
