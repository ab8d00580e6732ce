package org.ikrige.modelling.internal.transitions;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.MarkovChain;
import org.ikrige.modelling.internal.numeric.NonlinearLeastSquares;
import org.ikrige.modelling.internal.numeric.Rounding;
import org.ikrige.modelling.internal.numeric.SymmetricMatrices;

/**
 * Fits the transition rates of a Markov chain along one axis.
 *
 * <p>The unknowns are transition frequencies, {@code p_m r_mk}: the number of contacts from
 * category m to k per unit length. Any positive frequencies give a valid chain with the right
 * proportions, provided that each category is entered as often as it is left.
 */
public final class AxisRateFit {
  private static final int MOST_SWEEPS = 2000;

  /** The prior standard deviation of a log frequency about that of random juxtaposition. */
  private static final double PRIOR_DEVIATION = 1.5;

  /**
   * The errors at the lags of one curve are correlated, so they count as this many independent
   * ones.
   */
  private static final double INDEPENDENT_LAGS = 4;

  /** Lags beyond this many correlation lengths carry no information about the rates. */
  private static final double FARTHEST = 12;

  private static final double LARGEST_LOG_FACTOR = 10;

  private final double[] p;
  private final int size;
  private final int background;
  private final boolean symmetric;

  /** The fixed mean lengths, with NaN for those that are fitted. */
  private final double[] lengths;

  public AxisRateFit(double[] proportions, int background, double[] lengths, boolean symmetric) {
    p = proportions;
    size = p.length;
    this.background = background;
    this.lengths = lengths;
    this.symmetric = symmetric;
  }

  /**
   * Returns the frequencies for random juxtaposition with the correlation {@code exp(-h / length)}.
   */
  public static double[][] randomJuxtaposition(double[] p, double length) {
    double[][] frequencies = new double[p.length][p.length];
    for (int m = 0; m < p.length; m++) {
      for (int k = 0; k < p.length; k++) {
        frequencies[m][k] = m == k ? 0 : p[m] * p[k] / length;
      }
    }
    return frequencies;
  }

  /** Returns symmetric frequencies that resemble the given ones and have the fixed mean lengths. */
  public double[][] resembling(double[][] other) {
    if (Arrays.stream(lengths).noneMatch(Double::isNaN)) {
      double[][] rates = MarkovChain.ofMeanLengths(p, background, lengths).rates(0);
      double[][] frequencies = new double[size][size];
      for (int m = 0; m < size; m++) {
        for (int k = 0; k < size; k++) {
          frequencies[m][k] = m == k ? 0 : p[m] * rates[m][k];
        }
      }
      return frequencies;
    }
    double scale =
        Math.exp(
            IntStream.range(0, size)
                .filter(k -> !Double.isNaN(lengths[k]))
                .mapToDouble(k -> Math.log(p[k] / lengths[k] / Arrays.stream(other[k]).sum()))
                .average()
                .orElse(0));
    double[][] frequencies = new double[size][size];
    for (int m = 0; m < size; m++) {
      for (int k = 0; k < size; k++) {
        frequencies[m][k] = scale * (other[m][k] + other[k][m]) / 2;
      }
    }
    return balanced(
        frequencies, IntStream.range(0, size).mapToDouble(k -> p[k] / lengths[k]).toArray());
  }

  /**
   * Returns the best-fitting frequencies. The parameters are the logarithms of their ratios to the
   * starting frequencies.
   */
  public double[][] fit(TransitionCurve curve) {
    double length = curve.length(p);
    double[][] start = resembling(randomJuxtaposition(p, length));
    double reach = Math.max(FARTHEST * length, 2 * curve.firstLag());
    List<TransitionCurve.Point> points =
        curve.points.stream().filter(point -> point.distance() <= reach).toList();
    double[] logs = new double[1 + size * (size - 1) / (symmetric ? 2 : 1)];
    // The second round estimates the noise from the residuals of the first.
    for (int round = 0; round < 2; round++) {
      double[] gaps = residuals(points, start, logs, 0);
      double noise =
          Math.sqrt(SymmetricMatrices.dot(gaps, gaps) / INDEPENDENT_LAGS / size / (size - 1));
      logs = NonlinearLeastSquares.minimise(tried -> residuals(points, start, tried, noise), logs);
    }
    return frequencies(start, logs);
  }

  private double[][] frequencies(double[][] start, double[] logs) {
    double[][] frequencies = new double[size][size];
    double[] beds = new double[size];
    int next = 1;
    for (int m = 0; m < size; m++) {
      beds[m] = Double.isNaN(lengths[m]) ? Double.NaN : Arrays.stream(start[m]).sum();
      for (int k = 0; k < m; k++) {
        frequencies[m][k] = start[m][k] * factor(logs[0] + logs[next]);
        next += symmetric ? 0 : 1;
        frequencies[k][m] = start[k][m] * factor(logs[0] + logs[next]);
        next++;
      }
    }
    return balanced(frequencies, beds);
  }

