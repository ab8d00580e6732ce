package org.ikrige.modelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.Monitor;
import org.ikrige.Samples;
import org.ikrige.modelling.internal.pairs.PairHistogram;
import org.ikrige.modelling.internal.pairs.SamplePairs;
import org.ikrige.modelling.internal.pairs.StripSearchPairs;
import org.ikrige.modelling.internal.pairs.SubsampledPairs;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SubsampledPairsTest {
  private static final Indicators CODES = Indicators.thresholds(-0.5, 0.5);
  private static final Progress UNSEEN = Progress.of(Monitor.NONE);
  private static final double CUTOFF = 512;
  private static final int OCTAVES = 12;

  /** Counts pairs by the octave of their lag, from the cutoff down. */
  private static PairHistogram byOctave(SamplePairs pairs) {
    return pairs.countPairs(
        () -> new PairHistogram(CODES, OCTAVES, 1),
        (tally, i, j, dx, dy, dz, squared, times) -> {
          int bin = Math.min(OCTAVES - 1, Math.getExponent(CUTOFF / Math.sqrt(squared) * 1.000001));
          tally.count(bin, pairs.classes[i], pairs.classes[j], times);
          tally.sums[bin]++;
        },
        2,
        UNSEEN);
  }

  private static PairHistogram all(Samples samples) {
    return byOctave(StripSearchPairs.all(samples, new SampleArrays(samples), CODES, CUTOFF));
  }

  private static SamplePairs sampled(Samples samples, long budget) {
    return new SubsampledPairs(samples, new SampleArrays(samples), CODES, CUTOFF, false, budget);
  }

  @ParameterizedTest
  @EnumSource
  void anAmpleBudgetGivesEveryPairOfADomain(Layout layout) {
    Samples samples =
        layout.samples(900).domains(IntStream.range(0, 900).map(i -> i % 7 / 3).toArray());
    PairHistogram found = byOctave(sampled(samples, Long.MAX_VALUE));
    PairHistogram exact = all(samples);
    assertThat(found.isSubset).isFalse();
    assertThat(found.sums).containsExactly(exact.sums);
    for (int bin = 0; bin < OCTAVES; bin++) {
      assertThat(found.of(bin).reversed(true).pairs(0, 1))
          .isEqualTo(exact.of(bin).reversed(true).pairs(0, 1));
    }
  }

  @ParameterizedTest
  @EnumSource
  void noPairIsVisitedTwice(Layout layout) {
    Set<Integer> seen = new HashSet<>();
    PairHistogram tally =
        sampled(layout.samples(900), 5000)
            .countPairs(
                () -> new PairHistogram(CODES, 1, 1),
                (own, i, j, dx, dy, dz, squared, times) -> {
                  own.sums[0]++;
                  seen.add(900 * Math.min(i, j) + Math.max(i, j));
                },
                1,
                UNSEEN);
    assertThat(tally.isSubset).isTrue();
    assertThat(seen).hasSize((int) tally.sums[0]).isNotEmpty();
  }

  /** Scattered samples are in a random order already, as the sampling needs. */
  @Test
  void shortLagsAreExactAndLongOnesAreEstimated() {
    Samples samples = Layout.SCATTERED.samples(4000);
    PairHistogram found = byOctave(sampled(samples, 400_000));
    PairHistogram exact = all(samples);
    assertThat(found.sums[0]).isLessThan(exact.sums[0] / 10);
    assertThat(Arrays.copyOfRange(found.sums, 4, OCTAVES))
        .containsExactly(Arrays.copyOfRange(exact.sums, 4, OCTAVES));
    for (int bin = 0; bin < 4; bin++) {
      assertThat((double) found.of(bin).total()).isCloseTo(exact.sums[bin], withinPercentage(3));
    }
  }

  @ParameterizedTest
  @EnumSource
  void tenTimesTheSamplesVisitUnderTenTimesThePairs(Layout layout) {
    assertThat(visited(layout, 300_000)).isLessThan(10 * visited(layout, 30_000));
  }

  private static long visited(Layout layout, int size) {
    Samples samples = layout.samples(size);
    SamplePairs pairs = SamplePairs.forFit(samples, new SampleArrays(samples), CODES, CUTOFF, 1e8);
    return pairs.countPairs(
            () -> new PairHistogram(CODES, 1, 0),
            (own, i, j, dx, dy, dz, squared, times) -> {},
            2,
            UNSEEN)
        .visited;
  }
}
