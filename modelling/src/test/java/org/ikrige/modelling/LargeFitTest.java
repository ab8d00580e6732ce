package org.ikrige.modelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.Block;
import org.ikrige.Indicators;
import org.ikrige.Monitor;
import org.ikrige.Samples;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.variogram.NuggetCap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Fits and curves of more samples than are paired exhaustively, and the monitors of all fits. */
class LargeFitTest {
  private static final int SIZE = SampleArrays.LARGE + 1000;
  private static final Indicators CODES = Indicators.thresholds(-0.5, 0.5);
  private static final Indicators SIGNS = Indicators.categories(-1, 1);

  private static Samples shuffled(Samples samples) {
    List<Integer> rows = new ArrayList<>(IntStream.range(0, samples.size()).boxed().toList());
    Collections.shuffle(rows, new Random(1));
    return samples.select(rows.stream().mapToInt(Integer::intValue).toArray());
  }

  private static Samples declustered(Samples samples) {
    return Declustering.byCells(samples, Block.of(20), 4).samples();
  }

  private static Samples signs(Samples samples) {
    return Samples.at(
        samples.places(),
        IntStream.range(0, samples.size())
            .mapToDouble(i -> Math.signum(samples.value(i)))
            .toArray());
  }

  @Test
  void threadsAndRowOrderDoNotChangeVariograms() {
    Samples samples = Layout.DRILLHOLES.samples(SIZE);
    Fit fit = Fitting.of(declustered(samples), CODES).threads(1).fit();
    assertThat(fit.usedSubsetOfPairs()).isTrue();
    assertThat(Fitting.of(declustered(shuffled(samples)), CODES).threads(3).fit().models())
        .isEqualTo(fit.models());
  }

  @Test
  void threadsAndRowOrderDoNotChangeAChain() {
    Samples samples = signs(Layout.GRIDDED.samples(SIZE));
    ChainFit fit = ChainFitting.of(samples, SIGNS).threads(1).fit();
    ChainFit other = ChainFitting.of(shuffled(samples), SIGNS).threads(3).fit();
    assertThat(fit.usedSubsetOfPairs()).isTrue();
    for (int axis = 0; axis < 2; axis++) {
      assertThat(other.model().rates(axis)).isDeepEqualTo(fit.model().rates(axis));
    }
  }

  @Test
  void aSmallFitUsesEveryPair() {
    Samples samples = Layout.SCATTERED.samples(300);
    assertThat(Fitting.of(samples, CODES).fit().usedSubsetOfPairs()).isFalse();
    assertThat(ChainFitting.of(signs(samples), SIGNS).fit().usedSubsetOfPairs()).isFalse();
    assertThat(CoregionalizationFitting.of(samples, CODES).fit().usedSubsetOfPairs()).isFalse();
  }

  /** The sill is about 0.2, and the standard error of 5,000 independent pairs is 0.0035. */
  @Test
  void estimatedCurvesAreCloseToExactOnes() {
    Experimental source = Experimental.of(Layout.DRILLHOLES.samples(SIZE), CODES);
    List<Direction> ways =
        List.of(Direction.all(20, 8), Direction.downHole(4, 10), Direction.along(30, 0, 40, 4));
    List<List<Experimental.Lag>> exact = source.curves(ways);
    List<List<Experimental.Lag>> estimated = source.estimatedCurves(ways);
    for (int d = 0; d < ways.size(); d++) {
      assertThat(estimated.get(d)).hasSameSizeAs(exact.get(d)).hasSize(ways.get(d).lags());
      for (int bin = 0; bin < ways.get(d).lags(); bin++) {
        Experimental.Lag wanted = exact.get(d).get(bin);
        Experimental.Lag found = estimated.get(d).get(bin);
        assertThat(wanted.isExact()).isTrue();
        assertThat(found.isExact()).isFalse();
        assertThat(found.pairs()).isCloseTo(wanted.pairs(), withinPercentage(3));
        assertThat(found.distance()).isCloseTo(wanted.distance(), withinPercentage(1));
        assertThat(found.counts().semivariance(0, 0))
            .isCloseTo(wanted.counts().semivariance(0, 0), within(0.01));
      }
    }
  }

  @Test
  void theNuggetIsValidatedOnSamplesPickedByWeight() {
    double[] x = IntStream.range(0, SIZE).asDoubleStream().toArray();
    Samples samples =
        Samples.of(x, x)
            .weights(IntStream.range(0, SIZE).mapToDouble(i -> i < 1000 ? 25 : 1).toArray());
    Samples picked = NuggetCap.byWeight(samples, new SampleArrays(samples));
    assertThat(IntStream.range(0, picked.size()).filter(i -> picked.value(i) < 1000).count())
        .isEqualTo(picked.size() / 2);
    assertThat(IntStream.range(0, picked.size()).mapToDouble(picked::weight)).containsOnly(1.0);
  }

  static Stream<Consumer<Monitor>> monitoredWork() {
    Samples samples = Layout.SCATTERED.samples(300);
    List<Direction> ways = List.of(Direction.all(30, 10));
    return Stream.of(
        monitor -> Fitting.of(samples, CODES).monitor(monitor).fit(),
        monitor -> ChainFitting.of(signs(samples), SIGNS).monitor(monitor).fit(),
        monitor -> CoregionalizationFitting.of(samples, CODES).monitor(monitor).fit(),
        monitor ->
            CoregionalizationFitting.of(samples, CODES).directions(ways).monitor(monitor).fit(),
        monitor -> Experimental.of(samples, CODES).monitor(monitor).threads(2).curves(ways),
        monitor -> Experimental.of(samples, CODES).monitor(monitor).map(Block.of(30, 30), 3, 3));
  }

  @ParameterizedTest
  @MethodSource("monitoredWork")
  void progressRisesToTheWholeOnTheCallingThread(Consumer<Monitor> work) {
    Thread caller = Thread.currentThread();
    List<Double> shares = new ArrayList<>();
    work.accept(
        (done, total) -> {
          assertThat(Thread.currentThread()).isSameAs(caller);
          shares.add((double) done / (double) total);
        });
    assertThat(shares).isSorted().startsWith(0.0).endsWith(1.0);
  }

  @ParameterizedTest
  @MethodSource("monitoredWork")
  void aMonitorCancels(Consumer<Monitor> work) {
    Monitor cancelsAfterOneReport =
        new Monitor() {
          private boolean reported;

          @Override
          public void progress(long done, long total) {
            reported = true;
          }

          @Override
          public boolean isCancelled() {
            return reported;
          }
        };
    assertThatExceptionOfType(CancellationException.class)
        .isThrownBy(() -> work.accept(cancelsAfterOneReport));
  }
}
