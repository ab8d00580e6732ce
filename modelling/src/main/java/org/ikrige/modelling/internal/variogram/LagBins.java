package org.ikrige.modelling.internal.variogram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ikrige.Ellipsoid;
import org.ikrige.Indicators;
import org.ikrige.Samples;
import org.ikrige.modelling.internal.pairs.ClassPairTable;
import org.ikrige.modelling.internal.pairs.PairHistogram;
import org.ikrige.modelling.internal.pairs.SamplePairs;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Arguments;
import org.ikrige.modelling.internal.support.Progress;

/**
 * The experimental variograms for an automatic fit. Pairs are binned by lag vector, with bin sizes
 * that grow geometrically along each axis. That resolves both a short vertical and a long
 * horizontal range, without choosing directions or lags beforehand. Each pair is weighted by the
 * product of its samples' weights.
 *
 * <p>A shell is the set of bins whose lags lie in the same half octave.
 */
public final class LagBins {
  private static final double CUTOFF_SHARE = 0.4;
  private static final int MOST_OCTAVES = 10;

  /** Beyond about this many pairs, the pairs at long lags are subsampled. */
  private static final double ENOUGH_PAIRS = 1e8;

  /**
   * The same limit for a coregionalization, whose indicators share their ranges and so need fewer
   * pairs.
   */
  private static final double ENOUGH_FOR_CROSS = 2e7;

  /** Pairs share samples, so a bin gains little from more than this many. */
  public static final double SATURATION = 300;

  /** A shell with this many pairs has half of the weight of a full one. */
  private static final double HALF_A_SHELL = 200;

  /**
   * A bin sums the six moments of its lags, and then what {@link PairHistogram#effectiveSize}
   * needs.
   */
  private static final int SUMS = 7;

  private static final int FEWEST_PAIRS = 30;

  private static final double[] SPHERE = {1, 1, 1, 0, 0, 0};

  public final List<LagBin> bins = new ArrayList<>();
  final double cutoff;

  /** The shortest lag that the bins resolve. */
  final double shortest;

  /** Each indicator's weighted mean. */
  final double[] global;

  /** Whether some pairs were skipped. */
  public final boolean isSubset;

  private final int steps;
  private final int shift;

  /** Takes the points of curves that the user chose. */
  public LagBins(List<LagBin> points, double[] global) {
    this.global = global;
    bins.addAll(points);
    cutoff = bins.stream().mapToDouble(bin -> bin.lag(SPHERE)).max().orElse(1);
    shortest = 0.4 * bins.stream().mapToDouble(bin -> bin.lag(SPHERE)).min().orElse(1);
    isSubset = false;

    steps = 0;
    shift = 0;
    weigh(SPHERE);
  }

  /** With {@code cross}, the bins keep the cross semivariances too. */
  public LagBins(
      Samples samples,
      SampleArrays arrays,
      Indicators indicators,
      boolean cross,
      int threads,
      Progress progress) {
    global = arrays.means(indicators);
    double diagonal = SampleArrays.length(arrays.trimmedExtents());
    cutoff = diagonal > 0 ? CUTOFF_SHARE * diagonal : 1;
    // Steps are half octaves where there is room, and else octaves.
    shift =
        arrays.dimensions < 3
                && PairHistogram.fits(
                    indicators, Math.pow(4 * MOST_OCTAVES + 3, arrays.dimensions) / 2)
            ? 0
            : 1;
    int octaves = MOST_OCTAVES;
    while (octaves > 1
        && !PairHistogram.fits(
            indicators, Math.pow((4 >> shift) * octaves + 3, arrays.dimensions) / 2 + 1)) {
      octaves--;
    }
    shortest =
        Math.min(
            cutoff / 2,
            Math.max(0.4 * arrays.nearestNeighbourSpacing(), Math.scalb(cutoff, -octaves)));
    steps = step(cutoff * (1 + 1e-6) / shortest);
    isSubset = collect(samples, arrays, indicators, cross, threads, progress).isSubset;

    weigh(SPHERE);
  }

  /** Returns the signed step of a lag's component, given in shortest lags. */
  private int step(double component) {
    int size = Math.max(0, (Math.getExponent(component * component) >> shift) + 1);
    return component < 0 ? -size : size;
  }

