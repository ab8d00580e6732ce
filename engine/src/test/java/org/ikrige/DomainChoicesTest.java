package org.ikrige;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a domain inherits and may set for itself. The contract suite compares the back ends. */
class DomainChoicesTest {
  private static final Variogram MODEL = Variogram.spherical(0.1, 0.9, 30);
  private static final Indicators GENERAL = Indicators.thresholds(3, 6);
  private static final Indicators OWN = Indicators.thresholds(2, 3, 8);
  private static final double[] X = new Random(1).doubles(80, 0, 100).toArray();
  private static final double[] VALUES = new Random(2).doubles(80, 0, 10).toArray();
  private static final Samples PLAIN = Samples.of(X, VALUES);
  private static final Samples SAMPLES = PLAIN.domains(alternating(80));
  private static final Grid LINE =
      Targets.grid(new int[] {50}, new double[] {1}, new double[] {2}).inDomains(alternating(50));

  private static int[] alternating(int size) {
    return IntStream.range(0, size).map(i -> i % 2).toArray();
  }

  private static Samples odd(Samples samples) {
    return samples.select(IntStream.range(0, samples.size() / 2).map(i -> 2 * i + 1).toArray());
  }

  private static IndicatorKriging.Builder builder(Samples samples, Indicators indicators) {
    return IndicatorKriging.builder(samples, indicators)
        .median(MODEL)
        .search(Search.within(40).atMost(6))
        .backend(Backend.SCALAR);
  }

  /** Compares some columns of the targets in one domain with all columns of another result. */
  private static void assertSame(
      IndicatorKriging.Builder together,
      int domain,
      IndicatorKriging.Builder alone,
      int... columns) {
    Probabilities actual = together.build().estimate(LINE);
    Probabilities expected = alone.build().estimate(LINE);
    for (int target = domain; target < LINE.size(); target += 2) {
      double[] row = actual.distribution(target);
      assertThat(expected.isEstimated(target)).isTrue();
      assertThat(Arrays.stream(columns).mapToDouble(k -> row[k]).toArray())
          .containsExactly(expected.distribution(target), within(1e-12));
    }
  }

  @Test
  void otherThresholdsAreInterpolatedByTheGivenClassModels() {
    LocalDistributions linear =
        LocalDistributions.builder(GENERAL, 2.5, 16)
            .support(Support.of(Support.Kind.AFFINE, 0.5))
            .build()
            .inDomain(
                1, LocalDistributions.builder(OWN, 0, 10).classes(Interpolation.power(2)).build());
    IndicatorKriging kriging =
        builder(SAMPLES, GENERAL)
            .global(0.2, 0.6)
            .domain(1, own -> own.indicators(OWN).global(0.1, 0.25, 0.75))
            .distributions(linear)
            .build();
    assertThat(kriging.indicators().labels()).containsExactly("2", "3", "6", "8");
    assertThat(kriging.global())
        .containsExactly(new double[] {0, 0.2, 0.6, 0.6 + 0.2 * 0.4}, within(1e-15));
    assertThat(kriging.global(1))
        .containsExactly(new double[] {0.1, 0.25, 0.25 + 0.36 * 0.5, 0.75}, within(1e-15));
    Probabilities result = kriging.estimate(LINE);
    for (int target = 0; target < 50; target += 2) {
      double[] even = result.distribution(target);
      double[] odd = result.distribution(target + 1);
      assertThat(even[0]).isZero();
      assertThat(even[3]).isCloseTo(even[2] + 0.2 * (1 - even[2]), within(1e-15));
      assertThat(odd[2]).isCloseTo(odd[1] + 0.36 * (odd[3] - odd[1]), within(1e-15));
    }
  }

  @Test
  void aDomainWithOwnThresholdsTakesItsGlobalProbabilitiesAndCorrectionsFromItself() {
    var together =
        builder(SAMPLES, GENERAL)
            .global(0.2, 0.6)
            .domain(1, own -> own.indicators(OWN).median(Variogram.gaussian(0.01, 0.99, 30)))
            .build();
    var alone = builder(odd(SAMPLES), OWN).median(Variogram.gaussian(0.01, 0.99, 30)).build();
    Grid odd = LINE.inDomains(IntStream.range(0, 50).map(i -> 1).toArray());
    Report report = together.estimate(odd).report();
    assertThat(together.global(1)[3]).isEqualTo(alone.global()[2]);
    assertThat(report.corrections(2)).isZero();
    assertThat(report.corrections(3))
        .isPositive()
        .isEqualTo(alone.estimate(odd).report().corrections(2));
  }

