package org.ikrige.internal.math;

import java.util.Arrays;
import java.util.Locale;

/**
 * Matrices of transition rates whose rows sum to zero and which keep the proportions. A rate times
 * its row's proportion is a frequency: the boundaries of that kind in a unit of length.
 */
public final class TransitionRates {
  private static final double TYPED = 0.02;
  private static final double ROUNDING = 1e-9;
  private static final int MOST_SWEEPS = 100_000;

  private TransitionRates() {}

  /** Fills the background's row and column of a matrix that lies row by row. */
  static void close(double[] rates, double[] p, int background) {
    int size = p.length;
    for (int m = 0; m < size; m++) {
      double sum = 0;
      for (int k = 0; k < size; k++) {
        sum += k == background ? 0 : rates[m * size + k];
      }
      rates[m * size + background] = -sum;
    }
    for (int k = 0; k < size; k++) {
      double sum = 0;
      for (int m = 0; m < size; m++) {
        sum += m == background ? 0 : p[m] * rates[m * size + k];
      }
      rates[background * size + k] = -sum / p[background];
    }
  }

  /** Returns a user's rates with the sums closed, or refuses them. */
  public static double[][] closed(double[][] given, double[] p, int background) {
    for (int m = 0; m < p.length; m++) {
      for (int k = 0; k < p.length; k++) {
        boolean valid =
            Double.isFinite(given[m][k]) && (m == k ? given[m][k] < 0 : given[m][k] >= 0);
        if (!valid && !(Double.isNaN(given[m][k]) && (m == background || k == background))) {
          throw refusal(
              m,
              k,
              (m == k ? "must be negative" : "must not be negative") + ", but is " + given[m][k]);
        }
      }
    }
    double[] flat = SquareMatrices.flat(given);
    close(flat, p, background);
    double[][] rates = SquareMatrices.rows(flat, p.length);
    for (int m = 0; m < p.length; m++) {
      double scale = Math.abs(rates[m][m]);
      for (int k = 0; k < p.length; k++) {
        String needed = "must be %.4g for the rows to sum to zero and the proportions to be kept";
        needed = String.format(Locale.ROOT, needed, rates[m][k]);
        if (m == k ? !(rates[m][k] < 0) : rates[m][k] < -ROUNDING * scale) {
          throw refusal(m, k, needed + ", which no chain can have; change the other rates");
        }
        if (Math.abs(given[m][k] - rates[m][k]) > TYPED * scale) {
          throw refusal(m, k, needed + ", but is " + given[m][k] + "; correct it, or write nan");
        }
        rates[m][k] = m == k ? rates[m][k] : Math.max(0, rates[m][k]);
      }
    }
    return rates;
  }

  private static IllegalArgumentException refusal(int from, int to, String cause) {
    return new IllegalArgumentException(
        "the rate in row " + (from + 1) + ", column " + (to + 1) + " " + cause);
  }

  /** Returns the rates of greatest entropy with these mean lengths, of which one may be NaN. */
  public static double[][] withoutPreference(double[] p, double[] lengths) {
    double[] beds = beds(p, lengths);
    double total = Arrays.stream(beds).sum();
    int most = 0;
    for (int k = 1; k < p.length; k++) {
      most = beds[k] > beds[most] ? k : most;
    }
    double others = total - beds[most];
    if (beds[most] > (1 + TYPED) * others) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "category %d would have more beds than all others together; raise its mean length to %.4g or more, or leave the background's free with nan",
              most + 1,
              p[most] / others));
    }
    // At the limit it lies between every two other beds, which the sweeps would only creep towards.
    boolean alternates = beds[most] > (1 - 1e-3) * others;
    beds[most] = alternates ? others : beds[most];
    double[][] weights = new double[p.length][p.length];
    for (int m = 0; m < p.length; m++) {
      for (int k = 0; k < p.length; k++) {
        weights[m][k] = !alternates || m == most || k == most ? 1 : 0;
      }
    }
    return balanced(weights, p, beds);
  }

  /** A free length gets the others' mean correlation, as far as the beds can then be stacked. */
  private static double[] beds(double[] p, double[] lengths) {
    double[] beds = new double[p.length];
    Arrays.setAll(beds, k -> Double.isNaN(lengths[k]) ? 0 : p[k] / lengths[k]);
    double sum = Arrays.stream(beds).sum();
    double most = Arrays.stream(beds).max().orElseThrow();
    double variance = Arrays.stream(p).map(share -> share * (1 - share)).sum();
    for (int k = 0; k < p.length; k++) {
      if (Double.isNaN(lengths[k])) {
        double own = p[k] * (1 - p[k]);
        beds[k] = Math.max(2 * most - sum, Math.min(sum, sum * own / (variance - own)));
      }
    }
    return beds;
  }

  /** Multiplies the frequencies by weights, and restores each category's number of beds. */
  public static double[][] reweighted(double[][] rates, double[] p, double[][] weights) {
    double[] beds = new double[p.length];
    double[][] start = new double[p.length][p.length];
    for (int m = 0; m < p.length; m++) {
      beds[m] = -p[m] * rates[m][m];
      for (int k = 0; k < p.length; k++) {
        start[m][k] = p[m] * rates[m][k] * weights[m][k];
      }
    }
    return balanced(start, p, beds);
  }

  /** Scales columns and rows in turn, until each bed has one top and one base. */
  private static double[][] balanced(double[][] frequencies, double[] p, double[] beds) {
    int size = p.length;
    for (int k = 0; k < size; k++) {
      frequencies[k][k] = 0;
    }
    double worst = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && worst > 1e-14; sweep++) {
      worst = 0;
      for (int k = 0; k < size; k++) {
        double sum = 0;
        for (double[] row : frequencies) {
          sum += row[k];
        }
        worst = Math.max(worst, Math.abs(sum / beds[k] - 1));
        for (double[] row : frequencies) {
          row[k] *= beds[k] / sum;
        }
      }
      for (int m = 0; m < size; m++) {
        double[] row = frequencies[m];
        double scale = beds[m] / Arrays.stream(row).sum();
        worst = Math.max(worst, Math.abs(scale - 1));
        Arrays.setAll(row, k -> row[k] * scale);
      }
    }
    if (!(worst < ROUNDING)) {
      throw new IllegalArgumentException(
          "no chain has these preferences with these proportions and mean lengths; rule out fewer transitions");
    }
    for (int m = 0; m < size; m++) {
      frequencies[m][m] = -beds[m];
      for (int k = 0; k < size; k++) {
        frequencies[m][k] /= p[m];
      }
    }
    return frequencies;
  }
}
