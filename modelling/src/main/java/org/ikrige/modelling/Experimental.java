package org.ikrige.modelling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ikrige.Block;
import org.ikrige.Indicators;
import org.ikrige.Monitor;
import org.ikrige.Samples;
import org.ikrige.modelling.internal.numeric.Rounding;
import org.ikrige.modelling.internal.pairs.ClassPairTable;
import org.ikrige.modelling.internal.pairs.PairHistogram;
import org.ikrige.modelling.internal.pairs.SamplePairs;
import org.ikrige.modelling.internal.pairs.StripSearchPairs;
import org.ikrige.modelling.internal.pairs.SubsampledPairs;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Arguments;
import org.ikrige.modelling.internal.support.Progress;
import org.ikrige.modelling.internal.variogram.LagBin;

/**
 * Computes experimental variograms, covariances and transition probabilities of all indicators, in
 * one multithreaded pass over the pairs of samples. Pairs are not weighted. Pairs at the same
 * location or in different domains are left out. It is immutable.
 */
public final class Experimental {
  /** One bin of lags that has pairs. */
  public static final class Lag {
    private final double[] offset;
    private final double distance;
    private final long pairs;
    private final PairCounts counts;
    private final boolean exact;

    private Lag(double[] offset, double distance, long pairs, PairCounts counts, boolean exact) {
      this.exact = exact;
      this.offset = offset;
      this.distance = distance;
      this.pairs = pairs;
      this.counts = counts;
    }

    /** Returns the mean distance of its pairs. */
    public double distance() {
      return distance;
    }

    /** Returns the centre of a map's cell along an axis, and 0 for a curve. */
    public double offset(int axis) {
      return offset[axis];
    }

    /** Returns the number of pairs. */
    public long pairs() {
      return pairs;
    }

    /** Returns false if it comes from {@link #estimatedCurves} that used a subset of the pairs. */
    public boolean isExact() {
      return exact;
    }

    /** Returns the measures of continuity. */
    public PairCounts counts() {
      return counts;
    }
  }

  /**
   * The number of sums in a bin that keeps the six second moments of its lags as well as their
   * distances.
   */
  private static final int WITH_MOMENTS = 7;

  private final Samples samples;
  private final Indicators indicators;
  private final SampleArrays arrays;
  private final ClassTable classes;
  private final int threads;
  private final Monitor monitor;

  private Experimental(Samples samples, Indicators indicators, int threads, Monitor monitor) {
    this.monitor = Objects.requireNonNull(monitor);
    this.samples = samples;
    this.indicators = indicators;
    this.threads = Arguments.threads(threads);
    arrays = new SampleArrays(samples);
    classes = ClassTable.of(samples, indicators);
  }

  /** Prepares to compute curves, with one thread for each processor. */
  public static Experimental of(Samples samples, Indicators indicators) {
    return new Experimental(
        samples, indicators, Runtime.getRuntime().availableProcessors(), Monitor.NONE);
  }

  /** Returns a copy with so many threads. Results do not depend on it. */
  public Experimental threads(int count) {
    return new Experimental(samples, indicators, count, monitor);
  }

  /**
   * Returns a copy with a monitor, which receives the progress as a fraction and can cancel the
   * work.
   */
  public Experimental monitor(Monitor follower) {
    return new Experimental(samples, indicators, threads, follower);
  }

  /**
   * Returns an indicator's standard deviation over the unweighted samples. Dividing a measure by
   * those of its two indicators standardises it.
   */
  public double deviation(int indicator) {
    Objects.checkIndex(indicator, indicators.size());
    double ones =
        IntStream.rangeClosed(indicators.isCategorical() ? indicator : 0, indicator)
            .map(classes::count)
            .sum();
    return Math.sqrt(ones / arrays.size * (1 - ones / arrays.size));
  }

  /** Returns each direction's lags that have pairs, nearest first. */
  public List<List<Lag>> curves(List<Direction> directions) {
    return curvesOf(directions, countPairs(directions, 1, false, Progress.of(monitor)));
  }

  /**
   * Returns the same as {@link #curves} for up to 25,000 samples. With more, every number is
   * estimated from a subset of the pairs, the counts too, so that the time does not grow with the
   * square of the samples. The subset does not depend on the threads or on the order of the
   * samples.
   */
  public List<List<Lag>> estimatedCurves(List<Direction> directions) {
    return curvesOf(directions, countPairs(directions, 1, arrays.isLarge(), Progress.of(monitor)));
  }

