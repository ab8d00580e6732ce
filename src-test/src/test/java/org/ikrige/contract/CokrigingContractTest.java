package org.ikrige.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ikrige.Backend;
import org.ikrige.Coregionalization;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.JointModel;
import org.ikrige.KrigingType;
import org.ikrige.MarkovChain;
import org.ikrige.Probabilities;
import org.ikrige.RandomTransitions;
import org.ikrige.Report;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Shape;
import org.ikrige.Structure;
import org.ikrige.Targets;
import org.ikrige.TransitionModel;
import org.ikrige.Variogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Cokriging and transition probabilities give the textbook's numbers on every back end. */
@ParameterizedClass
@MethodSource("org.ikrige.contract.BackendsUnderTest#all")
class CokrigingContractTest {
  private static final int NEIGHBOURS = 7;

  @Parameter Backend backend;

  private final Facies facies = new Facies(7, 40);
  private final List<double[]> places =
      new ArrayList<>(Stream.generate(facies::place).limit(12).toList());

  private Report check(
      IndicatorKriging.Builder builder, Textbook.Form form, KrigingType type, int neighbours) {
    places.add(facies.data.get(3).place());
    Probabilities result = estimate(builder, Facies.points(places));
    for (int t = 0; t < places.size(); t++) {
      List<Textbook.Datum> near = Textbook.nearest(facies.data, places.get(t), neighbours);
      assertThat(result.distribution(t))
          .containsExactly(
              Textbook.estimate(form, near, places.get(t), Facies.P, type == KrigingType.ORDINARY),
              within(1e-9));
    }
    return result.report();
  }

  private IndicatorKriging.Builder builder(KrigingType type) {
    return facies.builder(type, NEIGHBOURS);
  }

