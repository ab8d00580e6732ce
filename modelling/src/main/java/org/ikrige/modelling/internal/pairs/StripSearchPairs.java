package org.ikrige.modelling.internal.pairs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.Samples;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Progress;

/**
 * Visits every pair within a sample's search radius, so the work grows with the square of the
 * samples.
 *
 * <p>Samples lie in strips across the second longest axis, sorted along the longest. A sample's
 * partners are then a few runs of consecutive ones.
 */
public final class StripSearchPairs extends SamplePairs {
  private static final int STRIPS_IN_A_CUTOFF = 6;
  private static final int MOST_STRIPS = 1 << 16;

  /** The two axes, and the strips across the second. */
  private record Strips(int alongAxis, int acrossAxis, double first, double width) {
    static Strips of(SampleArrays arrays, double cutoff) {
      int[] axes =
          IntStream.range(0, 3)
              .boxed()
              .sorted(Comparator.comparingDouble(axis -> -arrays.extents[axis]))
              .mapToInt(Integer::intValue)
              .toArray();
      double width = Math.max(cutoff / STRIPS_IN_A_CUTOFF, arrays.extents[axes[1]] / MOST_STRIPS);
      return new Strips(axes[0], axes[1], arrays.lowest[axes[1]], width);
    }

    int at(double place) {
      return (int) ((place - first) / width);
    }

    int[] order(SampleArrays arrays) {
      return IntStream.range(0, arrays.size)
          .boxed()
          .sorted(
              Comparator.<Integer>comparingInt(i -> at(arrays.places[acrossAxis][i]))
                  .thenComparingDouble(i -> arrays.places[alongAxis][i]))
          .mapToInt(Integer::intValue)
          .toArray();
    }
  }

  private final Strips strips;
  private final double[] along;
  private final double[] across;
  private final int[] stripStart;
  private final double cutoff;

  /** The share of the samples that search as far as the cutoff. It may exceed 1. */
  private final double fullShare;

  private final double radiusPower;

  private StripSearchPairs(
      Samples samples,
      SampleArrays arrays,
      Indicators indicators,
      double cutoff,
      double fullShare,
      Strips strips) {
    super(samples, arrays, indicators, strips.order(arrays));
    this.strips = strips;
    this.cutoff = cutoff;
    this.fullShare = fullShare;
    radiusPower = 1.0 / Math.min(2, arrays.dimensions);
    double[][] sorted = {x, y, z};
    along = sorted[strips.alongAxis()];
    across = sorted[strips.acrossAxis()];
    stripStart = new int[strips.at(across[arrays.size - 1]) + 2];
    for (double place : across) {
      stripStart[strips.at(place) + 1]++;
    }
    Arrays.parallelPrefix(stripStart, Integer::sum);
  }

  /** Returns every pair. */
  public static SamplePairs all(
      Samples samples, SampleArrays arrays, Indicators indicators, double cutoff) {
    return thinned(samples, arrays, indicators, cutoff, Double.POSITIVE_INFINITY);
  }

  /** Beyond about {@code enough} pairs, most samples search only nearby, which thins long lags. */
  static SamplePairs thinned(
      Samples samples, SampleArrays arrays, Indicators indicators, double cutoff, double enough) {
    double fullShare = 4 * enough / arrays.size / arrays.size;
    return new StripSearchPairs(
        samples, arrays, indicators, cutoff, fullShare, Strips.of(arrays, cutoff));
  }

  @Override
  public PairHistogram countPairs(
      Supplier<PairHistogram> empty, Binning binning, int threads, Progress progress) {
    PairHistogram total =
        ParallelPairCounter.of(
            x.length,
            empty,
            (histogram, i) -> visitPartners(histogram, binning, i),
            threads,
            progress);
    total.isSubset = fullShare < 1;
    return total;
  }

  /** Multiples of the golden ratio spread the radii evenly among the samples. */
  private double radius(int i) {
    return cutoff
        * Math.min(1, Math.pow(fullShare / ((i + 1) * 0.6180339887498949 % 1), radiusPower));
  }

  private void visitPartners(PairHistogram histogram, Binning binning, int i) {
    double radius = radius(i) * SLACK;
    int own = strips.at(across[i]);
    for (int strip = own; strip < stripStart.length - 1; strip++) {
      double gap = Math.max(0, strips.first() + (strip - 1e-6) * strips.width() - across[i]);
      if (gap > radius) {
        break;
      }
      double half = Math.sqrt(radius * radius - gap * gap) + 4 * Math.ulp(along[i]);
      int from = strip == own ? i + 1 : firstFrom(strip, along[i] - half);
      visit(histogram, binning, i, from, firstFrom(strip, along[i] + half), radius * radius);
    }
  }

  private int firstFrom(int strip, double place) {
    int low = stripStart[strip];
    int high = stripStart[strip + 1];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (along[middle] < place) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void visit(
      PairHistogram histogram, Binning binning, int i, int from, int to, double limit) {
    histogram.visited += Math.max(0, to - from);
    for (int j = from; j < to; j++) {
      double dx = x[j] - x[i];
      double dy = y[j] - y[i];
      double dz = z[j] - z[i];
      double squared = dx * dx + dy * dy + dz * dz;
      if (squared <= limit && squared > 0 && domains[i] == domains[j]) {
        binning.add(histogram, i, j, dx, dy, dz, squared, 1);
      }
    }
  }
}
