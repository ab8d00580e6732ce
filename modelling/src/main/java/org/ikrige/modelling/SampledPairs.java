package org.ikrige.modelling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.Samples;

/**
 * A stratified random subset of the pairs of a large data set. Each visited pair represents those
 * that were skipped, so the tally is an unbiased estimate of the whole one.
 *
 * <p>The lags are split into octaves, from the cutoff down, and each {@link LagOctave} may visit
 * the same number of pairs. The first octave that can afford all of its pairs takes every shorter
 * lag too. So short lags are sampled more densely than long ones, and the shortest are exact.
 */
final class SampledPairs extends Pairs {
  /** An octave may visit this many pairs, times the square root of the number of samples. */
  private static final double BUDGET_FACTOR = 25_000;

  /** Samples that share a place share a cell of any size, so the halving needs an end. */
  private static final int MOST_OCTAVES = 20;

  /** Each octave's cells are split into this many tasks. */
  private static final int TASKS_IN_AN_OCTAVE = 256;

  private final Cloud cloud;
  private final double cutoff;
  private final int[] groups;
  private final long budget;

  /** Built by the first tally, which can report progress, and kept for later ones. */
  private final List<LagOctave> octaves = new ArrayList<>();

  /**
   * Takes a cloud from {@link Cloud#forSampling}, whose order makes the subset random.
   *
   * @param byHole whether only the pairs within a hole are wanted
   * @param budget the pairs that each octave may visit
   */
  SampledPairs(
      Samples samples,
      Cloud cloud,
      Indicators indicators,
      double cutoff,
      boolean byHole,
      long budget) {
    super(samples, cloud, indicators, IntStream.range(0, cloud.size).toArray());
    this.cloud = cloud;
    this.cutoff = cutoff;
    this.budget = budget;
    groups = byHole ? holes : domains;
  }

  static Pairs inDomains(Samples samples, Cloud cloud, Indicators indicators, double cutoff) {
    return new SampledPairs(samples, cloud, indicators, cutoff, false, budget(cloud));
  }

  /** Samples only the pairs within a hole, which are too few among all pairs to show up well. */
  static Pairs inHoles(Samples samples, Cloud cloud, Indicators indicators, double cutoff) {
    return new SampledPairs(samples, cloud, indicators, cutoff, true, budget(cloud));
  }

  private static long budget(Cloud cloud) {
    return (long) (BUDGET_FACTOR * Math.sqrt(cloud.size));
  }

  @Override
  Tally tally(Supplier<Tally> empty, Binning binning, int threads, Progress progress) {
    while (octaves.isEmpty()
        || (octaves.size() < MOST_OCTAVES && octaves.get(octaves.size() - 1).isSampled())) {
      progress.report(0);
      octaves.add(
          new LagOctave(cloud, groups, Math.scalb(cutoff * SLACK, -octaves.size()), budget));
    }
    Tally total =
        ParallelTally.of(
            octaves.size() * TASKS_IN_AN_OCTAVE,
            empty,
            (tally, task) -> runTask(tally, binning, task),
            threads,
            progress);
    total.isSubset = octaves.get(0).isSampled();
    return total;
  }

  private void runTask(Tally tally, Binning binning, int task) {
    int index = task / TASKS_IN_AN_OCTAVE;
    LagOctave octave = octaves.get(index);
    double longest = octave.longest * octave.longest;
    double shortest = index == octaves.size() - 1 ? 0 : longest / 4;
    tally.visited +=
        octave.visit(
            task % TASKS_IN_AN_OCTAVE,
            TASKS_IN_AN_OCTAVE,
            (i, j, times) -> {
              double dx = x[j] - x[i];
              double dy = y[j] - y[i];
              double dz = z[j] - z[i];
              double squared = dx * dx + dy * dy + dz * dz;
              if (squared <= longest && squared > shortest && domains[i] == domains[j]) {
                binning.add(tally, i, j, dx, dy, dz, squared, times);
              }
            });
  }
}
