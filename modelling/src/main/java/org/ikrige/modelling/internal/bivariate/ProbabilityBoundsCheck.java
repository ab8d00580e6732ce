package org.ikrige.modelling.internal.bivariate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ikrige.modelling.Breach.Kind;
import org.ikrige.modelling.internal.numeric.Rounding;
import org.ikrige.modelling.internal.samples.Marginals;
import org.ikrige.modelling.internal.samples.SampleArrays;

/**
 * Checks a model's joint probabilities lag by lag, and keeps the largest violation of each kind for
 * each pair of indicators. Probabilities that are NaN are not checked.
 */
public final class ProbabilityBoundsCheck {
  private static final double TOLERANCE = 2e-5;

  /** A later lag must be worse by more than rounding to replace an earlier one. */
  private static final double TIE = 1e-8;

  private record Key(Kind kind, int low, int high) {}

  private final Marginals marginals;
  private final int dimensions;
  private final boolean independent;
  private final int size;
  private final double[] global;
  private final List<String> labels;
  private final Map<Key, Violation> worst = new LinkedHashMap<>();
  private double[] lag = new double[4];

  public ProbabilityBoundsCheck(Marginals marginals, int dimensions, boolean independent) {
    this.marginals = marginals;
    this.dimensions = dimensions;
    this.independent = independent;
    size = marginals.size;
    global = marginals.global;
    labels = marginals.indicators.labels();
  }

  public List<Violation> violations() {
    return worst.values().stream()
        .sorted(
            Comparator.comparing(Violation::kind)
                .thenComparingDouble(violation -> -Math.abs(violation.value())))
        .toList();
  }

  /** Takes a lag as {@link CheckedLags} gives it. */
  public void at(double[] lag, double[][] joint) {
    this.lag = lag;
    if (independent) {
      checkDirect(joint);
    } else {
      checkClasses(joint);
      checkMarginals(joint);
    }
    if (!marginals.indicators.isCategorical()) {
      checkOrder(joint);
    }
  }

  private void checkClasses(double[][] joint) {
    // With a last indicator that is always 1, the last class is worked out as the others are.
    double[][] table = new double[size + 1][];
    for (int k = 0; k <= size; k++) {
      table[k] = Arrays.copyOf(k < size ? joint[k] : global, size + 1);
      table[k][size] = k < size ? global[k] : 1;
      toClasses(table[k]);
    }
    int classes = marginals.areExhaustive() ? size : size + 1;
    for (int l = 0; l < classes; l++) {
      int head = l;
      double[] column = Arrays.stream(table).mapToDouble(row -> row[head]).toArray();
      toClasses(column);
      for (int k = 0; k < classes; k++) {
        int tail = k;
        note(
            Kind.NEGATIVE_PROBABILITY,
            k,
            l,
            Math.min(0, column[k]),
            value ->
                "the probability of "
                    + marginals.label(tail)
                    + " with "
                    + marginals.label(head)
                    + " is "
                    + Rounding.text(value));
      }
    }
  }

  private void toClasses(double[] row) {
    for (int k = size; k > 0; k--) {
      row[marginals.indicators.isCategorical() ? size : k] -= row[k - 1];
    }
  }

  private void checkMarginals(double[][] joint) {
    for (int k = 0; k < size; k++) {
      String label = labels.get(k);
      if (SampleArrays.length(lag) == 0) {
        note(
            Kind.WRONG_MARGINAL,
            k,
            k,
            joint[k][k] - global[k],
            gap -> "the total sill of " + label + " misses p(1 - p) by " + Rounding.text(gap));
      }
      double from = 0;
      double into = 0;
      for (int l = 0; l < size; l++) {
        from += joint[k][l];
        into += joint[l][k];
        String other = labels.get(l);
        if (global[k] > 0 && joint[k][l] - global[k] > TOLERANCE) {
          note(
              Kind.TRANSITION_ABOVE_ONE,
              k,
              l,
              joint[k][l] / global[k] - 1,
              gap ->
                  "the transition probability from "
                      + label
                      + " to "
                      + other
                      + " exceeds 1 by "
                      + Rounding.text(gap));
        }
      }
      if (marginals.areExhaustive()) {
        note(
            Kind.WRONG_MARGINAL,
            k,
            k,
            from - global[k],
            gap ->
                "the pairs that start in "
                    + label
                    + " miss its proportion by "
                    + Rounding.text(gap));
        note(
            Kind.WRONG_MARGINAL,
            k,
            k,
            into - global[k],
            gap ->
                "the pairs that end in " + label + " miss its proportion by " + Rounding.text(gap));
      }
    }
  }

