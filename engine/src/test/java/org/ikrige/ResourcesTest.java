package org.ikrige;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What is made from whole results: tables, localised blocks and classes. */
class ResourcesTest {
  private static final Indicators THRESHOLDS = Indicators.thresholds(-1, 0, 1);

  private static Samples samples(Random random, int dimensions, DoubleSupplier value) {
    double[][] axes = new double[3][];
    Arrays.setAll(axes, axis -> random.doubles(60, 0, 60).toArray());
    Points places =
        dimensions == 1
            ? Targets.points(axes[0])
            : dimensions == 2
                ? Targets.points(axes[0], axes[1])
                : Targets.points(axes[0], axes[1], axes[2]);
    return Samples.at(places, DoubleStream.generate(value).limit(60).toArray());
  }

  private static IndicatorKriging kriging(Samples samples, Indicators indicators) {
    return IndicatorKriging.builder(samples, indicators)
        .median(Variogram.nugget(0.1).plus(Structure.spherical(1, Ellipsoid.sphere(30))))
        .search(Search.within(Ellipsoid.sphere(25)).atMost(8))
        .backend(Backend.SCALAR)
        .build();
  }

  /** The last cells along x are out of reach. */
  private static Grid grid(int dimensions, int along, int across) {
    return Targets.grid(
        Arrays.copyOf(new int[] {along, across, 3}, dimensions),
        Arrays.copyOf(new double[] {5, 5, 5}, dimensions),
        Arrays.copyOf(new double[] {120.0 / along, 60.0 / across, 20}, dimensions));
  }

  @Property(seed = "1", tries = 27)
  void localisedBlocksAverageToTheirPanelInTheOrderOfTheirRanks(
      @ForAll long seed, @ForAll Support.Kind kind) {
    Random random = new Random(seed);
    int dimensions = 1 + random.nextInt(3);
    Samples samples = samples(random, dimensions, () -> Math.exp(random.nextGaussian()));
    Indicators thresholds = Indicators.thresholds(0.5, 1, 2);
    var distributions =
        LocalDistributions.builder(thresholds, samples).support(Support.of(kind, 0.6)).build();
    Grid panels = grid(dimensions, 12, 9);
    int[] split = random.ints(dimensions, 1, 4).toArray();
    Localisation localisation = Localisation.of(distributions, panels, split);
    Grid blocks = localisation.blocks();
    double[] grades = new double[(int) blocks.size()];
    IndicatorKriging kriging = kriging(samples, thresholds);
    kriging.estimate(
        panels,
        localisation.streaming(
            Localisation.Ranking.byMean(kriging, distributions),
            (first, some) -> System.arraycopy(some, 0, grades, (int) first, some.length)));

    List<Statistic> mean = List.of(Statistic.mean());
    double[] means = distributions.summarise(panels, kriging.estimate(panels), mean)[0];
    double[] ranks = distributions.summarise(blocks, kriging.estimate(blocks), mean)[0];
    assertThat(means).contains(Double.NaN);
    for (int panel = 0; panel < means.length; panel++) {
      int[] own = inside(panels, panel, blocks);
      assertThat(own).hasSize(grades.length / means.length);
      assertThat(Arrays.stream(own).mapToDouble(block -> grades[block]).sum() / own.length)
          .isCloseTo(means[panel], within(1e-9));
      for (int block : own) {
        assertThat(ranks[block] > ranks[own[0]] + 1e-9 && grades[block] < grades[own[0]] - 1e-9)
            .isFalse();
      }
    }
  }

  @Property(seed = "2", tries = 9)
  void aTableAndItsStatisticsTogetherEqualEachAlone(@ForAll long seed, @ForAll Support.Kind kind) {
    Random random = new Random(seed);
    Samples samples = samples(random, 2, () -> Math.exp(random.nextGaussian()));
    Indicators thresholds = Indicators.thresholds(0.5, 1, 2);
    var distributions =
        LocalDistributions.builder(thresholds, samples).support(Support.of(kind, 0.6)).build();
    Grid panels = grid(2, 12, 9);
    Probabilities result = kriging(samples, thresholds).estimate(panels);
    List<Statistic> statistics =
        List.of(Statistic.gradeAbove(1.5), Statistic.mean(), Statistic.probabilityAbove(0.7));
    double[] cutoffs = {0.7, 3};
    double[][] columns = new double[3][result.size()];

    GradeTonnage together =
        GradeTonnage.of(
            distributions, panels, result, panel -> 1 + panel, cutoffs, statistics, columns);
    assertThat(Arrays.deepEquals(columns, distributions.summarise(panels, result, statistics)))
        .isTrue();
    assertThat(together.rows())
        .usingRecursiveComparison()
        .isEqualTo(
            GradeTonnage.of(distributions, panels, result, panel -> 1 + panel, cutoffs).rows());
    assertThat(together.rows().get(0).ore())
        .isCloseTo(
            IntStream.range(0, result.size())
                .mapToDouble(i -> (1 + i) * columns[2][i])
                .filter(Double::isFinite)
                .sum(),
            within(1e-9));
  }

