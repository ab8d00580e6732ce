package org.ikrige.modelling.internal.pairs;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ikrige.Indicators;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.modelling.internal.samples.Marginals;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Progress;

/**
 * The pairs of samples that lie within a cutoff and in one domain. Each is visited at most once.
 * {@link StripSearchPairs} can visit them all, and {@link SubsampledPairs} visits a random subset.
 */
public abstract sealed class SamplePairs permits StripSearchPairs, SubsampledPairs {
  /** Sorts pairs into the bins of a histogram. */
  public interface Binning {
    /**
     * Takes the lag from the first sample to the second, and its square, which is positive.
     *
     * @param times the number of pairs that this one represents; it is 1 unless they are sampled
     */
    void add(
        PairHistogram histogram,
        int first,
        int second,
        double dx,
        double dy,
        double dz,
        double squared,
        long times);
  }

  /** Leaves it to the binning whether a pair that lies on the cutoff counts. */
  static final double SLACK = 1 + 1e-9;

  /** Up to this many samples, the fixed-point weights of all their pairs fit in a long. */
  private static final double FULL_PRECISION_SAMPLES = 1e6;

  final double[] x;
  final double[] y;
  final double[] z;
  public final int[] classes;

  /** Each sample's hole, or 0. */
  public final int[] holes;

  /** Each sample's domain, or 0. */
  public final int[] domains;

  /** The fixed-point {@link #weight} of a pair of samples that both have the mean weight. */
  public final double unitWeight;

  /** Each sample's weight over the mean weight. */
  private final double[] weights;

  /** Numbers the samples in the given order. */
  SamplePairs(Samples samples, SampleArrays arrays, Indicators indicators, int[] order) {
    x = Arrays.stream(order).mapToDouble(i -> arrays.places[0][i]).toArray();
    y = Arrays.stream(order).mapToDouble(i -> arrays.places[1][i]).toArray();
    z = Arrays.stream(order).mapToDouble(i -> arrays.places[2][i]).toArray();
    classes =
        Arrays.stream(order).map(i -> Marginals.classOf(indicators, arrays.values[i])).toArray();
    holes =
        Arrays.stream(order)
            .map(i -> samples.hasHoles() ? samples.hole(arrays.rows[i]) : 0)
            .toArray();
    double mean = Arrays.stream(arrays.weights).sum() / arrays.size;
    weights = Arrays.stream(order).mapToDouble(i -> arrays.weights[i] / mean).toArray();
    Points places = samples.places();
    domains =
        Arrays.stream(order)
            .map(i -> places.hasDomains() ? places.domain(arrays.rows[i]) : 0)
            .toArray();
    unitWeight = 65_536 * Math.min(1, Math.pow(FULL_PRECISION_SAMPLES / arrays.size, 2));
  }

  /**
   * Returns the pairs for an automatic fit.
   *
   * @param arrays one from {@link SampleArrays#forSampling}
   * @param enough the pairs beyond which the long lags are subsampled, for data sets that are not
   *     large
   */
  public static SamplePairs forFit(
      Samples samples, SampleArrays arrays, Indicators indicators, double cutoff, double enough) {
    return arrays.isLarge()
        ? SubsampledPairs.inDomains(samples, arrays, indicators, cutoff)
        : StripSearchPairs.thinned(samples, arrays, indicators, cutoff, enough);
  }

  /** Returns the product of two samples' weights, so many times, in fixed point. */
  public final long weight(int first, int second, long times) {
    return (long) (unitWeight * weights[first] * weights[second] * (double) times + 0.5);
  }

  /** Returns the histogram of the pairs. It does not depend on the threads. */
  public abstract PairHistogram countPairs(
      Supplier<PairHistogram> empty, Binning binning, int threads, Progress progress);
}
