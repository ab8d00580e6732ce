package org.ikrige.internal.distribution;

import java.util.Arrays;

/**
 * Takes statistics from equally likely values, such as a node's in each realization. It serves one
 * thread.
 */
public final class EquallyLikelyValues {
  /** The caller fills these. */
  public final double[] values;

  private final double[] weights;
  private final Polyline steps;

  public EquallyLikelyValues(int count) {
    values = new double[count];
    weights = new double[count];
    Arrays.fill(weights, 1);
    steps = new Polyline(count);
  }

  /** Returns the curve of the values, which must not fall. It is valid until the next call. */
  public Curve curve() {
    return steps.set(values, weights, 0, values.length, false);
  }
}
