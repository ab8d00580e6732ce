package org.ikrige.internal.backend;

import java.util.Arrays;

/**
 * A solved system in dual form. With {@code c} the covariances between a target and the samples,
 * the estimate for a side is {@code means[side] + c . weights[side]}.
 */
public final class DualSolution {
  /** {@code [side][sample]}. */
  public double[] weights = new double[0];

  public double[] means = new double[0];

  /** Makes room for a system, without keeping the last one. */
  public void resize(int order, int sides) {
    weights = weights.length < order * sides ? new double[order * sides] : weights;
    means = means.length < sides ? new double[sides] : means;
  }

  public DualSolution copy(int order, int sides) {
    DualSolution copy = new DualSolution();
    copy.weights = Arrays.copyOf(weights, order * sides);
    copy.means = Arrays.copyOf(means, sides);
    return copy;
  }
}
