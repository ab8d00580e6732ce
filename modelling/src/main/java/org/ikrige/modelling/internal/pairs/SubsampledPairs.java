package org.ikrige.modelling.internal.pairs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.Samples;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Progress;

/**
 * A stratified random subset of the pairs of a large data set. Each visited pair represents those
 * that were skipped, so the histogram is an unbiased estimate of the whole one.
 *
 * <p>The lags are split into octaves, from the cutoff down, and each {@link OctavePairSampler} may
 * visit the same number of pairs. The first octave that has no more pairs than that takes every
 * shorter lag too. So short lags are sampled more densely than long ones, and the shortest are
 * exact.
 */
public final class SubsampledPairs extends SamplePairs {
  /** An octave may visit this many pairs, times the square root of the number of samples. */
  private static final double BUDGET_FACTOR = 25_000;

  /** Samples that share a place share a cell of any size, so the halving needs an end. */
  private static final int MOST_OCTAVES = 20;

  /** Each octave's cells are split into this many tasks. */
  private static final int TASKS_IN_AN_OCTAVE = 256;

  private final SampleArrays arrays;
  private final double cutoff;
  private final int[] groups;
  private final long budget;

  /** Built by the first count, which can report progress, and kept for later ones. */
  private final List<OctavePairSampler> octaves = new ArrayList<>();

  /**
   * Takes arrays from {@link SampleArrays#forSampling}, whose order makes the subset random.
   *
   * @param byHole whether only the pairs within a hole are wanted
   * @param budget the pairs that each octave may visit
   */
  public SubsampledPairs(
      Samples samples,
      SampleArrays arrays,
      Indicators indicators,
      double cutoff,
      boolean byHole,
      long budget) {
    super(samples, arrays, indicators, IntStream.range(0, arrays.size).toArray());
    this.arrays = arrays;
    this.cutoff = cutoff;
    this.budget = budget;
    groups = byHole ? holes : domains;
  }

  public static SamplePairs inDomains(
      Samples samples, SampleArrays arrays, Indicators indicators, double cutoff) {
    return new SubsampledPairs(samples, arrays, indicators, cutoff, false, budget(arrays));
  }

  /** Samples only the pairs within a hole, which are too few among all pairs to show up well. */
  public static SamplePairs inHoles(
      Samples samples, SampleArrays arrays, Indicators indicators, double cutoff) {
    return new SubsampledPairs(samples, arrays, indicators, cutoff, true, budget(arrays));
  }

  private static long budget(SampleArrays arrays) {
    return (long) (BUDGET_FACTOR * Math.sqrt(arrays.size));
  }

  @Override
  public PairHistogram countPairs(
      Supplier<PairHistogram> empty, Binning binning, int threads, Progress progress) {
    while (octaves.isEmpty()
        || (octaves.size() < MOST_OCTAVES && octaves.get(octaves.size() - 1).isSampled())) {
      progress.report(0);
      octaves.add(
          new OctavePairSampler(
              arrays, groups, Math.scalb(cutoff * SLACK, -octaves.size()), budget));
    }
    PairHistogram total =
        ParallelPairCounter.of(
            octaves.size() * TASKS_IN_AN_OCTAVE,
            empty,
            (histogram, task) -> runTask(histogram, binning, task),
            threads,
            progress);
    total.isSubset = octaves.get(0).isSampled();
    return total;
  }

  private void runTask(PairHistogram histogram, Binning binning, int task) {
    int index = task / TASKS_IN_AN_OCTAVE;
    OctavePairSampler octave = octaves.get(index);
    double longest = octave.longest * octave.longest;
    double shortest = index == octaves.size() - 1 ? 0 : longest / 4;
    histogram.visited +=
        octave.visit(
            task % TASKS_IN_AN_OCTAVE,
            TASKS_IN_AN_OCTAVE,
            (i, j, times) -> {
              double dx = x[j] - x[i];
              double dy = y[j] - y[i];
              double dz = z[j] - z[i];
              double squared = dx * dx + dy * dy + dz * dz;
              if (squared <= longest && squared > shortest && domains[i] == domains[j]) {
                binning.add(histogram, i, j, dx, dy, dz, squared, times);
              }
            });
  }
}
