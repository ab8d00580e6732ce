package org.ikrige;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Choices and data that run, but that the report calls doubtful. */
class ReportWarningsTest {
  private static final Grid GRID =
      Targets.grid(new int[] {4, 4}, new double[] {0.5, 0.5}, new double[] {1, 1});

  /** One sample of the first category, at some x and y = 0.5. */
  private static IndicatorKriging.Builder sampleAt(double x) {
    Samples samples = Samples.of(new double[] {x}, new double[] {0.5}, new double[] {1});
    return IndicatorKriging.builder(samples, Indicators.categories(1, 2, 3))
        .median(Variogram.nugget(1))
        .type(KrigingType.SIMPLE)
        .search(Search.within(Ellipsoid.sphere(6)).atMost(2))
        .global(0.3, 0.3, 0.4);
  }

  private static List<String> ofSimulation(IndicatorKriging.Builder kriging) {
    return Simulation.builder(kriging, GRID).build().simulate(2, drawn -> {}).warnings();
  }

  @Test
  void proportionsThatDoNotSumToOneAreUsedAndReported() {
    try (var kriging = sampleAt(1).global(0.3, 0.65, 1).build()) {
      Probabilities result = kriging.estimate(GRID);
      assertThat(result.distribution(5))
          .containsExactly(new double[] {0.3 / 1.95, 0.65 / 1.95, 1 / 1.95}, within(1e-12));
      Report report = result.report();
      assertThat(report.warnings()).singleElement().asString().contains("sum to 1.95, not 1");
      assertThat(report.toString()).contains("sum to 1.95");
      assertThat(report.plus(report).warnings()).isEqualTo(report.warnings());
    }
    assertThat(ofSimulation(sampleAt(1).global(0.1, 0.2, 0.3)))
        .singleElement()
        .asString()
        .contains("sum to 0.6, not 1");
  }

  @Test
  void roundedProportionsAndThoseOfThresholdsPass() {
    assertThat(ofSimulation(sampleAt(1).global(0.33, 0.33, 0.33))).isEmpty();
    Samples samples = Samples.of(new double[1], new double[1], new double[1]);
    try (var kriging =
        IndicatorKriging.builder(samples, Indicators.thresholds(1, 2, 3))
            .median(Variogram.nugget(1))
            .search(Search.all())
            .global(0.3, 0.65, 1)
            .build()) {
      assertThat(kriging.estimate(GRID).report().warnings()).isEmpty();
    }
  }

  @Test
  void aSimulationThatNoSampleReachesSaysSo() {
    // The last column of nodes is at x = 3.5, and the radius is 6.
    assertThat(ofSimulation(sampleAt(9.4))).isEmpty();
    assertThat(ofSimulation(sampleAt(9.6))).singleElement().asString().contains("unconditional");
    Simulation moved = Simulation.builder(sampleAt(1.2), GRID).moveSamples(true).build();
    assertThat(moved.simulate(1, drawn -> {}).warnings()).isEmpty();
  }

  @Test
  void softSamplesInReachDoNotHideMeasuredOnesOutOfIt() {
    double[] third = {1.0 / 3};
    SoftSamples soft =
        SoftSamples.probabilities(
            Targets.points(new double[] {2}, new double[] {2}), third, third, third);
    assertThat(ofSimulation(sampleAt(99).soft(soft)))
        .singleElement()
        .asString()
        .contains("only soft samples");
    assertThat(ofSimulation(sampleAt(1).soft(soft))).isEmpty();
  }
}
