package org.ikrige;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ikrige.internal.distribution.ProportionBalancer;

/**
 * Summaries of category probabilities. A class is a category's position in its list, and is -1 at
 * an unestimated target. Raw probabilities are first clipped to [0, 1] and divided by their sum.
 */
public final class Classification {

  private Classification() {}

  /** Returns each target's likeliest class, and the first one if several are equally likely. */
  public static int[] mostLikely(Chunk chunk) {
    return likeliest(valid(chunk));
  }

  /**
   * Returns each target's entropy in nats, from 0 for certainty to the logarithm of the number of
   * categories, or NaN.
   */
  public static double[] entropy(Chunk chunk) {
    double[] entropy = new double[chunk.size()];
    for (double[] column : valid(chunk)) {
      for (int i = 0; i < entropy.length; i++) {
        entropy[i] -= column[i] == 0 ? 0 : column[i] * Math.log(column[i]);
      }
    }
    return entropy;
  }

  /**
   * Returns classes whose counts match the proportions to within one target, so that rare
   * categories do not vanish. Among all such assignments, it has the greatest expected number of
   * correct targets.
   *
   * @param whole a whole result, since the counts are over all of its estimated targets
   */
  public static int[] balanced(Chunk whole, double... proportions) {
    double[][] columns = valid(whole);
    int[] classes = likeliest(columns);
    ProportionBalancer.balance(columns, classes, shares(proportions, columns.length));
    return classes;
  }

  /**
   * Balances each domain by itself, to proportions such as those of {@link
   * IndicatorKriging#global(int)}.
   */
  public static int[] balanced(
      Targets targets, Chunk whole, IntFunction<double[]> proportionsOfDomain) {
    Require.that(
        targets.hasDomains() && targets.size() == whole.size(),
        "the targets must have domains, and be those of the result");
    double[][] columns = valid(whole);
    int[] likeliest = likeliest(columns);
    int[] classes = likeliest.clone();
    for (int domain :
        IntStream.range(0, classes.length)
            .filter(i -> classes[i] >= 0)
            .map(targets::domain)
            .distinct()
            .toArray()) {
      int[] own =
          IntStream.range(0, classes.length)
              .map(i -> targets.domain(i) == domain ? likeliest[i] : -1)
              .toArray();
      ProportionBalancer.balance(
          columns, own, shares(proportionsOfDomain.apply(domain), columns.length));
      Arrays.setAll(classes, i -> own[i] >= 0 ? own[i] : classes[i]);
    }
    return classes;
  }

  private static double[] shares(double[] proportions, int count) {
    Require.length(proportions.length, count, "the list of proportions");
    double sum =
        Arrays.stream(proportions).map(share -> Require.probability(share, "a proportion")).sum();
    Require.that(
        sum > 0 && Math.abs(sum - 1) <= Require.TYPED * count,
        "the proportions must sum to 1, but sum to " + Require.text(sum));
    return Arrays.stream(proportions).map(share -> share / sum).toArray();
  }

  private static int[] likeliest(double[][] columns) {
    int[] classes = new int[columns[0].length];
    for (int i = 0; i < classes.length; i++) {
      int best = 0;
      for (int k = 1; k < columns.length; k++) {
        best = columns[k][i] > columns[best][i] ? k : best;
      }
      classes[i] = Double.isNaN(columns[best][i]) ? -1 : best;
    }
    return classes;
  }

  private static double[][] valid(Chunk chunk) {
    double[][] columns = new double[chunk.indicatorCount()][chunk.size()];
    double[] sums = new double[chunk.size()];
    for (int k = 0; k < columns.length; k++) {
      chunk.copyColumn(k, columns[k], 0);
      for (int i = 0; i < sums.length; i++) {
        columns[k][i] = Math.max(0, Math.min(1, columns[k][i]));
        sums[i] += columns[k][i];
      }
    }
    for (double[] column : columns) {
      for (int i = 0; i < sums.length; i++) {
        column[i] = sums[i] == 0 ? 1.0 / columns.length : column[i] / sums[i];
      }
    }
    return columns;
  }
}