  @ParameterizedTest
  @CsvSource({"SIMPLE, 0", "ORDINARY, 0", "SIMPLE, 0.01", "ORDINARY, 0.01"})
  void droppingACategoryAgreesWithTheSingularValueDecomposition(
      KrigingType type, double extraNugget) {
    Coregionalization model = Facies.linear(extraNugget);
    Report report = check(builder(type).cokriging(model), model::covariances, type, NEIGHBOURS);
    assertThat(report.systemsRescued()).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void anAsymmetricChainSolvesEquations33And35(KrigingType type) {
    Textbook.Form form = Textbook.transitions(Facies.chain(), type == KrigingType.ORDINARY);
    check(builder(type).cokriging(Facies.chain()), form, type, NEIGHBOURS);
  }

  @ParameterizedTest
  @EnumSource
  void eachCategoryByItselfSolvesEquations26And28(KrigingType type) {
    List<Ellipsoid> lengths =
        List.of(Ellipsoid.of(30, 9, 5), Ellipsoid.sphere(20), Ellipsoid.of(60, 40).azimuth(20));
    Variogram form = Variogram.of(Structure.spherical(1, Ellipsoid.sphere(1)));
    for (TransitionModel model :
        List.of(Facies.chain(), RandomTransitions.ofMeanLengths(Facies.P, lengths, form))) {
      check(
          builder(type).full(model),
          Textbook.direct(Textbook.transitions(model, type == KrigingType.ORDINARY)),
          type,
          NEIGHBOURS);
    }
  }

  /** Rates of {@code (p_k - delta_mk) / L} make {@code C = (P - p p') exp(-h / L)}. */
  @ParameterizedTest
  @EnumSource
  void theTransitionAndCovarianceFormsAgreeForASymmetricModel(KrigingType type) {
    double[][][] rates = new double[3][3][3];
    double[][] sills = new double[3][3];
    double[] scales = {40, 25, 10};
    for (int i = 0; i < 27; i++) {
      int m = i / 3 % 3;
      int k = i % 3;
      rates[i / 9][m][k] = (Facies.P[k] - (m == k ? 1 : 0)) / scales[i / 9];
      sills[m][k] = Facies.P[m] * ((m == k ? 1 : 0) - Facies.P[k]);
    }
    Ellipsoid ranges = Ellipsoid.of(120, 75, 30).azimuth(40).dip(10).roll(5);
    Coregionalization linear =
        Coregionalization.nugget(new double[3][3]).plus(Shape.EXPONENTIAL, ranges, sills);
    MarkovChain chain = MarkovChain.ofRates(Facies.P, 1, rates).angles(40, 10, 5);
    TransitionModel random = RandomTransitions.of(Facies.P, linear.direct());
    for (JointModel model : List.of(linear, chain, random)) {
      check(builder(type).cokriging(model), linear::covariances, type, NEIGHBOURS);
      check(
          builder(type).cokriging(model),
          Textbook.transitions(chain, type == KrigingType.ORDINARY),
          type,
          NEIGHBOURS);
    }
  }

  @Test
  void oneDatumReturnsItsTransitionProbabilitiesInTheRightDirection() {
    Targets aboveAndBelow = Targets.points(new double[2], new double[2], new double[] {3, -3});
    List<Ellipsoid> lengths =
        List.of(Ellipsoid.sphere(4), Ellipsoid.sphere(9), Ellipsoid.sphere(30));
    TransitionModel unequal =
        RandomTransitions.ofMeanLengths(
            Facies.P, lengths, Variogram.of(Structure.exponential(1, Ellipsoid.sphere(1))));
    for (TransitionModel model : List.of(Facies.chain(), unequal)) {
      for (int m = 0; m < 3; m++) {
        Samples one = Samples.of(new double[1], new double[1], new double[1], new double[] {m});
        Probabilities result =
            estimate(
                IndicatorKriging.builder(one, Facies.CATEGORIES)
                    .cokriging(model)
                    .type(KrigingType.SIMPLE)
                    .search(Search.all()),
                aboveAndBelow);
        assertThat(result.distribution(0))
            .containsExactly(model.transitions(0, 0, 3)[m], within(1e-12));
        assertThat(result.distribution(1))
            .containsExactly(model.transitions(0, 0, -3)[m], within(1e-12));
        if (model instanceof MarkovChain) {
          int finer = (m + 1) % 3;
          assertThat(result.probability(0, finer))
              .isGreaterThan(1.5 * result.probability(1, finer));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSampleThatKnowsSomeIndicatorsGivesThoseAndIsSolvedForTheRest(KrigingType type) {
    IndicatorKriging.Builder builder = builder(type).cokriging(Facies.linear(0));
    List<Textbook.Datum> soft = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      double[] indicators = {0.1, 0.25, 0.65};
      indicators[i % 3] = Double.NaN;
      indicators[i % 2] = Double.NaN;
      soft.add(new Textbook.Datum(facies.place(), indicators));
      places.add(soft.get(i).place());
    }
    facies.data.addAll(soft);
    check(builder.soft(Facies.soft(soft)), Facies.linear(0)::covariances, type, NEIGHBOURS);
  }

  @Test
  void allSamplesAreSolvedOnceAndNeighbourhoodsAreReused() {
    facies.data.subList(12, 40).clear();
    Coregionalization model = Facies.linear(0);
    Report all =
        check(
            builder(KrigingType.ORDINARY).cokriging(model).search(Search.all()),
            model::covariances,
            KrigingType.ORDINARY,
            12);
    assertThat(all.systemsSolved()).isOne();
    Grid grid = Targets.grid(new int[] {20, 12, 1}, new double[3], new double[] {2, 2, 2});
    Probabilities shared = estimate(builder(KrigingType.SIMPLE).cokriging(model), grid);
    Probabilities apart = estimate(builder(KrigingType.SIMPLE).cokriging(model).reuse(false), grid);
    assertThat(shared.column(0)).containsExactly(apart.column(0), within(1e-12));
    assertThat(apart.report().systemsSolved()).isEqualTo(240);
    assertThat(shared.report().systemsSolved()).isLessThan(30);
  }

  @Test
  void aSingularStructureIsRescuedAndCounted() {
    Coregionalization smooth =
        Coregionalization.nugget(new double[3][3])
            .plus(Shape.GAUSSIAN, Ellipsoid.sphere(1e6), Facies.linear(0).sills(0));
    Probabilities result =
        estimate(builder(KrigingType.ORDINARY).cokriging(smooth), Facies.points(places));
    assertThat(result.report().systemsRescued())
        .isPositive()
        .isEqualTo(result.report().systemsSolved());
    assertThat(Arrays.stream(result.distribution(0)).sum()).isCloseTo(1, within(1e-6));
  }

  private Probabilities estimate(IndicatorKriging.Builder builder, Targets targets) {
    return BackendsUnderTest.estimate(builder, backend, targets);
  }
}
