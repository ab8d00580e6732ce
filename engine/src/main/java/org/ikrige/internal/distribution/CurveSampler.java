package org.ikrige.internal.distribution;

import java.util.Arrays;
import org.ikrige.Integration;
import org.ikrige.internal.math.RandomStreams;

/**
 * Approximates a distribution by equally likely values: evenly spaced quantiles, or Monte Carlo
 * draws. It serves one thread.
 */
final class CurveSampler {

  private final EquallyLikelyValues outcomes;
  private final double[] values;

  CurveSampler(int count) {
    outcomes = new EquallyLikelyValues(count);
    values = outcomes.values;
  }

  /**
   * Returns a curve that is valid until the next call. Random draws depend on the seed and the
   * target alone.
   */
  Curve of(Curve curve, Integration integration, long target) {
    double total = values.length;
    if (integration.kind() == Integration.Kind.MONTE_CARLO) {
      total = spaceAtRandom(RandomStreams.stream(integration.seed(), target));
    } else {
      Arrays.setAll(values, i -> i + 0.5);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = curve.quantile(values[i] / total);
    }
    return outcomes.curve();
  }

  /** Running sums of exponential gaps, over the sum with one more, are uniform draws in order. */
  private double spaceAtRandom(long start) {
    double sum = 0;
    for (int i = 0; i <= values.length; i++) {
      sum -= Math.log(RandomStreams.uniform(start, i));
      if (i < values.length) {
        values[i] = sum;
      }
    }
    return sum;
  }
}
