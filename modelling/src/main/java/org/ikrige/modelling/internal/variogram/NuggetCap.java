package org.ikrige.modelling.internal.variogram;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ikrige.Backend;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.LocalDistributions;
import org.ikrige.Probabilities;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Statistic;
import org.ikrige.Structure;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.ikrige.modelling.internal.numeric.Rounding;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Chooses an upper limit for the nugget, as a fraction of the sill, by cross-validation.
 *
 * <p>Only close pairs show the nugget, and they often come from infill drilling in rich, erratic
 * ground. A nugget fitted to them is too large elsewhere, and gives clusters too much kriging
 * weight.
 */
public final class NuggetCap {
  public static final double NONE = 1;

  private static final double[] CAPS = {0.4, 0.25, 0.15, 0.08};
  private static final int MOST_TARGETS = 1500;

  /** A cap is used only if it lowers the score by at least this fraction. */
  private static final double GAIN = 0.01;

  private final Samples samples;
  private final Indicators indicators;
  private final List<Variogram> fitted;
  private final Search search;
  private final int threads;
  private final Samples tested;
  private final Targets targets;
  private final @Nullable LocalDistributions distributions;

  public NuggetCap(
      Samples samples,
      SampleArrays arrays,
      Indicators indicators,
      List<Variogram> fitted,
      Search search,
      int threads) {
    this.samples = samples;
    this.indicators = indicators;
    this.fitted = fitted;
    this.search = search;
    this.threads = threads;
    tested = arrays.isLarge() ? byWeight(samples, arrays) : evenly(samples, arrays);
    targets = tested.hasHoles() ? Targets.leaveHoleOut(tested) : Targets.leaveOneOut(tested);
    distributions =
        indicators.isCategorical() ? null : LocalDistributions.builder(indicators, samples).build();
  }

  private static Samples evenly(Samples samples, SampleArrays arrays) {
    int count = Math.min(MOST_TARGETS, arrays.size);
    return samples.select(
        IntStream.range(0, count)
            .map(i -> arrays.rows[(int) ((long) i * arrays.size / count)])
            .toArray());
  }

  /**
   * Picks samples in proportion to their weights, and then weighs them equally. An even pick from
   * large clusters would leave the score to the few targets outside them.
   */
  public static Samples byWeight(Samples samples, SampleArrays arrays) {
    double step = Arrays.stream(arrays.weights).sum() / MOST_TARGETS;
    int[] rows = new int[MOST_TARGETS];
    int at = 0;
    double passed = arrays.weights[0];
    for (int i = 0; i < rows.length; i++) {
      while (passed < (i + 0.5) * step) {
        passed += arrays.weights[++at];
      }
      rows[i] = arrays.rows[at];
    }
    double[] equal = new double[rows.length];
    Arrays.fill(equal, 1);
    return samples.select(rows).weights(equal);
  }

  public double choose(Progress progress) {
    progress.report(0);
    double best = NONE;
    double least = (1 - GAIN) * score(NONE);
    for (int i = 0; i < CAPS.length; i++) {
      progress.report((i + 1.0) / (CAPS.length + 1));
      double cap = CAPS[i];
      double score =
          fitted.stream().anyMatch(model -> model.nugget() > cap * model.sill())
              ? score(cap)
              : least;
      if (score < least) {
        least = score;
        best = cap;
      }
    }
    return best;
  }

  /** Moves what lies above the cap to the structures, in proportion to their sills. */
  public static Variogram apply(Variogram model, double cap) {
    double structured = model.sill() - model.nugget();
    if (model.nugget() <= cap * model.sill() || structured < 0.01) {
      return model;
    }
    Variogram capped = Variogram.nugget(Rounding.decimals(cap * model.sill(), 3));
    for (Structure own : model.structures()) {
      capped =
          capped.plus(
              Structure.of(
                  own.shape(),
                  Rounding.decimals(own.sill() / structured * (1 - cap) * model.sill(), 3),
                  own.ranges()));
    }
    return capped;
  }

  /**
   * Returns the weighted squared errors of the probabilities plus those of the mean, each relative
   * to the errors of a constant estimate.
   */
  private double score(double cap) {
    List<Variogram> models = fitted.stream().map(model -> apply(model, cap)).toList();
    Probabilities result;
    // Plain loops give the same bits on every machine, and so the same choice.
    try (IndicatorKriging kriging =
        IndicatorKriging.builder(samples, indicators)
            .full(models)
            .search(search)
            .backend(Backend.SCALAR)
            .threads(threads)
            .build()) {
      result = kriging.estimate(targets);
    }
    double[] sums = new double[2];
    for (int k = 0; k < indicators.size(); k++) {
      int own = k;
      addErrors(result.column(k), i -> indicators.indicator(tested.value(i), own), sums);
    }
    double score = sums[0] / sums[1];
    if (distributions != null) {
      Arrays.fill(sums, 0);
      addErrors(
          distributions.summarise(targets, result, List.of(Statistic.mean()))[0],
          tested::value,
          sums);
      score += sums[0] / sums[1];
    }
    return score;
  }

  private void addErrors(double[] estimates, IntToDoubleFunction truth, double[] sums) {
    int[] rows =
        IntStream.range(0, estimates.length).filter(i -> !Double.isNaN(estimates[i])).toArray();
    double mean =
        Arrays.stream(rows).mapToDouble(i -> tested.weight(i) * truth.applyAsDouble(i)).sum()
            / Arrays.stream(rows).mapToDouble(tested::weight).sum();
    for (int i : rows) {
      sums[0] += tested.weight(i) * Math.pow(estimates[i] - truth.applyAsDouble(i), 2);
      sums[1] += tested.weight(i) * Math.pow(mean - truth.applyAsDouble(i), 2);
    }
  }
}
