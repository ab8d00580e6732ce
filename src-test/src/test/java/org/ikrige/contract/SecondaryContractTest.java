package org.ikrige.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;
import org.ikrige.Backend;
import org.ikrige.Coregionalization;
import org.ikrige.Ellipsoid;
import org.ikrige.Form;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.KrigingType;
import org.ikrige.LocalProportions;
import org.ikrige.Probabilities;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.SoftSamples;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Local proportions, Markov-Bayes and censored values, on every back end of the CPU. */
@ParameterizedClass
@MethodSource("org.ikrige.contract.BackendsUnderTest#all")
class SecondaryContractTest {
  private static final Variogram MODEL = Scene.nested(0);
  private static final Grid GRID =
      Targets.grid(new int[] {7, 6, 5}, new double[] {5, 5, 10}, new double[] {15, 18, 20});

  @Parameter Backend backend;

  private final Facies facies = new Facies(3, 30);

  private static double[] place(int node) {
    return new double[] {GRID.x(node), GRID.y(node), GRID.z(node)};
  }

  private static double[] trend(double[] place) {
    double east = 0.1 + 0.005 * place[0];
    double up = 0.05 + 0.003 * place[2];
    return new double[] {east, up, 1 - east - up};
  }

  private static List<Textbook.Datum> field() {
    return IntStream.range(0, (int) GRID.size())
        .mapToObj(node -> new Textbook.Datum(place(node), trend(place(node))))
        .toList();
  }

  private static double[][] columns() {
    double[][] columns = new double[3][];
    Arrays.setAll(columns, k -> field().stream().mapToDouble(d -> d.indicators()[k]).toArray());
    return columns;
  }

  private static double covariance(double[] a, double[] b) {
    return MODEL.sill() - MODEL.semivariance(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void localProportionsKrigeTheResidualsFromTheNearestCell(boolean onGrid) {
    Targets cells = onGrid ? GRID : Facies.soft(field()).places();
    Coregionalization model = Facies.linear(0);
    Probabilities result =
        estimate(
            facies
                .builder(KrigingType.SIMPLE, 6)
                .cokriging(model)
                .localProportions(LocalProportions.of(cells, Facies.CATEGORIES, columns())),
            GRID);
    List<Textbook.Datum> residuals =
        facies.data.stream()
            .map(
                d ->
                    new Textbook.Datum(
                        d.place(),
                        MathArrays.ebeSubtract(
                            d.indicators(),
                            Textbook.nearest(field(), d.place(), 1).get(0).indicators())))
            .toList();
    for (int node = 0; node < GRID.size(); node += 11) {
      double[] residual =
          Textbook.estimate(
              model::covariances,
              Textbook.nearest(residuals, place(node), 6),
              place(node),
              new double[3],
              false);
      assertThat(result.distribution(node))
          .containsExactly(MathArrays.ebeAdd(residual, trend(place(node))), within(1e-10));
    }
  }

  /** Zhu and Journel's covariances, on the soft values as they are. Each target lies on one. */
  @ParameterizedTest
  @EnumSource(names = {"PRIMAL", "DUAL"})
  void markovBayesScalesTheCovariancesOfSoftSamples(Form form) {
    double[] b = {0.6, -0.3, 0};
    Search search = Search.within(Ellipsoid.sphere(500)).atMost(9).atMostSoft(1);
    Probabilities result =
        estimate(
            facies
                .builder(KrigingType.SIMPLE, 1)
                .search(search)
                .median(MODEL)
                .form(form)
                .soft(Facies.soft(field()).calibrated(b)),
            GRID);
    for (int node = 0; node < GRID.size(); node += 3) {
      for (int k = 0; k < 3; k++) {
        List<Textbook.Datum> near = new ArrayList<>(Textbook.nearest(facies.data, place(node), 9));
        near.addAll(b[k] == 0 ? List.of() : List.of(field().get(node)));
        double[][] matrix = new double[near.size()][near.size()];
        double[] side = new double[near.size()];
        for (int i = 0; i < side.length; i++) {
          side[i] = (i == 9 ? b[k] : 1) * covariance(near.get(i).place(), place(node));
          for (int j = 0; j < side.length; j++) {
            matrix[i][j] =
                (i != 9 && j != 9 ? 1 : i == j ? Math.abs(b[k]) : b[k])
                    * covariance(near.get(i).place(), near.get(j).place());
          }
        }
        RealVector weights =
            new LUDecomposition(MatrixUtils.createRealMatrix(matrix))
                .getSolver()
                .solve(MatrixUtils.createRealVector(side));
        double expected = Facies.P[k];
        for (int i = 0; i < side.length; i++) {
          expected += weights.getEntry(i) * (near.get(i).indicators()[k] - Facies.P[k]);
        }
        assertThat(result.probability(node, k)).isCloseTo(expected, within(1e-10));
      }
    }
  }

  @Test
  void aCensoredValueIsAnIntervalThatCountsInTheGlobalProbabilities() {
    Indicators thresholds = Indicators.thresholds(1, 2, 3);
    double nan = Double.NaN;
    double[] x = {0, 10, 20, 30, 40};
    Samples.Censoring[] kinds = new Samples.Censoring[5];
    Arrays.setAll(
        kinds,
        i ->
            i == 1
                ? Samples.Censoring.BELOW
                : i == 3 ? Samples.Censoring.ABOVE : Samples.Censoring.NONE);
    var censored =
        IndicatorKriging.builder(
            Samples.of(x, new double[] {0.5, 2, 2.5, 1.5, 4}).censored(kinds), thresholds);
    var intervals =
        IndicatorKriging.builder(Samples.of(x, new double[] {0.5, nan, 2.5, nan, 4}), thresholds)
            .soft(
                SoftSamples.intervals(
                    Targets.points(new double[] {10, 30}),
                    new double[] {nan, 1.5},
                    new double[] {2, nan},
                    thresholds));
    Targets line = Targets.grid(new int[] {9}, new double[] {0}, new double[] {5});
    List<Probabilities> results =
        Stream.of(censored, intervals)
            .map(builder -> estimate(builder.median(MODEL).search(Search.all()), line))
            .toList();
    for (int k = 0; k < 3; k++) {
      assertThat(results.get(0).column(k)).containsExactly(results.get(1).column(k), within(1e-12));
    }
    assertThat(censored.build().global()).containsExactly(0.25, 0.5, 0.75);
  }

  private Probabilities estimate(IndicatorKriging.Builder builder, Targets targets) {
    return BackendsUnderTest.estimate(builder, backend, targets);
  }
}
