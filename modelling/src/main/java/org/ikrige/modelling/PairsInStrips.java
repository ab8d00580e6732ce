package org.ikrige.modelling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.Samples;

/**
 * Visits every pair within a sample's search radius, so the work grows with the square of the
 * samples.
 *
 * <p>Samples lie in strips across the second longest axis, sorted along the longest. A sample's
 * partners are then a few runs of consecutive ones.
 */
final class PairsInStrips extends Pairs {
  private static final int STRIPS_IN_A_CUTOFF = 6;
  private static final int MOST_STRIPS = 1 << 16;

  /** The two axes, and the strips across the second. */
  private record Strips(int alongAxis, int acrossAxis, double first, double width) {
    static Strips of(Cloud cloud, double cutoff) {
      int[] axes =
          IntStream.range(0, 3)
              .boxed()
              .sorted(Comparator.comparingDouble(axis -> -cloud.extents[axis]))
              .mapToInt(Integer::intValue)
              .toArray();
      double width = Math.max(cutoff / STRIPS_IN_A_CUTOFF, cloud.extents[axes[1]] / MOST_STRIPS);
      return new Strips(axes[0], axes[1], cloud.lowest[axes[1]], width);
    }

    int at(double place) {
      return (int) ((place - first) / width);
    }

    int[] order(Cloud cloud) {
      return IntStream.range(0, cloud.size)
          .boxed()
          .sorted(
              Comparator.<Integer>comparingInt(i -> at(cloud.places[acrossAxis][i]))
                  .thenComparingDouble(i -> cloud.places[alongAxis][i]))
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

  private PairsInStrips(
      Samples samples,
      Cloud cloud,
      Indicators indicators,
      double cutoff,
      double fullShare,
      Strips strips) {
    super(samples, cloud, indicators, strips.order(cloud));
    this.strips = strips;
    this.cutoff = cutoff;
    this.fullShare = fullShare;
    radiusPower = 1.0 / Math.min(2, cloud.dimensions);
    double[][] sorted = {x, y, z};
    along = sorted[strips.alongAxis()];
    across = sorted[strips.acrossAxis()];
    stripStart = new int[strips.at(across[cloud.size - 1]) + 2];
    for (double place : across) {
      stripStart[strips.at(place) + 1]++;
    }
    Arrays.parallelPrefix(stripStart, Integer::sum);
  }

  /** Returns every pair. */
  static Pairs all(Samples samples, Cloud cloud, Indicators indicators, double cutoff) {
    return thinned(samples, cloud, indicators, cutoff, Double.POSITIVE_INFINITY);
  }

  /** Beyond about {@code enough} pairs, most samples search only nearby, which thins long lags. */
  static Pairs thinned(
      Samples samples, Cloud cloud, Indicators indicators, double cutoff, double enough) {
    double fullShare = 4 * enough / cloud.size / cloud.size;
    return new PairsInStrips(
        samples, cloud, indicators, cutoff, fullShare, Strips.of(cloud, cutoff));
  }

  @Override
  Tally tally(Supplier<Tally> empty, Binning binning, int threads, Progress progress) {
    Tally total =
        ParallelTally.of(
            x.length, empty, (tally, i) -> visitPartners(tally, binning, i), threads, progress);
    total.isSubset = fullShare < 1;
    return total;
  }

  /** Multiples of the golden ratio spread the radii evenly among the samples. */
  private double radius(int i) {
    return cutoff
        * Math.min(1, Math.pow(fullShare / ((i + 1) * 0.6180339887498949 % 1), radiusPower));
  }

  private void visitPartners(Tally tally, Binning binning, int i) {
    double radius = radius(i) * SLACK;
    int own = strips.at(across[i]);
    for (int strip = own; strip < stripStart.length - 1; strip++) {
      double gap = Math.max(0, strips.first() + (strip - 1e-6) * strips.width() - across[i]);
      if (gap > radius) {
        break;
      }
      double half = Math.sqrt(radius * radius - gap * gap) + 4 * Math.ulp(along[i]);
      int from = strip == own ? i + 1 : firstFrom(strip, along[i] - half);
      visit(tally, binning, i, from, firstFrom(strip, along[i] + half), radius * radius);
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

  private void visit(Tally tally, Binning binning, int i, int from, int to, double limit) {
    tally.visited += Math.max(0, to - from);
    for (int j = from; j < to; j++) {
      double dx = x[j] - x[i];
      double dy = y[j] - y[i];
      double dz = z[j] - z[i];
      double squared = dx * dx + dy * dy + dz * dz;
      if (squared <= limit && squared > 0 && domains[i] == domains[j]) {
        binning.add(tally, i, j, dx, dy, dz, squared, 1);
      }
    }
  }
}
