package org.ikrige.modelling;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.Chunk;
import org.ikrige.Classification;
import org.ikrige.Distribution;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.LocalDistributions;
import org.ikrige.Targets;
import org.ikrige.modelling.internal.support.Arguments;
import org.jspecify.annotations.Nullable;

/**
 * How well estimates match true values. Each target counts the same, and one with no estimate or no
 * true value counts in no score. A score with no target is NaN. It is not thread-safe.
 */
public final class Scores {
  /** The accuracy plot is taken at the middles of this many steps of probability. */
  public static final int INTERVALS = 10;

  /** Keeps one certain and wrong estimate from making the log loss infinite. */
  private static final double LEAST_PROBABILITY = 1e-3;

  private final Indicators indicators;
  private final double[] squaredErrors;
  private final double[] ones;
  private final double[] covered = new double[INTERVALS];
  private final long[][] confusion;
  private long count;
  private long unestimated;
  private double errors;
  private double squares;
  private double losses;

  private Scores(Indicators indicators) {
    this.indicators = indicators;
    squaredErrors = new double[indicators.size()];
    ones = new double[indicators.size()];
    confusion = new long[indicators.isCategorical() ? indicators.size() : 0][indicators.size()];
  }

  /** Starts with no target. */
  public static Scores of(Indicators indicators) {
    return new Scores(indicators);
  }

  /**
   * Estimates some targets and adds them.
   *
   * @param targets such as {@link Targets#leaveOneOut}, or the places of held-out samples
   * @param truth the true value by a target's position, or NaN
   * @param distributions at point support; null for categories
   */
  public Scores add(
      IndicatorKriging kriging,
      Targets targets,
      IntToDoubleFunction truth,
      @Nullable LocalDistributions distributions) {
    checkDistributions(distributions);
    Arguments.require(
        kriging.indicators().labels().equals(indicators.labels()),
        "the estimator has other indicators");
    kriging.estimate(
        targets,
        chunk -> add(targets, chunk, target -> truth.applyAsDouble((int) target), distributions));
    return this;
  }

  /**
   * Adds the targets of one chunk of a run.
   *
   * @param targets all of the run's targets
   * @param truth the true value by a target's position among those, or NaN
   * @param distributions at point support; null for categories
   */
  public Scores add(
      Targets targets,
      Chunk chunk,
      LongToDoubleFunction truth,
      @Nullable LocalDistributions distributions) {
    checkDistributions(distributions);
    Arguments.require(
        chunk.indicatorCount() == indicators.size(), "the chunk has other indicators");
    int[] classes = distributions == null ? Classification.mostLikely(chunk) : new int[0];
    for (int i = 0; i < chunk.size(); i++) {
      double value =
          targets.isActive(chunk.first() + i) ? truth.applyAsDouble(chunk.first() + i) : Double.NaN;
      if (Double.isNaN(value) || Double.isNaN(chunk.probability(i, 0))) {
        unestimated += Double.isNaN(value) ? 0 : 1;
      } else if (distributions == null) {
        addCategory(chunk, i, value, classes[i]);
      } else {
        addProbabilities(chunk, i, value);
        addValue(distributions.at(targets, chunk, i).orElseThrow(), value);
      }
    }
    return this;
  }

  private void checkDistributions(@Nullable LocalDistributions distributions) {
    Arguments.require(
        indicators.isCategorical() == (distributions == null),
        "thresholds need their distributions, and categories none");
  }

  /**
   * Returns the sums behind the scores, to store or to send to another process. {@link #addSums}
   * takes them, in this or any later version.
   */
  public double[] sums() {
    Stream<DoubleStream> parts =
        Stream.of(
            DoubleStream.of((double) count, (double) unestimated, errors, squares, losses),
            Arrays.stream(squaredErrors),
            Arrays.stream(ones),
            Arrays.stream(covered),
            Arrays.stream(confusion).flatMapToLong(Arrays::stream).asDoubleStream());
    return parts.flatMapToDouble(part -> part).toArray();
  }

