package org.ikrige.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ikrige.Backend;
import org.ikrige.BatchSolver;
import org.ikrige.Block;
import org.ikrige.Ellipsoid;
import org.ikrige.Ensemble;
import org.ikrige.GradeTonnage;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.KrigingType;
import org.ikrige.LocalDistributions;
import org.ikrige.MarkovChain;
import org.ikrige.Points;
import org.ikrige.Probabilities;
import org.ikrige.Report;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Simulation;
import org.ikrige.Statistic;
import org.ikrige.Structure;
import org.ikrige.Support;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.ikrige.job.Job;
import org.ikrige.job.JobResult;
import org.ikrige.job.ResultTable;
import org.ikrige.modelling.Declustering;
import org.ikrige.modelling.Fit;
import org.ikrige.modelling.Fitting;
import org.ikrige.modelling.Scores;
import org.ikrige.modelling.Thresholds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The code that {@code docs/java-api.md} shows, compiled and run. */
class JavaApiExampleTest {
  @Test
  void makesAFirstEstimateWithFiveTypes() {
    double[] x = {0, 40, 0, 40};
    double[] y = {0, 0, 40, 40};
    double[] grade = {90, 300, 510, 880};

    try (IndicatorKriging kriging =
        IndicatorKriging.builder(Samples.of(x, y, grade), 145, 425, 690)
            .median(Variogram.spherical(0.24, 0.76, 60))
            .search(Search.within(70))
            .build()) {
      Probabilities centre = kriging.estimate(new double[] {20}, new double[] {20});
      double[] cdf = centre.distribution(0); // 0.25, 0.5, 0.75

      assertThat(cdf).containsExactly(new double[] {0.25, 0.5, 0.75}, within(1e-12));
    }
  }

  @Test
  void estimatesPointsAndStreamsAGrid() {
    double[] x = {0, 40, 0, 40};
    double[] y = {0, 0, 40, 40};
    double[] grade = {90, 300, 510, 880};
    var model = Variogram.nugget(0.24).plus(Structure.spherical(0.76, Ellipsoid.of(78, 33)));

    try (var kriging =
        IndicatorKriging.builder(Samples.of(x, y, grade), Indicators.thresholds(145, 425, 690))
            .median(model)
            .search(Search.within(Ellipsoid.sphere(70)).atMost(24))
            .build()) {
      Probabilities centre = kriging.estimate(Targets.points(new double[] {20}, new double[] {20}));
      double[] cdf = centre.distribution(0); // 0.25, 0.5, 0.75

      Grid grid = Targets.grid(new int[] {81, 81}, new double[] {0, 0}, new double[] {0.5, 0.5});
      LongAdder likelyOre = new LongAdder();
      Report report =
          kriging.estimate(
              grid,
              chunk -> {
                for (int node = 0; node < chunk.size(); node++) {
                  likelyOre.add(chunk.probability(node, 1) < 0.499 ? 1 : 0);
                }
              });

      // By symmetry, the centre weighs all four alike, and the 40 rows north of it lean to ore.
      assertThat(cdf).containsExactly(new double[] {0.25, 0.5, 0.75}, within(1e-12));
      assertThat(likelyOre.sum()).isEqualTo(40 * 81);
      assertThat(report.estimated()).isEqualTo(81 * 81);
    }
  }

  /** Samples at the corners of a square. In 3D, the northern two lie 2 higher. */
  private static Samples corners(int dimensions, double side) {
    double[] x = {0, side, 0, side};
    double[] y = {0, 0, side, side};
    double[] grade = {90, 300, 510, 880};
    return dimensions == 2
        ? Samples.of(x, y, grade)
        : Samples.of(x, y, new double[] {0, 0, 2, 2}, grade);
  }

  /** A square grid from the origin, with two layers in 3D. */
  private static Grid square(int dimensions, int nodes, double spacing) {
    return Targets.grid(
        Arrays.copyOf(new int[] {nodes, nodes, 2}, dimensions),
        new double[dimensions],
        Arrays.copyOf(new double[] {spacing, spacing, 2}, dimensions));
  }

  @Test
  void estimatesIn3DWithTheChangesThatTheManualLists() {
    var model = Variogram.nugget(0.24).plus(Structure.spherical(0.76, Ellipsoid.of(78, 33, 10)));
    try (var kriging =
        IndicatorKriging.builder(corners(3, 40), Indicators.thresholds(145, 425, 690))
            .median(model)
            .search(Search.within(Ellipsoid.sphere(70)).atMost(24))
            .build()) {
      assertThat(
              kriging
                  .estimate(new double[] {20}, new double[] {20}, new double[] {1})
                  .distribution(0))
          .containsExactly(new double[] {0.25, 0.5, 0.75}, within(1e-12));
      assertThat(kriging.estimate(square(3, 9, 5), chunk -> {}).estimated()).isEqualTo(162);
    }
  }