  @Test
  void withoutDomainsInTheSamplesEveryDomainUsesAllOfThem() {
    var together =
        builder(PLAIN, GENERAL)
            .domain(1, own -> own.indicators(OWN).search(Search.within(40).atMost(3)));
    assertSame(together, 0, builder(PLAIN, GENERAL), 1, 2);
    assertSame(together, 1, builder(PLAIN, OWN).search(Search.within(40).atMost(3)), 0, 1, 3);
    assertThat(together.build().sampleCounts().used()).isEqualTo(80);
    Samples onNodes = Samples.of(new double[] {1, 3, 41, 43}, new double[] {1, 2.5, 7, 9});
    Realization drawn =
        Simulation.builder(builder(onNodes, GENERAL).domain(1, own -> own.indicators(OWN)), LINE)
            .build()
            .ensemble(1)
            .realizations()
            .get(0);
    assertThat(IntStream.of(0, 1, 20, 21).mapToDouble(drawn::value).toArray())
        .containsExactly(1, 2.5, 7, 9);
    assertThat(IntStream.of(0, 1, 20, 21).map(drawn::classAt).toArray())
        .containsExactly(0, 1, 3, 4);
  }

  @Test
  void theBuilderNeedsNoModelWhenEveryDomainHasOneAndItCanBeSent() throws Exception {
    var builder =
        IndicatorKriging.builder(SAMPLES, GENERAL)
            .backend(Backend.SCALAR)
            .distributions(LocalDistributions.builder(GENERAL, SAMPLES).build())
            .domain(1, own -> own.median(MODEL).search(Search.within(40).atMost(6)));
    assertThatIllegalArgumentException()
        .isThrownBy(builder::build)
        .withMessageStartingWith("no model is set");
    builder.domain(0, own -> own.median(MODEL).search(Search.all()));
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(builder);
    }
    var copy =
        (IndicatorKriging.Builder)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertSame(copy, 1, builder(SAMPLES, GENERAL), 0, 1);
  }

  @Test
  void softSamplesKeepSharedThresholdsAndIntervalsAreCodedAgain() {
    Points here = Targets.points(new double[] {20.5, 60.5}).inDomains(new int[] {1, 1});
    Points there = Targets.points(new double[] {40.5}).inDomains(new int[] {1});
    double[] atThree = {0.1, 0.4};
    double[] unknown = {Double.NaN, Double.NaN};
    double[] lower = {2.5};
    double[] upper = {7};
    assertSame(
        builder(SAMPLES, GENERAL)
            .type(KrigingType.SIMPLE)
            .soft(
                SoftSamples.probabilities(here, atThree, new double[] {0.5, 0.9})
                    .calibrated(0.5, 0.7))
            .soft(SoftSamples.intervals(there, lower, upper, GENERAL))
            .domain(1, own -> own.indicators(OWN)),
        1,
        builder(SAMPLES, OWN)
            .type(KrigingType.SIMPLE)
            .soft(SoftSamples.probabilities(here, unknown, atThree, unknown).calibrated(1, 0.5, 1))
            .soft(SoftSamples.intervals(there, lower, upper, OWN)),
        0,
        1,
        3);
  }

  @Test
  void localProportionsServeTheThresholdsThatTheyCover() {
    Points places = Targets.points(new double[] {10, 90});
    double[] atSix = {0.4, 0.9};
    Indicators six = Indicators.thresholds(6);
    var together =
        builder(SAMPLES, GENERAL)
            .type(KrigingType.SIMPLE)
            .localProportions(LocalProportions.of(places, GENERAL, new double[] {0.1, 0.5}, atSix))
            .domain(1, own -> own.indicators(six));
    var alone =
        builder(SAMPLES, six)
            .type(KrigingType.SIMPLE)
            .localProportions(LocalProportions.of(places, six, atSix));
    assertSame(together, 1, alone, 1);
    Realization actual =
        Simulation.builder(together, LINE).build().ensemble(1).realizations().get(0);
    Realization expected =
        Simulation.builder(alone, LINE).build().ensemble(1).realizations().get(0);
    for (int node = 1; node < 50; node += 2) {
      assertThat(actual.value(node)).isEqualTo(expected.value(node));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(together.domain(1, own -> own.indicators(OWN))::build)
        .withMessageContainingAll("domain 1", "local proportions", "threshold 2");
  }

  @Test
  void ownCategoriesAreMatchedByLabel() {
    Indicators all = Indicators.categories("gravel", "sand", "clay");
    Samples logs =
        Samples.of(X, Arrays.stream(VALUES).map(value -> Math.floor(value * 0.3)).toArray())
            .domains(alternating(80));
    List<Variogram> models = List.of(MODEL, Variogram.exponential(0.3, 0.7, 10));
    var together =
        builder(logs, all)
            .domain(1, own -> own.indicators(Indicators.categories("clay", "gravel")).full(models));
    assertSame(together, 1, builder(odd(logs), Indicators.categories(2, 0)).full(models), 2, 0);
    assertSame(together, 0, builder(logs, all), 0, 1, 2);
    IndicatorKriging kriging = together.build();
    assertThat(kriging.sampleCounts().uncategorised())
        .isPositive()
        .isEqualTo(IntStream.range(0, 40).filter(i -> logs.value(2 * i + 1) == 1).count());
    Probabilities result = kriging.estimate(LINE);
    Realization drawn =
        Simulation.builder(together, LINE)
            .moveSamples(true)
            .build()
            .ensemble(1)
            .realizations()
            .get(0);
    for (int node = 1; node < 50; node += 2) {
      assertThat(result.probability(node, 1)).isZero();
      assertThat(drawn.classAt(node)).isIn(0, 2).isEqualTo((int) drawn.value(node));
    }
  }

  @Test
  void aSoftBoundaryLendsNeighboursOneWayAndNothingElse() {
    // Domain 1 has a sample at the place of an own one, one just in reach, and one out of it.
    Samples samples =
        Samples.of(new double[] {0, 10, 10, 13, 13.5}, new double[] {1, 1, 9, 9, 9})
            .domains(new int[] {0, 0, 1, 1, 1});
    var builder = builder(samples, GENERAL).domain(0, own -> own.softBoundary(1, 3));
    IndicatorKriging kriging = builder.build();
    Probabilities result =
        kriging.estimate(Targets.points(new double[] {10, 13, 5}).inDomains(new int[] {0, 0, 1}));
    assertThat(result.column(0)).containsExactly(1, 0, 0);
    assertThat(IntStream.range(0, 3).map(result::neighbours).toArray()).containsExactly(3, 3, 3);
    assertThat(kriging.global(0)).containsExactly(1, 1);
    assertThat(kriging.sampleCounts().used()).isEqualTo(5);
    assertThat(kriging.sampleCounts().duplicates()).isZero();
    Grid nodes =
        Targets.grid(new int[] {15}, new double[] {0}, new double[] {1}).inDomains(new int[15]);
    assertThat(Simulation.builder(builder, nodes).moveSamples(true).build().nodesWithSamples())
        .isEqualTo(2);
  }

  @Test
  void eachDomainIsSummarisedFromItsOwnColumnsByItsOwnModel() {
    LocalDistributions general = LocalDistributions.builder(GENERAL, SAMPLES).build();
    LocalDistributions own =
        LocalDistributions.builder(OWN, SAMPLES)
            .bounds(0, 30)
            .upperTail(Interpolation.hyperbolic(1.5))
            .support(Support.of(Support.Kind.DISCRETE_GAUSSIAN, 0.6))
            .integration(Integration.monteCarlo(50, 3))
            .build();
    LocalDistributions both =
        general.inDomain(1, LocalDistributions.builder(Indicators.thresholds(5), 0, 9).build());
    for (int code = 1; code <= 200; code++) {
      both = both.inDomain(code, own);
    }
    var kriging = builder(SAMPLES, GENERAL).domain(1, choices -> choices.indicators(OWN)).build();
    List<Statistic> statistics =
        List.of(Statistic.mean(), Statistic.variance(), Statistic.metalAbove(7));
    double[][] actual = both.summarise(LINE, kriging.estimate(LINE), statistics);
    double[] ranks = Localisation.Ranking.byMean(kriging, both).rank(LINE, 0);
    for (int domain = 0; domain < 2; domain++) {
      var alone = builder(SAMPLES, domain == 0 ? GENERAL : OWN).build();
      LocalDistributions model = domain == 0 ? general : own;
      double[][] expected = model.summarise(LINE, alone.estimate(LINE), statistics);
      double[] expectedRanks = Localisation.Ranking.byMean(alone, model).rank(LINE, 0);
      for (int target = domain; target < 50; target += 2) {
        assertThat(ranks[target]).isEqualTo(expectedRanks[target]);
        for (int i = 0; i < statistics.size(); i++) {
          assertThat(actual[i][target]).isEqualTo(expected[i][target]);
        }
      }
    }
    assertThat(both.of(0.1, 0.2, 0.7, 0.8).mean()).isEqualTo(general.of(0.2, 0.7).mean());
  }

  private static void assertRefused(
      IndicatorKriging.Builder builder,
      Consumer<IndicatorKriging.DomainBuilder> choices,
      String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(builder.domain(1, choices)::build)
        .withMessageStartingWith("domain 1: ")
        .withMessageContaining(cause);
  }

  @Test
  void aRefusalNamesTheDomainAndTheCause() {
    assertRefused(
        builder(SAMPLES, GENERAL).full(MODEL, MODEL),
        own -> own.indicators(OWN),
        "needs its own model");
    assertRefused(
        builder(SAMPLES, GENERAL),
        own -> own.indicators(OWN).full(List.of(MODEL, MODEL)),
        "each of the 3 indicators");
    assertRefused(builder(SAMPLES, GENERAL), own -> own.global(0.6, 0.2), "must not fall");
    assertRefused(
        builder(SAMPLES, GENERAL), own -> own.indicators(Indicators.categories(3)), "categories");
    assertRefused(
        builder(SAMPLES, Indicators.categories(1, 2)),
        own -> own.indicators(Indicators.categories(3)),
        "category 3 is not among");
    assertRefused(
        builder(SAMPLES, GENERAL), own -> own.search(Search.within(5).perHole(2)), "holes");
    assertRefused(builder(SAMPLES, GENERAL), own -> own.softBoundary(1, 5), "another domain");
    assertRefused(builder(PLAIN, GENERAL), own -> own.softBoundary(0, 5), "samples with domains");
    assertRefused(
        builder(SAMPLES, GENERAL)
            .distributions(LocalDistributions.builder(GENERAL, SAMPLES).build()),
        own -> own.indicators(OWN),
        "inDomain");
  }
}
