package org.ikrige.internal.distribution;

import static org.ikrige.internal.distribution.Hermite.CELLS;
import static org.ikrige.internal.distribution.Hermite.HALF;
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

  /** The metal above each edge of the cells. */
  private final double[] metals = new double[CELLS + 1];

  /** By degree less 1. */
  private final double[] coefficients = new double[TERMS];

  /** The squares of the coefficients, then the variance that they leave, and then 0. */
  private final double[] squares = new double[TERMS + 2];

  /** What multiplies each row of a table, and the sums, for odd and for even degrees. */
  private final double[] oddFactors = new double[HALF];

  private final double[] evenFactors = new double[HALF];
  private final double[] oddSums = new double[HALF];
  private final double[] evenSums = new double[HALF];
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
        shrink(base, correlation(aim * variance));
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
    base.metalsAbove(Hermite.EDGES, metals);
    for (int cell = 0; cell < CELLS; cell++) {
      points[cell] = (metals[cell] - metals[cell + 1]) / WEIGHTS[cell] - base.mean();
    }
    for (int cell = 0; cell < HALF; cell++) {
      oddFactors[cell] = (points[cell] - points[CELLS - 1 - cell]) * WEIGHTS[cell];
      evenFactors[cell] = (points[cell] + points[CELLS - 1 - cell]) * WEIGHTS[cell];
    }
    sumRows(oddFactors, HALF, Hermite.ODD_BY_CELL, 0, 1, oddSums);
    sumRows(evenFactors, HALF, Hermite.EVEN_BY_CELL, 0, 1, evenSums);
    double rest = base.variance();
    for (int term = 0; term < TERMS; term++) {
      coefficients[term] = (term % 2 == 0 ? oddSums : evenSums)[term / 2];
      squares[term] = coefficients[term] * coefficients[term];
      rest -= squares[term];
    }
    squares[TERMS] = Math.max(0, rest);
  }

  /** Solves for r. The variance is convex in its square, so Newton's steps from 1 only fall. */
  private double correlation(double wanted) {
    double square = 1;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double value = 0;
      double slope = 0;
      double power = 1;
      // Two terms at a time halve the chain of dependent sums.
      for (int term = 0; term <= TERMS && power > NEGLIGIBLE * NEGLIGIBLE; term += 2) {
        double next = squares[term + 1] * square;
        slope += ((term + 1) * squares[term] + (term + 2) * next) * power;
        value += (squares[term] + next) * square * power;
        power *= square * square;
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
    Arrays.fill(oddFactors, 0);
    Arrays.fill(evenFactors, 0);
    int terms = 0;
    for (double factor = r; terms < TERMS && factor > NEGLIGIBLE; terms++, factor *= r) {
      (terms % 2 == 0 ? oddFactors : evenFactors)[terms / 2] =
          (factor - beyond) * coefficients[terms];
    }
    sumRows(oddFactors, (terms + 1) / 2, Hermite.BY_TERM, 0, 2, oddSums);
    sumRows(evenFactors, terms / 2, Hermite.BY_TERM, 1, 2, evenSums);
    for (int cell = 0; cell < HALF; cell++) {
      int mirror = CELLS - 1 - cell;
      values[cell] = base.mean() + beyond * points[cell] + (evenSums[cell] + oddSums[cell]);
      values[mirror] = base.mean() + beyond * points[mirror] + (evenSums[cell] - oddSums[cell]);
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

  /**
   * Sums {@code factors[i] * table[first + i * step]} over some rows, rounded up to a multiple of
   * four. It is a plain loop that the compiler turns into SIMD instructions.
   */
  private static void sumRows(
      double[] factors, int rows, double[][] table, int first, int step, double[] sums) {
    Arrays.fill(sums, 0);
    for (int i = 0; i < rows; i += 4) {
      int row = first + i * step;
      addFourRows(
          factors,
          i,
          table[row],
          table[row + step],
          table[row + 2 * step],
          table[row + 3 * step],
          sums);
    }
  }

  private static void addFourRows(
      double[] factors, int from, double[] a, double[] b, double[] c, double[] d, double[] sums) {
    double fa = factors[from];
    double fb = factors[from + 1];
    double fc = factors[from + 2];
    double fd = factors[from + 3];
    for (int i = 0; i < a.length; i++) {
      sums[i] += (fa * a[i] + fb * b[i]) + (fc * c[i] + fd * d[i]);
    }
  }
}
