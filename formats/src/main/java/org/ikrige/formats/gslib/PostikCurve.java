package org.ikrige.formats.gslib;

import org.ikrige.Chunk;
import org.ikrige.Support;
import org.jspecify.annotations.Nullable;

/**
 * One row's distribution as {@code postik} computes it: from regularly spaced quantiles, clamped to
 * the lowest and highest value. The quantiles of a linear class are evenly spaced, so their sums
 * have a closed form. It is not thread-safe.
 */
final class PostikCurve {
  /**
   * Up to this many quantiles, their probabilities are a running sum of floats, as in GSLIB. With
   * more, that sum would drift too far.
   */
  private static final int MOST_SUMMED = 1000;

  /**
   * After {@link #sum}: the count of quantiles above the cutoff, and the sums above it and in all.
   */
  int countAbove;

  double sumAbove;
  double sum;
  double squares;

  private final PostikParameters parameters;
  private final PostikClassInterpolation[] classes;
  private final int last;

  /**
   * 0, the probabilities at the thresholds, and 1. These and the quantiles' probabilities have four
   * decimals and often tie. Floats settle which class a tie falls in as they do in GSLIB.
   */
  private final float[] cdf;

  private final float[] probabilities;

  PostikCurve(PostikParameters parameters, @Nullable GlobalTable table) {
    this.parameters = parameters;
    last = parameters.thresholds.length;
    classes = new PostikClassInterpolation[last + 1];
    for (int k = 0; k <= last; k++) {
      classes[k] = new PostikClassInterpolation(parameters, k == 0 ? 0 : k < last ? 1 : 2, table);
    }
    cdf = new float[last + 2];
    cdf[last + 1] = 1;
    probabilities = new float[parameters.quantiles];
    float step = 1f / probabilities.length;
    for (int l = 0; l < probabilities.length; l++) {
      probabilities[l] =
          l > 0 && probabilities.length <= MOST_SUMMED
              ? probabilities[l - 1] + step
              : (l + 0.5f) * step;
    }
    moveThresholds(0, 1, 1);
  }

  /** Takes a row, corrects its order relations, and changes its support. */
  void load(Chunk chunk, int row) {
    for (int k = 1; k <= last; k++) {
      float probability = (float) chunk.probability(row, k - 1);
      cdf[k] = probability > 1 ? 1 : probability > cdf[k - 1] ? probability : cdf[k - 1];
    }
    float falling = 1;
    for (int k = last; k > 0; k--) {
      float probability = (float) chunk.probability(row, k - 1);
      falling = probability < 0 ? 0 : probability < falling ? probability : falling;
      cdf[k] = (cdf[k] + falling) / 2;
    }
    if (parameters.support != Support.POINT) {
      changeSupport(parameters.support.ratio());
    }
  }

  /** Only the thresholds move, and the bounds stay, so the mean is kept only roughly. */
  private void changeSupport(double ratio) {
    moveThresholds(0, 1, 1);
    sum(Double.POSITIVE_INFINITY);
    double mean = mean();
    double spread = variance() / (mean * mean);
    if (parameters.support.kind() == Support.Kind.AFFINE) {
      moveThresholds(mean * (1 - Math.sqrt(ratio)), Math.sqrt(ratio), 1);
    } else if (spread > 0 && mean > 0) {
      double exponent = Math.sqrt(Math.log1p(ratio * spread) / Math.log1p(spread));
      double scale =
          mean / Math.sqrt(1 + ratio * spread) * Math.pow(Math.sqrt(1 + spread) / mean, exponent);
      moveThresholds(0, scale, exponent);
      sum(Double.POSITIVE_INFINITY);
      moveThresholds(0, scale * mean / mean(), exponent);
    }
  }

  private void moveThresholds(double shift, double scale, double exponent) {
    double low = parameters.lowest;
    for (int k = 0; k < last; k++) {
      double threshold = parameters.thresholds[k];
      double high = shift + scale * (exponent == 1 ? threshold : Math.pow(threshold, exponent));
      classes[k].span(low, high);
      low = high;
    }
    classes[last].span(low, parameters.highest);
  }

  double mean() {
    return sum / probabilities.length;
  }

  double variance() {
    return Math.max(0, squares / probabilities.length - mean() * mean());
  }

  /**
   * Sums the quantiles. One whose probability equals a threshold's belongs to the class below,
   * except at the last threshold.
   */
  void sum(double cutoff) {
    countAbove = 0;
    sumAbove = 0;
    sum = 0;
    squares = 0;
    int inUpperTail = countUpTo(Math.nextDown(cdf[last]));
    int from = 0;
    for (int k = 0; k <= last; k++) {
      int to = k == last ? probabilities.length : Math.min(inUpperTail, countUpTo(cdf[k + 1]));
      if (to > from) {
        addClass(k, from, to, cutoff);
      }
      from = to;
    }
  }

  private int countUpTo(float probability) {
    int count = Math.min(probabilities.length, (int) (probability * probabilities.length + 0.5f));
    while (count > 0 && probabilities[count - 1] > probability) {
      count--;
    }
    while (count < probabilities.length && probabilities[count] <= probability) {
      count++;
    }
    return count;
  }

  private void addClass(int k, int from, int to, double cutoff) {
    PostikClassInterpolation own = classes[k];
    boolean inBounds =
        own.low >= parameters.lowest && own.high <= parameters.highest && own.low <= own.high;
    if (own.isLinear() && inBounds && (cutoff < own.low || cutoff >= own.high)) {
      double count = to - from;
      double step = (own.high - own.low) / ((double) cdf[k + 1] - cdf[k]) / probabilities.length;
      double middle = own.low + step * ((from + to) / 2.0 - (double) cdf[k] * probabilities.length);
      squares += step * step * count * (count * count - 1) / 12;
      add(middle, to - from, cutoff < own.low);
      return;
    }
    for (int l = from; l < to; l++) {
      double value = valueIn(k, (l + 0.5) / probabilities.length);
      add(value, 1, value > cutoff);
    }
  }

  private void add(double value, int count, boolean above) {
    sum += count * value;
    squares += count * value * value;
    countAbove += above ? count : 0;
    sumAbove += above ? count * value : 0;
  }

  private double valueIn(int k, double probability) {
    double mass = (double) cdf[k + 1] - cdf[k];
    double value = classes[k].value(mass > 0 ? between(0, (probability - cdf[k]) / mass, 1) : 0.5);
    return between(parameters.lowest, value, parameters.highest);
  }

  private static double between(double least, double value, double most) {
    return value < least ? least : value > most ? most : value;
  }

  double quantile(double probability) {
    float wanted = (float) between(1e-6, probability, 1 - 1e-6);
    int k = wanted >= cdf[last] ? last : 0;
    while (k < last && wanted > cdf[k + 1]) {
      k++;
    }
    return valueIn(k, wanted);
  }

  double shareAbove(double cutoff) {
    int k = 0;
    while (k < last && cutoff > classes[k].high) {
      k++;
    }
    return 1 - cdf[k] - ((double) cdf[k + 1] - cdf[k]) * between(0, classes[k].share(cutoff), 1);
  }
}