  /** Adds the {@link #sums} of other scores with the same indicators. */
  public Scores addSums(double[] sums) {
    Arguments.require(sums.length == sums().length, "the sums are for other indicators");
    DoubleBuffer more = DoubleBuffer.wrap(sums);
    count += (long) more.get();
    unestimated += (long) more.get();
    errors += more.get();
    squares += more.get();
    losses += more.get();
    for (double[] own : List.of(squaredErrors, ones, covered)) {
      Arrays.setAll(own, i -> own[i] + more.get());
    }
    for (long[] row : confusion) {
      Arrays.setAll(row, i -> row[i] + (long) more.get());
    }
    return this;
  }

  private void addProbabilities(Chunk chunk, int target, double value) {
    count++;
    for (int k = 0; k < ones.length; k++) {
      squaredErrors[k] +=
          Math.pow(chunk.probability(target, k) - indicators.indicator(value, k), 2);
      ones[k] += indicators.indicator(value, k);
    }
  }

  private void addCategory(Chunk chunk, int target, double value, int likeliest) {
    int k = ClassTable.classOf(indicators, value);
    Arguments.require(k < indicators.size(), "the true value " + value + " is in no category");
    addProbabilities(chunk, target, value);
    confusion[k][likeliest]++;
    losses -= Math.log(Math.max(LEAST_PROBABILITY, Math.min(1, chunk.probability(target, k))));
  }

  /**
   * A true value on a spike could have any probability that the spike spans, so it counts in part.
   */
  private void addValue(Distribution distribution, double value) {
    errors += distribution.mean() - value;
    squares += Math.pow(distribution.mean() - value, 2);
    double low = distribution.cdf(Math.nextDown(value));
    double high = distribution.cdf(value);
    for (int i = 0; i < INTERVALS; i++) {
      double half = interval(i) / 2;
      double overlap = Math.min(high, 0.5 + half) - Math.max(low, 0.5 - half);
      covered[i] += overlap < 0 ? 0 : high > low ? overlap / (high - low) : 1;
    }
  }

  /** Returns the targets that were scored. */
  public long count() {
    return count;
  }

  /** Returns the targets that had a true value but no estimate. */
  public long unestimated() {
    return unestimated;
  }

  /** Returns the mean squared error of an indicator's probabilities. */
  public double brier(int indicator) {
    return squaredErrors[indicator] / (double) count;
  }

  /** Returns the mean of that over the indicators. */
  public double brier() {
    return Arrays.stream(squaredErrors).sum() / ones.length / (double) count;
  }

  /**
   * Returns the Brier score of giving the true proportions everywhere, which kriging should beat.
   */
  public double brierOfProportions() {
    return Arrays.stream(ones).map(sum -> sum / (double) count * (1 - sum / (double) count)).sum()
        / ones.length;
  }

  /** Returns the mean of the distributions' means less the true values. NaN for categories. */
  public double meanError() {
    return ofValues(errors);
  }

  /** Returns the root of the mean of their squares. NaN for categories. */
  public double rootMeanSquaredError() {
    return Math.sqrt(ofValues(squares));
  }

  private double ofValues(double sum) {
    return indicators.isCategorical() ? Double.NaN : sum / (double) count;
  }

  /** Returns the probability of one of the central intervals: 0.05, 0.15 and so on. */
  public static double interval(int index) {
    return (Objects.checkIndex(index, INTERVALS) + 0.5) / INTERVALS;
  }

  /** Returns the share of true values in that interval, which should equal its probability. */
  public double coverage(int index) {
    return ofValues(covered[index]);
  }

  /**
   * Returns 1 less the mean gap between coverage and probability, in which too little coverage
   * counts twice.
   */
  public double goodness() {
    return 1
        - IntStream.range(0, INTERVALS)
                .mapToDouble(i -> coverage(i) - interval(i))
                .map(gap -> gap < 0 ? -2 * gap : gap)
                .sum()
            / INTERVALS;
  }

  /**
   * Returns the mean of minus the logarithm of the true category's probability, taken as at least
   * 0.001. NaN for thresholds.
   */
  public double logLoss() {
    return indicators.isCategorical() ? losses / (double) count : Double.NaN;
  }

  /** Returns the targets of one true category that had another, or the same, as their likeliest. */
  public long confusion(int truth, int likeliest) {
    Arguments.require(indicators.isCategorical(), "a confusion matrix needs categories");
    return confusion[truth][likeliest];
  }
}
