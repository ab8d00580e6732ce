package org.ikrige;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The default global probabilities of a domain whose samples do not know every indicator. */
class SoftOnlyDomainsTest {
  private static final Samples MEASURED =
      Samples.of(new double[] {0, 1, 2, 3}, new double[] {1, 2, 3, 3}).domains(new int[4]);
  private static final Points PLACE = Targets.points(new double[] {9}).inDomains(new int[] {7});

  private static double[] global(Indicators indicators, double... soft) {
    double[][] columns = {{soft[0]}, {soft[1]}, {soft[2]}};
    try (var kriging =
        IndicatorKriging.builder(MEASURED, indicators)
            .soft(SoftSamples.probabilities(PLACE, columns))
            .median(Variogram.nugget(1))
            .search(Search.all())
            .build()) {
      assertThat(kriging.estimate(PLACE).distribution(0))
          .containsExactly(kriging.global(7), within(1e-12));
      return kriging.global(7);
    }
  }

  @Test
  void anUnknownThresholdTakesTheOverallProbabilityBetweenItsNeighbours() {
    Indicators thresholds = Indicators.thresholds(1, 2, 3);
    assertThat(global(thresholds, NaN, 0.7, NaN)).containsExactly(0.25, 0.7, 1);
    assertThat(global(thresholds, NaN, NaN, 0.4)).containsExactly(0.25, 0.4, 0.4);
    assertThat(global(thresholds, 0.6, NaN, 0.9)).containsExactly(0.6, 0.6, 0.9);
  }

  @Test
  void unknownCategoriesShareTheRestInTheirOverallProportions() {
    assertThat(global(Indicators.categories(1, 2, 3), 0.4, NaN, NaN))
        .containsExactly(new double[] {0.4, 0.2, 0.4}, within(1e-12));
  }
}