  private static double factor(double log) {
    return Math.exp(Math.max(-LARGEST_LOG_FACTOR, Math.min(LARGEST_LOG_FACTOR, log)));
  }

  private double[] residuals(
      List<TransitionCurve.Point> points, double[][] start, double[] logs, double noise) {
    MarkovChain chain = MarkovChain.ofRates(p, background, rates(frequencies(start, logs)));
    double[] out = new double[points.size() * size * size + logs.length];
    int row = 0;
    for (TransitionCurve.Point point : points) {
      // The major axis of a chain with no angles points north.
      double[][] model = chain.transitions(0, point.distance(), 0);
      for (int m = 0; m < size; m++) {
        double[] counts = point.counts()[m].clone();
        for (int k = 0; symmetric && k < size; k++) {
          counts[k] = (counts[k] + point.counts()[k][m]) / 2;
        }
        double tails = Arrays.stream(counts).sum();
        for (int k = 0; k < size; k++) {
          out[row++] =
              tails == 0
                  ? 0
                  : Math.sqrt(point.weight() * tails / point.pairs() / p[k])
                      * (model[m][k] - counts[k] / tails);
        }
      }
    }
    for (double log : logs) {
      out[row++] = noise * log / PRIOR_DEVIATION;
    }
    return out;
  }

  /**
   * Scales each category's row and column in turn until their sums are equal. Where {@code beds} is
   * not NaN, it gives that sum: the number of beds per unit length.
   */
  private double[][] balanced(double[][] frequencies, double[] beds) {
    double worst = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && worst > 1e-13; sweep++) {
      worst = 0;
      for (int k = 0; k < size; k++) {
        double left = 0;
        double entered = 0;
        for (int other = 0; other < size; other++) {
          left += frequencies[k][other];
          entered += frequencies[other][k];
        }
        double goal = Double.isNaN(beds[k]) ? Math.sqrt(left * entered) : beds[k];
        worst = Math.max(worst, Math.max(Math.abs(goal / left - 1), Math.abs(goal / entered - 1)));
        for (int other = 0; other < size; other++) {
          frequencies[k][other] *= goal / left;
          frequencies[other][k] *= goal / entered;
        }
      }
    }
    return closed(frequencies);
  }

  /**
   * Scales the rows by their stationary vector, which makes row and column sums agree to the last
   * digit even if the sweeps did not converge. The Grassmann-Taksar-Heyman algorithm finds that
   * vector without subtractions.
   */
  private double[][] closed(double[][] frequencies) {
    double[][] work = Arrays.stream(frequencies).map(double[]::clone).toArray(double[][]::new);
    for (int last = size - 1; last > 0; last--) {
      double leaving = Arrays.stream(work[last], 0, last).sum();
      for (int m = 0; m < last; m++) {
        work[m][last] /= leaving;
        for (int k = 0; k < last; k++) {
          work[m][k] += work[m][last] * work[last][k];
        }
      }
    }
    double[] scales = new double[size];
    scales[0] = 1;
    for (int k = 1; k < size; k++) {
      for (int m = 0; m < k; m++) {
        scales[k] += scales[m] * work[m][k];
      }
      for (int other = 0; other < size; other++) {
        frequencies[k][other] *= scales[k];
      }
    }
    return frequencies;
  }

  private double[][] rates(double[][] frequencies) {
    double[][] rates = new double[size][size];
    for (int m = 0; m < size; m++) {
      for (int k = 0; k < size; k++) {
        rates[m][k] = (m == k ? -Arrays.stream(frequencies[m]).sum() : frequencies[m][k]) / p[m];
      }
    }
    return rates;
  }

  /**
   * Returns the rates, rounded to five digits if the chain stays valid. The background's rates are
   * derived from the others, so nothing is rounded if its mean length is fixed or the chain is
   * symmetric.
   */
  public double[][] rounded(double[][] frequencies) {
    double[][] exact = rates(frequencies);
    if (symmetric || !Double.isNaN(lengths[background])) {
      return exact;
    }
    double[][] rates = new double[size][size];
    for (int m = 0; m < size; m++) {
      for (int k = 0; k < size; k++) {
        rates[m][k] =
            m == k && !Double.isNaN(lengths[m])
                ? exact[m][k]
                : Rounding.significant(exact[m][k], 5);
      }
    }
    try {
      return MarkovChain.ofRates(p, background, rates).rates(0);
    } catch (IllegalArgumentException belowZero) {
      return exact;
    }
  }
}
