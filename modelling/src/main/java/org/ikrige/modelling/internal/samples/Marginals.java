package org.ikrige.modelling.internal.samples;

import java.util.Arrays;
import java.util.List;
import org.ikrige.Indicators;
import org.ikrige.modelling.internal.support.Arguments;
import org.jspecify.annotations.Nullable;

/**
 * The indicators' global probabilities, and the classes that they split the values into. There is
 * one class more than there are indicators: that above the last threshold, or all other categories.
 */
public final class Marginals {
  /** The error of a proportion that was typed with two decimals. */
  private static final double TYPED_ROUNDING = 0.005;

  private static final double ROUNDING = 1e-12;

  public final Indicators indicators;
  public final int size;
  public final double[] global;

  /** Each class's probability. */
  public final double[] classes;

  private Marginals(Indicators indicators, double[] global) {
    this.indicators = indicators;
    this.global = global;
    size = global.length;
    classes = new double[size + 1];
    for (int c = 0; c <= size; c++) {
      double[] code = code(c);
      double share = c == size ? 1 : 0;
      for (int k = 0; k < size; k++) {
        share += code[k] * global[k];
      }
      classes[c] = share < ROUNDING ? 0 : share;
    }
  }

  /**
   * Checks the probabilities that a user gave. Proportions that nearly sum to 1 are rescaled to 1.
   */
  public static Marginals given(Indicators indicators, double[] global) {
    return given(indicators, global, true);
  }

  private static Marginals given(Indicators indicators, double[] global, boolean mayBeAll) {
    Arguments.require(
        global.length == indicators.size(),
        "there are "
            + global.length
            + " global probabilities for "
            + indicators.size()
            + " indicators");
    for (int k = 0; k < global.length; k++) {
      Arguments.require(
          global[k] >= 0 && global[k] <= 1 + ROUNDING,
          "a global probability must lie in [0, 1], but is " + global[k]);
      Arguments.require(
          indicators.isCategorical() || k == 0 || global[k] >= global[k - 1] - ROUNDING,
          "global probabilities must not fall from one threshold to the next");
    }
    double sum = indicators.isCategorical() ? Arrays.stream(global).sum() : 1;
    Arguments.require(
        sum <= 1 + TYPED_ROUNDING * global.length,
        "the proportions must not sum to more than 1, but sum to " + (float) sum);
    double divisor = sum > 1 || (mayBeAll && sum >= 1 - TYPED_ROUNDING * global.length) ? sum : 1;
    return new Marginals(
        indicators, Arrays.stream(global).map(p -> Math.min(1, p / divisor)).toArray());
  }

  /** Takes the given probabilities, or with none, the samples' weighted means. */
  public static Marginals of(
      SampleArrays arrays, Indicators indicators, double @Nullable [] global) {
    boolean[] seen = seen(arrays, indicators);
    Marginals marginals =
        global == null
            ? new Marginals(indicators, arrays.means(indicators))
            : given(indicators, global, !seen[indicators.size()]);
    for (int c = 0; c < seen.length; c++) {
      Arguments.require(
          !seen[c] || marginals.classes[c] > 0,
          "the global probabilities leave nothing for "
              + marginals.label(c)
              + ", but some samples have that");
    }
    return marginals;
  }

  /** Returns the first indicator that is 1, or their number when none is. */
  public static int classOf(Indicators indicators, double value) {
    int k = 0;
    while (k < indicators.size() && indicators.indicator(value, k) == 0) {
      k++;
    }
    return k;
  }

  /** Returns whether each class has a sample. */
  public static boolean[] seen(SampleArrays arrays, Indicators indicators) {
    boolean[] seen = new boolean[indicators.size() + 1];
    for (double value : arrays.values) {
      seen[classOf(indicators, value)] = true;
    }
    return seen;
  }

  /** Returns whether these are categories whose proportions sum to 1. */
  public boolean areExhaustive() {
    return indicators.isCategorical() && classes[size] == 0;
  }

  /**
   * Returns the coefficients that express a class's indicator as a linear combination of the
   * indicators. For the last class, the constant 1 must be added.
   */
  public double[] code(int c) {
    double[] code = new double[size];
    if (indicators.isCategorical() && c == size) {
      Arrays.fill(code, -1);
    } else if (!indicators.isCategorical() && c > 0) {
      code[c - 1] = -1;
    }
    if (c < size) {
      code[c] = 1;
    }
    return code;
  }

  /** Returns the covariance of two indicators at one place. */
  public double covariance(int k, int l) {
    double both = indicators.isCategorical() && k != l ? 0 : global[Math.min(k, l)];
    double covariance = both - global[k] * global[l];
    return isConstant(k) || isConstant(l) ? 0 : covariance;
  }

  private boolean isConstant(int k) {
    return global[k] < ROUNDING || global[k] > 1 - ROUNDING;
  }

  /** Returns a class's name. */
  public String label(int c) {
    List<String> labels = indicators.labels();
    if (indicators.isCategorical()) {
      return c < size ? labels.get(c) : "any other category";
    }
    return c == 0
        ? "a value up to " + labels.get(0)
        : c == size
            ? "a value above " + labels.get(c - 1)
            : "a value from " + labels.get(c - 1) + " to " + labels.get(c);
  }
}
