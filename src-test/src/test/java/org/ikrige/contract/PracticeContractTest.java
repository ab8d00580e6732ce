package org.ikrige.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ikrige.Backend;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.KrigingType;
import org.ikrige.Probabilities;
import org.ikrige.Report;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Targets;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Domains, masks, passes and panels give what separate plain runs give, on every back end. */
@ParameterizedClass
@MethodSource("org.ikrige.contract.BackendsUnderTest#all")
class PracticeContractTest {
  private static final Grid GRID =
      Targets.grid(new int[] {19, 17, 5}, new double[] {-30, 0, 10}, new double[] {9, 6, 20});

  @Parameter Backend backend;

  private Probabilities estimate(IndicatorKriging.Builder builder, Targets targets) {
    return BackendsUnderTest.estimate(builder, backend, targets);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 40})
  void eachTargetTakesTheFirstPassWithEnoughSamples(int soft) {
    Scene scene = new Scene(1, 3).drill(9, 20).soften(soft);
    Search[] passes = {
      Search.within(Ellipsoid.sphere(15)).atLeast(6).atMost(12),
      Search.within(Ellipsoid.of(40, 25, 20).azimuth(30)).atLeast(5).atMost(9).perHole(3),
      Search.within(Ellipsoid.sphere(45)).atLeast(2).atMost(16)
    };
    Probabilities together =
        estimate(scene.builder().search(passes[0], passes[1], passes[2]), GRID);
    List<Probabilities> apart =
        Arrays.stream(passes).map(pass -> estimate(scene.builder().search(pass), GRID)).toList();
    for (int i = 0; i < together.size(); i++) {
      int pass = 0;
      while (pass < 2 && !apart.get(pass).isEstimated(i)) {
        pass++;
      }
      assertThat(together.distribution(i))
          .containsExactly(apart.get(pass).distribution(i), within(1e-10));
      assertThat(together.neighbours(i))
          .isEqualTo(apart.get(pass).neighbours(i))
          .isLessThanOrEqualTo(passes[pass].max());
      assertThat(together.pass(i)).isEqualTo(apart.get(pass).isEstimated(i) ? pass + 1 : 0);
    }
    for (int pass = 1; pass <= 3; pass++) {
      assertThat(together.report().estimatedInPass(pass)).isPositive();
    }
    assertThat(together.report().unestimated(Report.Cause.TOO_FEW_SAMPLES))
        .isPositive()
        .isEqualTo(GRID.size() - together.report().estimated());
  }

  /** Simple kriging shows that each domain has its own global probabilities. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void targetsSeeOnlyTheirOwnDomain(boolean scattered) {
    Scene scene = new Scene(2, 3).scatter(300);
    Targets places = scattered ? scene.points(5000) : GRID;
    int[] codes = scene.random.ints(places.size(), -1, 2).toArray();
    boolean[] active = new boolean[codes.length];
    IntStream.range(0, active.length).forEach(i -> active[i] = i % 7 != 0);
    Samples coded =
        scene
            .samples()
            .domains(scene.rows.stream().mapToInt(row -> row.hole() < 40 ? -1 : 1).toArray());
    Probabilities together = estimate(simple(scene, coded), places.inDomains(codes).masked(active));
    Map<Integer, Probabilities> apart = new HashMap<>();
    for (int code : new int[] {-1, 1}) {
      Scene own = new Scene(2, 3).scatter(300);
      own.rows.removeIf(row -> (row.hole() < 40 ? -1 : 1) != code);
      apart.put(code, estimate(simple(scene, own.samples()), places));
    }
    for (int i = 0; i < codes.length; i++) {
      if (active[i] && codes[i] != 0) {
        assertThat(together.distribution(i))
            .containsExactly(apart.get(codes[i]).distribution(i), within(1e-10));
      } else {
        assertThat(together.cause(i))
            .contains(active[i] ? Report.Cause.EMPTY_DOMAIN : Report.Cause.INACTIVE);
        assertThat(together.distribution(i)).containsOnly(Double.NaN);
      }
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> estimate(simple(scene, coded), places))
        .withMessageContaining("the targets need them too");
  }

  private static IndicatorKriging.Builder simple(Scene scene, Samples samples) {
    return IndicatorKriging.builder(samples, Scene.THRESHOLDS)
        .full(scene.models)
        .search(scene.search)
        .type(KrigingType.SIMPLE);
  }

  /** A far sample that nobody takes gives every point the same neighbours as its panel's centre. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPanelIsTheMeanOfItsPoints(boolean reuse) {
    Scene scene = new Scene(3, 2).scatter(14);
    scene.add(10, 20, 0, 1);
    scene.add(9000, 9000, 0, 1);
    scene.search = Search.within(Ellipsoid.sphere(500));
    Grid panels = Targets.grid(new int[] {30, 20}, new double[] {10, 20}, new double[] {6, 4});
    Grid points = Targets.grid(new int[] {90, 40}, new double[] {8, 19}, new double[] {2, 2});
    Probabilities coarse =
        estimate(scene.builder().reuse(reuse), panels.asPanels(panels.cell().discretised(3, 2)));
    double[] fine = estimate(scene.builder(), points).column(1);
    for (int panel = 0; panel < coarse.size(); panel++) {
      int corner = panel / 30 * 180 + panel % 30 * 3;
      double mean =
          IntStream.of(0, 1, 2, 90, 91, 92).mapToDouble(step -> fine[corner + step]).sum() / 6;
      assertThat(coarse.probability(panel, 1)).isCloseTo(mean, within(1e-10));
    }
  }
}