  private static List<List<Lag>> curvesOf(List<Direction> directions, PairHistogram histogram) {
    List<List<Lag>> curves = new ArrayList<>();
    int bin = 0;
    for (Direction way : directions) {
      List<Lag> lags = new ArrayList<>();
      for (int end = bin + way.bins(); bin < end; bin++) {
        ClassPairTable counts = histogram.of(bin);
        addLag(
            lags,
            new double[3],
            histogram.sums[bin],
            counts.total(),
            way.isAll() ? counts.reversed(true) : counts,
            !histogram.isSubset);
      }
      curves.add(List.copyOf(lags));
    }
    return List.copyOf(curves);
  }

  /** Returns the curves' points as bins for a fit, each at the mean distance of its pairs. */
  List<LagBin> bins(List<Direction> directions, Progress progress) {
    PairHistogram histogram = countPairs(directions, WITH_MOMENTS, false, progress);
    List<LagBin> bins = new ArrayList<>();
    for (int at = 0; at < histogram.bins; at++) {
      ClassPairTable counts = histogram.of(at);
      if (counts.total() > 0) {
        LagBin bin = new LagBin(counts, (double) counts.total(), true);
        int first = WITH_MOMENTS * at;
        double[] sums = histogram.sums;
        double squares = sums[first + 1] + sums[first + 2] + sums[first + 3];
        double scale = sums[first] * sums[first] / bin.pairs / squares;
        Arrays.setAll(bin.moments, i -> scale * sums[first + 1 + i]);
        bins.add(bin);
      }
    }
    return bins;
  }

  /** Returns the bins of all directions, one direction after another. */
  private PairHistogram countPairs(
      List<Direction> directions, int sumsInABin, boolean sampled, Progress progress) {
    Arguments.require(!directions.isEmpty(), "at least one direction is needed");
    List<Direction> downHole = directions.stream().filter(Direction::isDownHole).toList();
    Arguments.require(
        samples.hasHoles() || downHole.isEmpty(), "a curve down the hole needs the samples' holes");
    if (!sampled) {
      SamplePairs pairs = StripSearchPairs.all(samples, arrays, indicators, reach(directions));
      return countPairs(pairs, directions, directions, sumsInABin, progress);
    }
    SampleArrays shuffled = SampleArrays.forSampling(samples);
    List<Direction> others = directions.stream().filter(way -> !way.isDownHole()).toList();
    double share = (double) others.size() / directions.size();
    List<PairHistogram> histograms = new ArrayList<>();
    if (!others.isEmpty()) {
      SamplePairs pairs = SubsampledPairs.inDomains(samples, shuffled, indicators, reach(others));
      histograms.add(countPairs(pairs, directions, others, sumsInABin, progress.part(0, share)));
    }
    if (!downHole.isEmpty()) {
      SamplePairs pairs = SubsampledPairs.inHoles(samples, shuffled, indicators, reach(downHole));
      histograms.add(countPairs(pairs, directions, downHole, sumsInABin, progress.part(share, 1)));
    }
    histograms.stream().skip(1).forEach(histograms.get(0)::add);
    return histograms.get(0);
  }

  private static double reach(List<Direction> directions) {
    return directions.stream().mapToDouble(Direction::reach).max().orElseThrow();
  }

  /** Returns the bins of all directions, with only those of the wanted ones filled. */
  private PairHistogram countPairs(
      SamplePairs pairs,
      List<Direction> directions,
      List<Direction> wanted,
      int sumsInABin,
      Progress progress) {
    Direction[] ways = directions.toArray(new Direction[0]);
    int[] firstBins = new int[ways.length + 1];
    int[] filledBins = new int[ways.length];
    for (int d = 0; d < ways.length; d++) {
      firstBins[d + 1] = firstBins[d] + ways[d].bins();
      filledBins[d] = wanted.contains(ways[d]) ? ways[d].bins() : 0;
    }
    SamplePairs.Binning binning =
        (histogram, i, j, dx, dy, dz, squared, times) -> {
          double distance = Math.sqrt(squared);
          for (int d = 0; d < ways.length; d++) {
            int lag = ways[d].bin(distance);
            int sense =
                lag < filledBins[d]
                    ? ways[d].sense(dx, dy, dz, distance, pairs.holes[i] == pairs.holes[j])
                    : 0;
            if (sense != 0) {
              histogram.count(
                  firstBins[d] + lag,
                  pairs.classes[sense > 0 ? i : j],
                  pairs.classes[sense > 0 ? j : i],
                  times);
              int first = sumsInABin * (firstBins[d] + lag);
              histogram.sums[first] += distance * (double) times;
              if (sumsInABin == WITH_MOMENTS) {
                LagBin.addMoments(histogram.sums, first + 1, (double) times, dx, dy, dz);
              }
            }
          }
        };
    return countPairs(pairs, firstBins[ways.length], sumsInABin, binning, progress);
  }

