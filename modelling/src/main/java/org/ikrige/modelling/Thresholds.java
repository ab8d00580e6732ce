package org.ikrige.modelling;

import java.util.Arrays;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.Samples;
import org.ikrige.modelling.internal.numeric.Rounding;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Arguments;

/**
 * Chooses thresholds from the weighted samples. Each is a quantile, rounded to the fewest digits
 * that nearly keep its probability. A threshold that would leave a class empty, as at a spike of
 * equal values, is merged with its neighbour. It is not thread-safe.
 */
public final class Thresholds {
  /** Rounding a threshold may raise its probability by this much. */
  private static final double SLACK = 0.002;

  private static final int MOST_CLASSES = 1000;

  /** The distinct values, rising, with the share of the weight at or below each. */
  private final double[] values;

  private final double[] shares;
  private double[] quantiles = evenly(10);
  private double[] tail = {};
  private double[] included = {};
  private int metalClasses = 1;

  private Thresholds(Samples samples) {
    SampleArrays arrays = new SampleArrays(samples);
    values =
        IntStream.range(0, arrays.size)
            .filter(i -> arrays.weights[i] > 0)
            .mapToDouble(i -> arrays.values[i] + 0.0)
            .sorted()
            .distinct()
            .toArray();
    Arguments.require(values.length > 0, "no sample has a positive weight");
    shares = new double[values.length];
    for (int i = 0; i < arrays.size; i++) {
      if (arrays.weights[i] > 0) {
        shares[Arrays.binarySearch(values, arrays.values[i] + 0.0)] += arrays.weights[i];
      }
    }
    accumulate(shares);
  }

  /** Starts from the nine deciles. */
  public static Thresholds of(Samples samples) {
    return new Thresholds(samples);
  }

  /** Uses this many evenly spaced quantiles instead of the deciles. */
  public Thresholds count(int count) {
    Arguments.require(
        count >= 0 && count < MOST_CLASSES,
        "the number of thresholds must be below " + MOST_CLASSES);
    quantiles = evenly(count + 1);
    return this;
  }

  /** Adds the quantiles of these probabilities, such as 0.95 and 0.99 for a long upper tail. */
  public Thresholds extraQuantiles(double... probabilities) {
    for (double probability : probabilities) {
      Arguments.require(
          probability > 0 && probability < 1,
          "a quantile's probability must lie between 0 and 1, but is " + probability);
    }
    tail = probabilities.clone();
    return this;
  }

  /**
   * Splits what lies above the last evenly spaced quantile, or everything if there is none, into
   * classes of equal metal.
   */
  public Thresholds metalClasses(int count) {
    Arguments.require(
        count >= 1 && count <= MOST_CLASSES,
        "the number of classes must be from 1 to " + MOST_CLASSES);
    Arguments.require(
        values[0] >= 0,
        "classes of equal metal need values that are not negative, but the lowest is " + values[0]);
    metalClasses = count;
    return this;
  }

  /**
   * Adds cutoffs as thresholds, unrounded. A chosen threshold within 2% of a cutoff in probability
   * is dropped.
   */
  public Thresholds including(double... cutoffs) {
    Arguments.require(
        Arrays.stream(cutoffs).allMatch(Double::isFinite), "a cutoff must be a finite number");
    included = cutoffs.clone();
    return this;
  }

  /** Returns the thresholds. When the values leave no choice, there is one: the lowest value. */
  public Indicators choose() {
    Arguments.require(
        quantiles.length + tail.length + included.length + metalClasses > 1,
        "no threshold is asked for");
    TreeSet<Double> chosen = new TreeSet<>();
    Arrays.stream(included).forEach(cutoff -> chosen.add(cutoff + 0.0));
    TreeSet<Integer> positions = new TreeSet<>();
    DoubleStream.concat(Arrays.stream(quantiles), Arrays.stream(tail))
        .forEach(p -> positions.add(reaching(shares, p)));
    int from = quantiles.length == 0 ? 0 : reaching(shares, quantiles[quantiles.length - 1]) + 1;
    double[] metal =
        IntStream.range(from, values.length)
            .mapToDouble(i -> values[i] * (shares[i] - (i == 0 ? 0 : shares[i - 1])))
            .toArray();
    if (Arrays.stream(metal).sum() > 0) {
      accumulate(metal);
      Arrays.stream(evenly(metalClasses))
          .forEach(share -> positions.add(from + reaching(metal, share)));
    }
    for (int wanted : positions) {
      // A spike at the top is split off from below.
      int at = Math.min(wanted, values.length - 2);
      if (at >= 0
          && Arrays.stream(included)
              .noneMatch(cutoff -> Math.abs(shareAt(cutoff) - shares[at]) < 0.02)) {
        double slack = Math.min(SLACK, (1 - shares[at]) / 20);
        double threshold =
            Rounding.shortestIn(
                values[at],
                values[
                    Math.min(
                        values.length - 1,
                        Math.max(at + 1, reaching(shares, shares[at] + slack)))]);
        if (chosen.stream().noneMatch(other -> shareAt(other) == shareAt(threshold))) {
          chosen.add(threshold);
        }
      }
    }
    return chosen.isEmpty()
        ? Indicators.thresholds(values[0])
        : Indicators.thresholds(chosen.stream().mapToDouble(Double::doubleValue).toArray());
  }

  private double shareAt(double value) {
    int found = Arrays.binarySearch(values, value + 0.0);
    int last = found >= 0 ? found : -found - 2;
    return last < 0 ? 0 : shares[last];
  }

  private static double[] evenly(int classes) {
    return IntStream.range(1, classes).mapToDouble(i -> (double) i / classes).toArray();
  }

  private static void accumulate(double[] byIndex) {
    for (int i = 1; i < byIndex.length; i++) {
      byIndex[i] += byIndex[i - 1];
    }
    double total = byIndex[byIndex.length - 1];
    Arrays.setAll(byIndex, i -> byIndex[i] / total);
  }

  /** Returns the first position whose share reaches p, give or take rounding. */
  private static int reaching(double[] rising, double p) {
    int found = Arrays.binarySearch(rising, p - 1e-12);
    return Math.min(rising.length - 1, found >= 0 ? found : -found - 1);
  }
}