  /** Fills the bins, and returns the histogram that they come from. */
  private PairHistogram collect(
      Samples samples,
      SampleArrays arrays,
      Indicators indicators,
      boolean cross,
      int threads,
      Progress progress) {
    int side = 2 * steps + 1;
    int count = (int) Math.pow(side, arrays.dimensions) / 2 + 1;
    Arguments.require(
        PairHistogram.fits(indicators, count),
        indicators.size() + " indicators are too many to fit");
    SamplePairs pairs =
        SamplePairs.forFit(
            samples, arrays, indicators, cutoff, cross ? ENOUGH_FOR_CROSS : ENOUGH_PAIRS);
    double scale = 1 / shortest;
    double perUnit = 1 / pairs.unitWeight;
    SamplePairs.Binning binning =
        (histogram, i, j, dx, dy, dz, squared, times) -> {
          int bin =
              Math.abs(step(dx * scale) + side * (step(dy * scale) + side * step(dz * scale)));
          long weight = pairs.weight(i, j, times);
          histogram.count(bin, pairs.classes[i], pairs.classes[j], weight);
          LagBin.addMoments(histogram.sums, SUMS * bin, (double) weight * perUnit, dx, dy, dz);
          histogram.sums[SUMS * bin + 6] += (double) weight * (double) times;
        };
    PairHistogram histogram =
        pairs.countPairs(
            () -> new PairHistogram(indicators, count, SUMS), binning, threads, progress);
    for (int at = 0; at < count; at++) {
      ClassPairTable counts = histogram.of(at);
      if (counts.total() > 0) {
        int first = SUMS * at;
        double size =
            PairHistogram.effectiveSize(
                counts.total(), histogram.sums[first + 6], pairs.unitWeight);
        double share = size / ((double) counts.total() * perUnit);
        LagBin bin = new LagBin(counts, size, cross);
        Arrays.setAll(bin.moments, i -> share * histogram.sums[first + i]);
        bins.add(bin);
      }
    }
    return histogram;
  }

  boolean hasTooFewPairs() {
    return bins.stream().mapToDouble(bin -> bin.pairs).sum() < FEWEST_PAIRS;
  }

  private static double effectivePairs(LagBin bin) {
    return bin.pairs / (1 + bin.pairs / SATURATION);
  }

  private static int shell(LagBin bin, double[] form) {
    double lag = bin.lag(form);
    return Math.getExponent(lag * lag);
  }

  /**
   * Gives each half octave of lags under an ellipsoid the same weight, if it has the pairs. So the
   * short lags, which decide the kriging, are not swamped by the many long ones. Weights sum to 1.
   */
  void weigh(double[] form) {
    Map<Integer, Double> shells = new HashMap<>();
    bins.forEach(bin -> shells.merge(shell(bin, form), effectivePairs(bin), Double::sum));
    bins.forEach(
        bin ->
            bin.weight =
                effectivePairs(bin) / (shells.getOrDefault(shell(bin, form), 0.0) + HALF_A_SHELL));
    double total = bins.stream().mapToDouble(bin -> bin.weight).sum();
    bins.forEach(bin -> bin.weight /= total);
  }

  /** Returns the effective number of bins, given their weights. */
  double effectiveBins() {
    return 1 / bins.stream().mapToDouble(bin -> bin.weight * bin.weight).sum();
  }

  /**
   * Merges the bins by shell, and by the axis or diagonal of an ellipsoid that they lie nearest to.
   */
  public List<LagBin> merged(Ellipsoid frame) {
    double[] matrix = frame.toUnitSphere();
    double[] whole = LagBin.form(matrix, 0, 3);
    Map<Integer, LagBin> groups = new TreeMap<>();
    for (LagBin bin : bins) {
      int key = shell(bin, whole);
      for (int axis = 0; axis < 3; axis++) {
        key =
            2 * key
                + (bin.lag(LagBin.form(matrix, axis, axis + 1)) > 0.45 * bin.lag(whole) ? 1 : 0);
      }
      groups.computeIfAbsent(key, absent -> new LagBin(bin)).add(bin, effectivePairs(bin));
    }
    return List.copyOf(groups.values());
  }
}