  /**
   * Returns the cells of a variogram map that have pairs, with x fastest. The middle cell is
   * centred on a lag of zero.
   *
   * @param half the cells on each side of it, for each axis
   */
  public List<Lag> map(Block cell, int... half) {
    Arguments.require(
        cell.dimensions() == arrays.dimensions && half.length == arrays.dimensions,
        "a map of " + arrays.dimensions + "D samples needs as many sides and counts");
    Arguments.require(
        Arrays.stream(half).allMatch(count -> count >= 0), "a map's counts must not be negative");
    int[] reach = Arrays.copyOf(half, 3);
    double[] sides =
        IntStream.range(0, 3)
            .mapToDouble(axis -> axis < half.length ? cell.size(axis) : 1)
            .toArray();
    double cells =
        Arrays.stream(reach).mapToDouble(count -> 2.0 * count + 1).reduce(1, (a, b) -> a * b);
    double corner =
        SampleArrays.length(
            IntStream.range(0, 3)
                .mapToDouble(axis -> (reach[axis] + 0.5) * cell.size(axis))
                .toArray());
    SamplePairs pairs = StripSearchPairs.all(samples, arrays, indicators, corner);
    int row = 2 * reach[0] + 1;
    int layer = row * (2 * reach[1] + 1);
    int middle = (int) cells / 2;
    SamplePairs.Binning binning =
        (histogram, i, j, dx, dy, dz, squared, times) -> {
          double u = Math.rint(dx / sides[0]);
          double v = Math.rint(dy / sides[1]);
          double w = Math.rint(dz / sides[2]);
          if (Math.abs(u) <= reach[0] && Math.abs(v) <= reach[1] && Math.abs(w) <= reach[2]) {
            // The map is its own mirror image, so only its later half is counted.
            int step = (int) (u + v * row + w * layer);
            histogram.count(
                Math.abs(step),
                pairs.classes[step < 0 ? j : i],
                pairs.classes[step < 0 ? i : j],
                1);
            histogram.sums[Math.abs(step)] += Math.sqrt(squared);
          }
        };
    PairHistogram histogram = countPairs(pairs, middle + 1.0, 1, binning, Progress.of(monitor));
    List<Lag> lags = new ArrayList<>();
    for (int at = 0; at < cells; at++) {
      int[] steps = {at % row - reach[0], at % layer / row - reach[1], at / layer - reach[2]};
      ClassPairTable counts = histogram.of(Math.abs(at - middle));
      double[] offset =
          IntStream.range(0, 3)
              .mapToDouble(axis -> Rounding.significant(steps[axis] * sides[axis], 14))
              .toArray();
      addLag(
          lags,
          offset,
          histogram.sums[Math.abs(at - middle)],
          counts.total(),
          at > middle ? counts : counts.reversed(at == middle),
          true);
    }
    return List.copyOf(lags);
  }

  private PairHistogram countPairs(
      SamplePairs pairs,
      double bins,
      int sumsInABin,
      SamplePairs.Binning binning,
      Progress progress) {
    Arguments.require(
        PairHistogram.fits(indicators, bins),
        "there are too many lags for " + indicators.size() + " indicators; ask for fewer");
    return pairs.countPairs(
        () -> new PairHistogram(indicators, (int) bins, sumsInABin), binning, threads, progress);
  }

  private static void addLag(
      List<Lag> lags,
      double[] offset,
      double distances,
      long pairs,
      ClassPairTable counts,
      boolean exact) {
    if (pairs > 0) {
      lags.add(new Lag(offset, distances / (double) pairs, pairs, new PairCounts(counts), exact));
    }
  }
}
