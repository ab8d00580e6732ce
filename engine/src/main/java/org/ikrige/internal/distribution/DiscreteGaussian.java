package org.ikrige.internal.distribution;

import static org.ikrige.internal.distribution.Hermite.CELLS;
import static org.ikrige.internal.distribution.Hermite.TERMS;
import static org.ikrige.internal.distribution.Hermite.WEIGHTS;

import java.util.Arrays;

/**
 * The discrete Gaussian change of support. The quantile function, as a function of a standard
 * normal variable, is expanded in Hermite polynomials, and term n is shrunk by {@code r^n}. It
 * serves one thread.
 *
 * <p>The cells lose a little variance, so r aims a little high, and an affine step of a few parts
 * in a thousand then meets the ratio exactly. That step shrinks, so it cannot leave the bounds.
 */
final class DiscreteGaussian {
  private static final double MARGIN = 1.001;
  private static final int TRIES = 6;
  private static final int NEWTON_STEPS = 60;

  /** Terms that are shrunk by more than this change no digit that matters. */
  private static final double NEGLIGIBLE = 1e-9;

  /** Each cell's mean at point support, less the whole mean. */
  private final double[] points = new double[CELLS];

  private final double[] coefficients = new double[TERMS];
  private final double[] values = new double[CELLS];
  private final double[] weights = new double[CELLS];
  private final Polyline blocks = new Polyline(CELLS);

  /** Returns a curve that is valid until the next call. */
  Curve apply(PointCurve base, double ratio) {
    double mean = base.mean();
    double variance = base.variance();
    double aim = ratio * MARGIN;
    if (variance > 0 && ratio > 0) {
      expand(base);
      for (int attempt = 0; attempt < TRIES && aim < 1; attempt++) {
        shrink(base, correlation(aim * variance, variance));
        double reached = blocks.variance() / variance;
        if (reached >= ratio) {
          return new AffineCurve(blocks, mean, Math.sqrt(ratio / reached));
        }
        aim *= ratio / reached * MARGIN;
      }
    }
    // So near a ratio of 1, the cells cannot hold the variance, and every correction is alike.
    return new AffineCurve(base, mean, Math.sqrt(ratio));
  }

  private void expand(PointCurve base) {
    Arrays.fill(coefficients, 0);
    double above = base.mean();
    for (int cell = 0; cell < CELLS; cell++) {
      double next = base.metalAbove(Hermite.EDGES[cell + 1]);
      points[cell] = (above - next) / WEIGHTS[cell] - base.mean();
      addMultiple(points[cell] * WEIGHTS[cell], Hermite.BY_CELL[cell], coefficients);
      above = next;
    }
  }

  /** Solves for r. The variance is convex in its square, so Newton's steps from 1 only fall. */
  private double correlation(double wanted, double variance) {
    double rest = variance;
    for (double coefficient : coefficients) {
      rest -= coefficient * coefficient;
    }
    double square = 1;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double value = Math.max(0, rest);
      double slope = 0;
      for (int term = TERMS - 1; term >= -1; term--) {
        slope = slope * square + value;
        value = value * square + (term < 0 ? 0 : coefficients[term] * coefficients[term]);
      }
      if (!(value > wanted * (1 + 1e-5))) {
        break;
      }
      square -= (value - wanted) / slope;
    }
    return Math.sqrt(square);
  }

  /** What lies beyond the last term is shrunk as the next term would be. */
  private void shrink(PointCurve base, double r) {
    double beyond = Math.pow(r, TERMS + 1);
    for (int cell = 0; cell < CELLS; cell++) {
      values[cell] = base.mean() + beyond * points[cell];
    }
    double factor = r;
    for (int term = 0; term < TERMS && factor > NEGLIGIBLE; term++, factor *= r) {
      addMultiple((factor - beyond) * coefficients[term], Hermite.BY_TERM[term], values);
    }
    blocks.set(values, weights, 0, pool(base.quantile(0), base.quantile(1)), true);
  }

  /**
   * The cut series can ripple. Pooling keeps the mean while it makes the values rise within the
   * range of the points, and returns how many are left.
   */
  private int pool(double least, double most) {
    int count = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      values[count] = values[cell];
      weights[count++] = WEIGHTS[cell];
      while (count > 1 && (values[count - 2] > values[count - 1] || values[count - 2] < least)) {
        mergeLast(count--);
      }
    }
    while (count > 1 && values[count - 1] > most) {
      mergeLast(count--);
    }
    return count;
  }

  private void mergeLast(int count) {
    double weight = weights[count - 2] + weights[count - 1];
    values[count - 2] += (values[count - 1] - values[count - 2]) * weights[count - 1] / weight;
    weights[count - 2] = weight;
  }

  private static void addMultiple(double factor, double[] row, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * row[i];
    }
  }
}
