package org.ikrige.internal.local;

import java.util.Arrays;
import org.ikrige.Integration;
import org.ikrige.internal.math.Chance;

/** Replaces a curve by equally likely values from it. It serves one thread. */
final class Draws {

  private final Outcomes outcomes;
  private final double[] values;

  Draws(int count) {
    outcomes = new Outcomes(count);
    values = outcomes.values;
  }

  /**
   * Returns a curve that is valid until the next call. Random draws depend on the seed and the
   * target alone.
   */
  Curve of(Curve curve, Integration integration, long target) {
    double total = values.length;
    if (integration.kind() == Integration.Kind.MONTE_CARLO) {
      total = spaceAtRandom(Chance.stream(integration.seed(), target));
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
      sum -= Math.log(Chance.uniform(start, i));
      if (i < values.length) {
        values[i] = sum;
      }
    }
    return sum;
  }
}
