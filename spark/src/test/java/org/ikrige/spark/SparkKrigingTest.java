package org.ikrige.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.ikrige.Backend;
import org.ikrige.Block;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.LocalDistributions;
import org.ikrige.Monitor;
import org.ikrige.Points;
import org.ikrige.Probabilities;
import org.ikrige.Realization;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Simulation;
import org.ikrige.Statistic;
import org.ikrige.Structure;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkKrigingTest {
  private static final SparkSession SPARK = LocalSpark.session();
  private static final Indicators THRESHOLDS = Indicators.thresholds(0.25, 0.5, 0.75);
  private static final Samples SAMPLES =
      Samples.of(uniform(1, 100), uniform(2, 100), uniform(3, 1));
  private static final Grid GRID = grid(70, 50, 2);

  private static double[] uniform(long seed, double most) {
    return new Random(seed).doubles(150, 0, most).toArray();
  }

  private static Grid grid(int columns, int rows, double spacing) {
    return Targets.grid(new int[] {columns, rows}, new double[2], new double[] {spacing, spacing});
  }

  private static IndicatorKriging.Builder builder(Samples samples) {
    return IndicatorKriging.builder(samples, THRESHOLDS)
        .median(Variogram.nugget(0.2).plus(Structure.spherical(0.8, Ellipsoid.of(40, 20))))
        .search(Search.within(Ellipsoid.sphere(20)).atMost(8))
        .backend(Backend.SCALAR);
  }

  private static void assertCell(Row row, int column, double expected) {
    if (Double.isNaN(expected)) {
      assertThat(row.get(column)).isNull();
    } else {
      assertThat(row.getDouble(column)).isCloseTo(expected, within(1e-10));
    }
  }

  private static boolean isEngineRunning() {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(thread -> Set.of("ikrige-rows", "ikrige-worker").contains(thread.getName()));
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    for (int tries = 0; tries < 1000 && !condition.getAsBoolean(); tries++) {
      Thread.sleep(10);
    }
    assertThat(condition.getAsBoolean()).isTrue();
  }

  @Test
  void aGridWithStatisticsEqualsTheLocalResult() {
    LocalDistributions distributions = LocalDistributions.builder(THRESHOLDS, SAMPLES).build();
    List<Statistic> statistics = List.of(Statistic.mean(), Statistic.quantile(0.9));
    IndicatorKriging.Builder builder = builder(SAMPLES);
    Probabilities local = builder.build().estimate(GRID);
    double[][] summaries = distributions.summarise(GRID, local, statistics);
    SparkKriging kriging = SparkKriging.of(builder).summarising(distributions, statistics);
    builder.median(Variogram.nugget(1));

    Dataset<Row> result = kriging.partitions(5).estimate(SPARK, GRID);

    assertThat(result.columns())
        .containsExactly("index", "x", "y", "cdf_0.25", "cdf_0.5", "cdf_0.75", "mean", "q_0.9");
    assertThat(result.javaRDD().getNumPartitions()).isEqualTo(5);
    assertThat(local.report().estimated()).isBetween(1L, GRID.size() - 1);
    List<Row> rows = result.collectAsList();
    assertThat(rows).hasSize(local.size());
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      assertThat(row.getLong(0)).isEqualTo(i);
      assertCell(row, 1, GRID.x(i));
      assertCell(row, 2, GRID.y(i));
      for (int k = 0; k < 3; k++) {
        assertCell(row, 3 + k, local.probability(i, k));
      }
      assertCell(row, 6, summaries[0][i]);
      assertCell(row, 7, summaries[1][i]);
    }
  }

  @Test
  void panelsInDomainsKeepTheCallersColumnsAcrossWindows() {
    int count = TargetRows.WINDOW + 500;
    Samples samples = SAMPLES.domains(IntStream.range(0, 150).map(i -> i % 2).toArray());
    Block panel = Block.of(4, 4).discretised(2, 2);
    Dataset<Row> targets =
        SPARK
            .range(0, count, 1, 1)
            .selectExpr(
                "concat('b', id) as name",
                "id % 100 as `east.m`",
                "cast(id div 500 as decimal(9, 2)) as north",
                "if(id % 7 = 0, null, id % 3) as rock");
    boolean[] active = new boolean[count];
    IntStream.range(0, count).forEach(i -> active[i] = i % 7 != 0);
    Points points =
        Targets.points(
                IntStream.range(0, count).mapToDouble(i -> i % 100).toArray(),
                IntStream.range(0, count).mapToDouble(i -> i / 500).toArray())
            .masked(active)
            .inDomains(IntStream.range(0, count).map(i -> i % 3).toArray())
            .asPanels(panel);
    Probabilities local = builder(samples).build().estimate(points);

    Dataset<Row> result =
        SparkKriging.of(builder(samples))
            .inDomains("rock")
            .asPanels(panel)
            .estimate(targets, "east.m", "north");

    assertThat(result.columns())
        .containsExactly("name", "east.m", "north", "rock", "cdf_0.25", "cdf_0.5", "cdf_0.75");
    List<Row> rows = result.collectAsList();
    assertThat(rows).hasSize(count);
    for (int i = 0; i < count; i++) {
      assertThat(rows.get(i).getString(0)).isEqualTo("b" + i);
      for (int k = 0; k < 3; k++) {
        assertCell(rows.get(i), 4 + k, local.probability(i, k));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "'NaN'", "'Infinity'"})
  void aCoordinateThatIsNoNumberFailsWithItsRow(String value) {
    Dataset<Row> targets = SPARK.range(1).selectExpr("id", "double(" + value + ") as north");
    Dataset<Row> result = SparkKriging.of(builder(SAMPLES)).estimate(targets, "id", "north");
    assertThatThrownBy(result::collectAsList)
        .rootCause()
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith(
            "the column north is " + value.replace("'", "") + " in the row [0,");
  }

  @Test
  void wrongArgumentsAreRefusedOnTheDriver() {
    SparkKriging kriging = SparkKriging.of(builder(SAMPLES));
    Dataset<Row> targets = SPARK.range(1).selectExpr("id", "'a' as text", "1.5 as `CDF_0.5`");
    Grid line = Targets.grid(new int[] {3}, new double[] {0}, new double[] {1});
    LocalDistributions other = LocalDistributions.builder(Indicators.thresholds(1), 0, 2).build();
    Map<String, Runnable> calls =
        Map.of(
            "samples are 2D", () -> kriging.estimate(targets, "id"),
            "one column named y", () -> kriging.estimate(targets, "id", "y"),
            "text holds string", () -> kriging.estimate(targets, "id", "text"),
            "would clash", () -> kriging.estimate(targets, "id", "id"),
            "whole numbers", () -> kriging.inDomains("CDF_0.5").estimate(targets, "id", "id"),
            "1D", () -> kriging.estimate(SPARK, line),
            "the grid's own", () -> kriging.inDomains("id").estimate(SPARK, GRID),
            "probabilities",
                () -> kriging.summarising(other, List.of(Statistic.mean())).estimate(SPARK, GRID),
            "at least 1", () -> kriging.partitions(0));
    calls.forEach(
        (words, call) ->
            assertThatThrownBy(call::run)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(words));
  }

  @Test
  @Timeout(30)
  void aPartitionOfTenBillionNodesStreamsAndStopsWithItsTask() throws InterruptedException {
    Dataset<Row> result =
        SparkKriging.of(builder(SAMPLES))
            .partitions(1)
            .estimate(SPARK, grid(100_000, 100_000, 1e-3));
    assertThat(result.takeAsList(3)).extracting(row -> row.getLong(0)).containsExactly(0L, 1L, 2L);
    await(() -> !isEngineRunning());

    CompletableFuture<Long> count = CompletableFuture.supplyAsync(result::count);
    await(SparkKrigingTest::isEngineRunning);
    SPARK.sparkContext().cancelAllJobs();
    assertThatThrownBy(count::join).hasMessageContaining("cancelled");
    await(() -> !isEngineRunning());
  }

  @Test
  void indexesGoBeyondTwoToTheThirtyFirst() {
    Grid grid = grid(100_000, 100_000, 1e-3);
    long first = builder(SAMPLES).build().split(grid, 2)[1];
    Row row =
        SparkKriging.of(builder(SAMPLES))
            .partitions(2)
            .estimate(SPARK, grid)
            .javaRDD()
            .mapPartitionsWithIndex(
                (partition, rows) -> rows.hasNext() ? List.of(rows.next()).iterator() : rows, false)
            .collect()
            .get(1);
    assertThat(row.getLong(0)).isEqualTo(first).isGreaterThan(Integer.MAX_VALUE);
    assertCell(row, 2, grid.y(first));
  }

  @Test
  void realizationsEqualTheLocalOnes() {
    Grid grid = grid(20, 15, 5);
    Simulation.Builder builder = Simulation.builder(builder(SAMPLES), grid).seed(7);
    List<Realization> local = new ArrayList<>();
    builder.build().simulate(3, 5, local::add, Monitor.NONE);

    Dataset<Row> result = SparkSimulation.of(builder).partitions(3).simulate(SPARK, 3, 5);

    assertThat(result.columns()).containsExactly("index", "x", "y", "realization", "value");
    List<Row> rows = result.collectAsList();
    assertThat(rows).hasSize(5 * 300);
    for (int i = 0; i < rows.size(); i++) {
      assertThat(rows.get(i).getLong(0)).isEqualTo(i % 300);
      assertThat(rows.get(i).getInt(3)).isEqualTo(3 + i / 300);
      assertCell(rows.get(i), 4, local.get(i / 300).value(i % 300));
    }
    assertThatThrownBy(() -> SparkSimulation.of(builder).simulate(SPARK, 0, 1))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
