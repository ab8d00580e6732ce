package org.ikrige.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ikrige.Backend;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.KrigingType;
import org.ikrige.Points;
import org.ikrige.Probabilities;
import org.ikrige.Report;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Simulation;
import org.ikrige.SoftSamples;
import org.ikrige.Targets;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Jobs and domains with no measured samples, on every back end. */
@ParameterizedClass
@MethodSource("org.ikrige.contract.BackendsUnderTest#all")
class SoftOnlyContractTest {
  private static final int COUNT = 40;
  private static final Search SEARCH = Search.within(Ellipsoid.sphere(70)).atMost(8);
  private static final Grid GRID =
      Targets.grid(new int[] {6, 5, 4}, new double[] {5, 5, 10}, new double[] {17, 20, 25})
          .inDomains(IntStream.range(0, 120).map(node -> node % 2).toArray());

  enum Method {
    MEDIAN(builder -> builder.median(Scene.nested(0))),
    FULL(builder -> builder.full(Scene.nested(0), Scene.nested(1), Scene.nested(2))),
    COKRIGING(builder -> builder.cokriging(Facies.linear(0.01))),
    MARKOV_CHAIN(builder -> builder.cokriging(Facies.chain()));

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    final UnaryOperator<IndicatorKriging.Builder> model;

    Method(UnaryOperator<IndicatorKriging.Builder> model) {
      this.model = model;
    }
  }

  @Parameter Backend backend;

  private final Samples all =
      new Facies(5, COUNT).samples().domains(IntStream.range(0, COUNT).map(i -> i % 2).toArray());

  /** Keeps the samples of the domains below a code, and gives the others as soft 0s and 1s. */
  private IndicatorKriging.Builder measuredBelow(int code, Method method, Search search) {
    Samples hard = all.select(IntStream.range(0, COUNT).filter(i -> i % 2 < code).toArray());
    Samples rest = all.select(IntStream.range(0, COUNT).filter(i -> i % 2 >= code).toArray());
    double[][] columns = new double[3][rest.size()];
    for (int i = 0; i < rest.size(); i++) {
      columns[(int) rest.value(i)][i] = 1;
    }
    return method
        .model
        .apply(IndicatorKriging.builder(hard, Facies.CATEGORIES))
        .soft(SoftSamples.probabilities(rest.places(), columns))
        .search(search)
        .backend(backend);
  }

  @ParameterizedTest
  @EnumSource
  void estimatesMatchTheBruteForceSolver(KrigingType type) {
    for (Search search : List.of(SEARCH, Search.all())) {
      Scene scene = new Scene(4, 3).soften(COUNT);
      scene.type = type;
      scene.search = search;
      Points targets = scene.points(25);
      Probabilities result = BackendsUnderTest.estimate(scene.builder(), backend, targets);
      assertThat(result.report().estimated()).isEqualTo(25);
      BruteForce.check(scene, targets, result, 1, 1e-10);
    }
  }

  @ParameterizedTest
  @EnumSource
  void certainSoftSamplesEstimateAsMeasuredOnesDo(Method method) {
    Probabilities measured =
        BackendsUnderTest.estimate(
            measuredBelow(2, method, SEARCH).type(KrigingType.SIMPLE), backend, GRID);
    for (Search search : List.of(SEARCH, SEARCH.atMostSoft(8))) {
      for (int code = 0; code < 2; code++) {
        Probabilities soft =
            BackendsUnderTest.estimate(
                measuredBelow(code, method, search).type(KrigingType.SIMPLE), backend, GRID);
        assertThat(soft.report().estimated()).isEqualTo(GRID.size());
        for (int node = 0; node < GRID.size(); node++) {
          assertThat(soft.distribution(node))
              .containsExactly(measured.distribution(node), within(1e-10));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void certainSoftSamplesConditionASimulationAsMeasuredOnesDo(Method method) {
    List<Double> measured = simulate(measuredBelow(2, method, SEARCH));
    assertThat(measured).contains(0.0, 1.0, 2.0);
    assertThat(simulate(measuredBelow(1, method, SEARCH))).isEqualTo(measured);
    assertThat(simulate(measuredBelow(0, method, SEARCH))).isEqualTo(measured);
    assertThat(simulate(measuredBelow(0, method, SEARCH.atMostSoft(8)))).isEqualTo(measured);
  }

  private List<Double> simulate(IndicatorKriging.Builder kriging) {
    List<Double> values = new ArrayList<>();
    Report report =
        Simulation.builder(kriging, GRID)
            .maxNodes(4)
            .build()
            .simulate(1, drawn -> IntStream.range(0, 120).forEach(i -> values.add(drawn.value(i))));
    assertThat(report.backend()).isEqualTo(backend);
    assertThat(report.warnings()).isEmpty();
    return values;
  }
}