  private static int[] inside(Grid panels, int panel, Grid blocks) {
    return IntStream.range(0, (int) blocks.size())
        .filter(
            block ->
                Math.abs(blocks.x(block) - panels.x(panel)) < panels.spacing(0) / 2
                    && Math.abs(blocks.y(block) - panels.y(panel)) < panels.spacing(1) / 2
                    && Math.abs(blocks.z(block) - panels.z(panel)) < panels.spacing(2) / 2)
        .toArray();
  }

  @Property(seed = "2", tries = 20)
  void tablesAddUpOverChunksAndDomains(@ForAll long seed) {
    Random random = new Random(seed);
    Samples samples = samples(random, 2, random::nextGaussian);
    boolean[] active = new boolean[1200];
    Arrays.fill(active, 100, 1200, true);
    Grid grid = grid(2, 40, 30).inDomains(random.ints(1200, 3, 5).toArray()).masked(active);
    var distributions = LocalDistributions.builder(THRESHOLDS, samples).build();
    IndicatorKriging kriging = kriging(samples, THRESHOLDS);
    List<GradeTonnage> parts = new ArrayList<>();
    kriging.estimate(
        grid,
        chunk ->
            parts.add(
                GradeTonnage.of(distributions, grid, chunk, target -> 2.5, -9, -0.4, 0, 0.7, 9)));
    GradeTonnage table = parts.stream().reduce(GradeTonnage::plus).orElseThrow();

    Probabilities whole = kriging.estimate(grid);
    double metal =
        IntStream.range(0, 1200)
            .mapToDouble(
                i ->
                    distributions
                        .at(grid, whole, i)
                        .map(curve -> 2.5 * curve.metalAbove(0.7))
                        .orElse(0.0))
            .sum();
    assertThat(table.rows().get(3).metal()).isCloseTo(metal, within(1e-9));
    assertThat(table.rows().get(3).metal())
        .isCloseTo(table.rows(3).get(3).metal() + table.rows(4).get(3).metal(), within(1e-9));
    assertThat(table.domains()).containsExactly(3, 4);
    assertThat(table.rows())
        .extracting(GradeTonnage.Row::ore)
        .isSortedAccordingTo(Comparator.reverseOrder())
        .endsWith(0.0);
    assertThat(table.rows().get(0).ore()).isCloseTo(2.5 * whole.report().estimated(), within(1e-9));
    assertThat(table.rows())
        .allSatisfy(
            row ->
                assertThat(row.ore() + row.waste() + row.unestimated())
                    .isCloseTo(2.5 * 1100, within(1e-9)));
  }

  @Property(seed = "3", tries = 40)
  void balancedCountsMatchToOneCellAndNoExchangeImprovesThem(@ForAll long seed) {
    Random random = new Random(seed);
    int count = 2 + random.nextInt(4);
    Samples samples =
        samples(random, 2, () -> Math.min(random.nextInt(count), random.nextInt(count)));
    Probabilities result =
        kriging(
                samples,
                Indicators.categories(IntStream.range(0, count).asDoubleStream().toArray()))
            .estimate(grid(2, 30, 12));
    double[] weights = random.doubles(count).map(u -> u < 0.15 ? 0 : u).toArray();
    weights[0] += 0.1;
    double[] proportions =
        Arrays.stream(weights).map(weight -> weight / Arrays.stream(weights).sum()).toArray();
    int[] classes = Classification.balanced(result, proportions);

    // The cheapest move between each two classes, closed over chains: no cycle may gain.
    double[][] costs = new double[count][count];
    Arrays.stream(costs).forEach(row -> Arrays.fill(row, 9));
    for (int cell = 0; cell < classes.length; cell++) {
      assertThat(classes[cell] >= 0).isEqualTo(result.isEstimated(cell));
      for (int to = 0; classes[cell] >= 0 && to < count; to++) {
        costs[classes[cell]][to] =
            Math.min(
                costs[classes[cell]][to],
                result.probability(cell, classes[cell]) - result.probability(cell, to));
      }
    }
    for (int i = 0; i < count * count * count; i++) {
      int via = i / count / count;
      costs[i / count % count][i % count] =
          Math.min(
              costs[i / count % count][i % count],
              costs[i / count % count][via] + costs[via][i % count]);
    }
    for (int k = 0; k < count; k++) {
      int own = k;
      assertThat(costs[k][k]).isGreaterThan(-1e-9);
      assertThat((double) Arrays.stream(classes).filter(found -> found == own).count())
          .isCloseTo(proportions[k] * result.report().estimated(), within(1.0));
    }
  }
}