  @Test
  void givesADomainItsOwnChoices() {
    Samples samples = corners(2, 40).domains(new int[] {1, 1, 2, 2});
    var distributions =
        LocalDistributions.builder(Indicators.thresholds(145, 425), samples)
            .build()
            .inDomain(
                2, LocalDistributions.builder(Indicators.thresholds(425, 690), samples).build());
    var kriging =
        IndicatorKriging.builder(samples, 145, 425)
            .median(Variogram.spherical(0.2, 0.8, 60))
            .search(Search.within(70))
            .domain(
                2,
                vein ->
                    vein.indicators(Indicators.thresholds(425, 690))
                        .median(Variogram.exponential(0.4, 0.6, 25))
                        .softBoundary(1, 5))
            .distributions(distributions)
            .build();
    List<String> columns = kriging.indicators().labels(); // 145, 425, 690

    assertThat(columns).containsExactly("145", "425", "690");
    Points middle =
        Targets.points(new double[] {20, 20}, new double[] {20, 20}).inDomains(new int[] {1, 2});
    Probabilities result = kriging.estimate(middle);
    assertThat(result.distribution(0)).containsExactly(new double[] {0.5, 1, 1}, within(1e-12));
    assertThat(result.distribution(1)).containsExactly(new double[] {0, 0, 0.5}, within(1e-12));
    assertThat(distributions.summarise(middle, result, List.of(Statistic.mean()))[0])
        .containsExactly(new double[] {195, 695}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void summarises(int dimensions) {
    var kriging =
        IndicatorKriging.builder(corners(dimensions, 40), Indicators.thresholds(145, 425, 690))
            .median(Variogram.nugget(1))
            .search(Search.all())
            .build();
    Grid cells = square(dimensions, 2, 20);

    var distributions =
        LocalDistributions.builder(kriging.indicators(), kriging.samples())
            .support(Support.of(Support.Kind.DISCRETE_GAUSSIAN, 0.6))
            .build();
    Grid panels = cells.asPanels(cells.cell());
    Probabilities result = kriging.estimate(panels);
    double[][] columns =
        distributions.summarise(panels, result, List.of(Statistic.mean(), Statistic.quantile(0.9)));
    double tonnes = cells.cell().volume() * 2.7;
    GradeTonnage table = GradeTonnage.of(distributions, panels, result, panel -> tonnes, 0, 300);

    double volume = dimensions == 2 ? 40 * 40 : 40 * 40 * 4;
    assertThat(columns[0][3]).isCloseTo(445, within(1e-9));
    assertThat(table.rows().get(0).metal()).isCloseTo(445 * volume * 2.7, within(1e-6));
  }

  /** A smooth field on a lattice of about 400 points. */
  private static Samples waves(int dimensions) {
    int[][] counts = {{400}, {20, 20}, {10, 10, 4}};
    double[] ones = Arrays.copyOf(new double[] {1, 1, 1}, dimensions);
    Grid nodes = Targets.grid(counts[dimensions - 1], new double[dimensions], ones);
    double[] x = IntStream.range(0, 400).mapToDouble(nodes::x).toArray();
    double[] y = IntStream.range(0, 400).mapToDouble(nodes::y).toArray();
    double[] z = IntStream.range(0, 400).mapToDouble(nodes::z).toArray();
    double[] values = new double[400];
    Arrays.setAll(values, i -> Math.sin(x[i] / 9 + y[i] / 13 + z[i] / 17));
    return switch (dimensions) {
      case 1 -> Samples.of(x, values);
      case 2 -> Samples.of(x, y, values);
      default -> Samples.of(x, y, z, values);
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void fits(int dimensions) {
    Samples raw = waves(dimensions);

    Samples samples = Declustering.choose(raw, Block.of(1), 8, false).samples();
    Indicators thresholds = Thresholds.of(samples).count(5).including(0.5).choose();
    Fit fit = Fitting.of(samples, thresholds).fit();
    var kriging =
        IndicatorKriging.builder(samples, thresholds)
            .full(fit.models())
            .search(fit.search())
            .build();
    var distributions = LocalDistributions.builder(thresholds, samples).build();
    Scores scores =
        Scores.of(thresholds)
            .add(kriging, Targets.leaveOneOut(samples), samples::value, distributions);

    assertThat(scores.brier()).isLessThan(scores.brierOfProportions() / 4);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void cokriges(int dimensions) {
    double[] zero = {0};
    double[] one = {1};
    Samples logs =
        dimensions == 2 ? Samples.of(zero, zero, zero) : Samples.of(zero, zero, zero, zero);

    double[] proportions = {0.2, 0.3, 0.5};
    MarkovChain chain =
        MarkovChain.ofMeanLengths(proportions, 2, new double[] {2, 3, Double.NaN})
            .preferring(2, new double[][] {{1, 5, 1}, {1, 1, 5}, {5, 1, 1}});
    var kriging =
        IndicatorKriging.builder(logs, Indicators.categories("gravel", "sand", "clay"))
            .cokriging(chain)
            .type(KrigingType.SIMPLE)
            .search(Search.within(Ellipsoid.sphere(20)).atMost(12))
            .build();

    Targets next = dimensions == 2 ? Targets.points(zero, one) : Targets.points(zero, zero, one);
    assertThat(kriging.estimate(next).distribution(0))
        .containsExactly(chain.transitions(0, next.y(0), next.z(0))[0], within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void simulates(int dimensions) {
    Samples samples = corners(dimensions, 38);
    var model = Variogram.nugget(0.24).plus(Structure.spherical(0.76, Ellipsoid.of(78, 33)));
    Grid grid = square(dimensions, 20, 2);

    var kriging =
        IndicatorKriging.builder(samples, Indicators.thresholds(145, 425, 690))
            .median(model)
            .search(Search.within(Ellipsoid.of(78, 33)).atMost(12));
    Simulation simulation = Simulation.builder(kriging, grid).seed(7).build();

    List<Double> corners = new ArrayList<>();
    simulation.simulate(3, realization -> corners.add(realization.value(0)));

    int[] nodesPerBlock = Arrays.copyOf(new int[] {10, 10, 1}, grid.dimensions());
    Ensemble blocks = simulation.ensemble(20).inBlocks(nodesPerBlock);
    int count = (int) blocks.grid().size();
    double[] ore = blocks.summarise(0, count, List.of(Statistic.probabilityAbove(425)))[0];

    assertThat(corners).containsExactly(90.0, 90.0, 90.0);
    assertThat(ore).hasSize(dimensions == 2 ? 4 : 8);
    assertThat(ore[count - 1]).isGreaterThan(ore[0]);
  }

  @Test
  void solvesABatch() {
    double[] matrices = {2, 1, 1, 2, 4, 0, 0, 5}; // two systems of order 2
    double[] sides = {3, 3, 8, 5};
    double[] solutions = new double[4]; // becomes 1, 1, 2, 1
    BatchSolver.Outcome outcome = BatchSolver.on(Backend.AUTO).solve(2, matrices, sides, solutions);

    assertThat(solutions).containsExactly(new double[] {1, 1, 2, 1}, within(1e-14));
    assertThat(outcome.rescued()).isEmpty();
  }

  @Test
  void aJobRunsFromAFileOrFromCode() {
    Path walker = Path.of(System.getProperty("ikrige.root"), "datasets/walker");
    double[] mean = Job.read(walker.resolve("blocks.toml")).run().table("result").numbers("mean");
    JobResult result =
        Job.empty()
            .with(
                "samples",
                Map.of("file", walker.resolve("walker.csv"), "x", "X", "y", "Y", "value", "V"))
            .with("indicators.thresholds", List.of(145, 425, 690))
            .with("targets.leave_out", "sample")
            .with("scores", Map.of())
            .run();
    ResultTable scores = result.table("scores");
    double brier = scores.numbers("value")[scores.labels("score").indexOf("brier")];

    assertThat(Arrays.stream(mean).average().orElseThrow()).isCloseTo(296, within(0.5));
    assertThat(brier)
        .isLessThan(
            scores.numbers("value")[scores.labels("score").indexOf("brier_of_proportions")]);
  }

  @Test
  void theManualShowsThisCode() throws IOException {
    Path root = Path.of(System.getProperty("ikrige.root"));
    Path source =
        root.resolve("src-test/src/test/java/org/ikrige/examples/JavaApiExampleTest.java");
    String code = Files.readString(source).replaceAll("\\s+", "");
    String manual = Files.readString(root.resolve("docs/java-api.md"));
    Matcher snippets = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL).matcher(manual);
    int count = 0;
    for (; snippets.find(); count++) {
      assertThat(code).contains(snippets.group(1).replaceAll("\\s+", "").replaceAll("}$", ""));
    }
    assertThat(count).isEqualTo(10);
  }
}