  private void checkDirect(double[][] joint) {
    double leaving = IntStream.range(0, size).mapToDouble(k -> global[k] - joint[k][k]).sum();
    for (int k = 0; k < size; k++) {
      String label = labels.get(k);
      int state = global[k] > 0.5 ? 0 : 1;
      note(
          Kind.NEGATIVE_PROBABILITY,
          k,
          k,
          Math.min(0, joint[k][k] - Math.max(0, 2 * global[k] - 1)),
          value ->
              "the probability that the indicator of "
                  + label
                  + " is "
                  + state
                  + " at both ends is "
                  + Rounding.text(value));
      if (marginals.areExhaustive()) {
        note(
            Kind.EXCESS_TRANSITIONS,
            k,
            k,
            Math.max(0, 2 * (global[k] - joint[k][k]) - leaving),
            gap ->
                "the transitions out of "
                    + label
                    + " exceed those of all other categories together by "
                    + Rounding.text(gap));
      }
    }
  }

  private void checkOrder(double[][] joint) {
    for (int k = 1; k < size; k++) {
      String step = " from " + labels.get(k - 1) + " to " + labels.get(k);
      for (int l = 0; l < size; l++) {
        String other = labels.get(l);
        DoubleFunction<String> text =
            gap ->
                "the bivariate cdf falls by "
                    + Rounding.text(-gap)
                    + step
                    + ", with "
                    + other
                    + " at the other end";
        note(Kind.FALLING_CDF, k, l, Math.min(0, joint[k][l] - joint[k - 1][l]), text);
        note(Kind.FALLING_CDF, l, k, Math.min(0, joint[l][k] - joint[l][k - 1]), text);
      }
      double unitSemivariance = joint[k][k] - joint[k - 1][k - 1];
      if (independent) {
        note(
            Kind.FALLING_CDF,
            k - 1,
            k,
            Math.min(0, unitSemivariance),
            gap -> "the bivariate cdf falls by " + Rounding.text(-gap) + step + " at both ends");
        note(
            Kind.FALLING_CDF,
            k - 1,
            k,
            Math.min(0, 2 * (global[k] - global[k - 1]) - unitSemivariance),
            gap ->
                "the probability that both ends lie above a threshold rises by "
                    + Rounding.text(-gap)
                    + step);
      }
      // At lag zero kriging returns the datum, whatever the sills.
      if (global[k - 1] > 0 && SampleArrays.length(lag) > 0) {
        note(
            Kind.ONE_DATUM_ORDER,
            k - 1,
            k,
            Math.min(0, joint[k][k] / global[k] - joint[k - 1][k - 1] / global[k - 1]),
            gap ->
                "kriged on their own from one low datum, the probabilities fall by "
                    + Rounding.text(-gap)
                    + step);
      }
    }
  }

  private void note(Kind kind, int tail, int head, double value, DoubleFunction<String> text) {
    if (Math.abs(value) > TOLERANCE) {
      Key key = new Key(kind, Math.min(tail, head), Math.max(tail, head));
      Violation before = worst.get(key);
      if (before == null || Math.abs(value) > Math.abs(before.value()) + TIE) {
        worst.put(key, new Violation(kind, tail, head, lag, value, text.apply(value) + where()));
      }
    }
  }

  private String where() {
    if (lag[3] == CheckedLags.NEAR_ZERO) {
      return ", just beyond a lag of zero";
    }
    return Arrays.stream(lag, 0, dimensions)
        .mapToObj(Rounding::text)
        .collect(Collectors.joining(", ", ", at the lag (", ")"));
  }
}
