package org.ikrige.spark;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.ikrige.Block;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.LocalDistributions;
import org.ikrige.Monitor;
import org.ikrige.Statistic;
import org.ikrige.Targets;
import org.ikrige.formats.output.ColumnBatch;
import org.jspecify.annotations.Nullable;

/**
 * Indicator kriging whose results are Spark's datasets. Immutable and thread-safe.
 *
 * <pre>{@code
 * var builder = IndicatorKriging.builder(samples, indicators).median(model).search(search);
 * SparkKriging.of(builder).estimate(spark, grid).write().parquet("result.parquet");
 * }</pre>
 *
 * <p>A result has a column for each indicator, such as {@code cdf_145} or {@code p_sand}, and then
 * one for each statistic. They are null where a target is unestimated. It is computed anew by each
 * action, as any dataset is.
 *
 * <p>Each task uses {@code spark.task.cpus} threads. The settings {@code spark.ikrige.backend},
 * {@code spark.ikrige.precision} and {@code spark.ikrige.devices}, as they are when a dataset is
 * made, override the builder's choices.
 */
public final class SparkKriging {
  private final byte[] builderBytes;

  /**
   * The driver's own, which checks and partitions. On the automatic back end it holds no resources.
   */
  private final IndicatorKriging local;

  private final Summaries summaries;
  private final int partitions;
  private final @Nullable String domain;
  private final @Nullable Block panel;

  private SparkKriging(
      byte[] builderBytes,
      IndicatorKriging local,
      Summaries summaries,
      int partitions,
      @Nullable String domain,
      @Nullable Block panel) {
    this.builderBytes = builderBytes;
    this.local = local;
    this.summaries = summaries;
    this.partitions = partitions;
    this.domain = domain;
    this.panel = panel;
  }

  /**
   * Takes a builder's choices as they are now, but for its threads and executor.
   *
   * @throws IllegalArgumentException when the builder's own {@code build} would
   */
  public static SparkKriging of(IndicatorKriging.Builder builder) {
    byte[] builderBytes = Serialization.toBytes(Objects.requireNonNull(builder, "builder"));
    IndicatorKriging local =
        Serialization.fromBytes(
                builderBytes, IndicatorKriging.Builder.class, EngineSettings::forDriver)
            .build();
    return new SparkKriging(builderBytes, local, Summaries.NONE, 0, null, null);
  }

  /** Returns a copy whose results also have a column for each statistic, under its name. */
  public SparkKriging summarising(LocalDistributions distributions, List<Statistic> statistics) {
    Summaries wanted =
        new Summaries(
            Objects.requireNonNull(distributions, "distributions"), List.copyOf(statistics));
    return new SparkKriging(builderBytes, local, wanted, partitions, domain, panel);
  }

  /**
   * Returns a copy that cuts a grid into at most so many partitions. By default there are a few for
   * each core, and more for a large grid. A dataset of targets keeps its own partitions.
   */
  public SparkKriging partitions(int count) {
    return new SparkKriging(
        builderBytes, local, summaries, PartitionCount.checked(count), domain, panel);
  }

  /**
   * Returns a copy that takes the domain codes of a dataset's targets from a column of whole
   * numbers. A target whose code is null stays unestimated. A grid has its own codes.
   */
  public SparkKriging inDomains(String column) {
    Objects.requireNonNull(column, "column");
    return new SparkKriging(builderBytes, local, summaries, partitions, column, panel);
  }

  /** Returns a copy that takes a dataset's targets as the centres of panels. A grid has its own. */
  public SparkKriging asPanels(Block panel) {
    Objects.requireNonNull(panel, "panel");
    return new SparkKriging(builderBytes, local, summaries, partitions, domain, panel);
  }

  /**
   * Returns a row for each node, in the grid's order. Rows start with the node's {@code index} from
   * 0, as a long, and with {@code x}, {@code y} and {@code z} as far as the grid has them.
   *
   * @throws IllegalArgumentException when the grid does not suit the samples, or a setting is wrong
   */
  public Dataset<Row> estimate(SparkSession spark, Grid grid) {
    if (domain != null || panel != null) {
      throw new IllegalArgumentException(
          "inDomains and asPanels are for a dataset of targets; call the grid's own");
    }
    check(grid);
    long[] bounds =
        local.split(
            grid, PartitionCount.of(spark.sparkContext(), partitions, (double) grid.size()));
    BroadcastValue estimator = BroadcastValue.of(spark, builderBytes);
    BroadcastValue nodes = BroadcastValue.of(spark, Serialization.toBytes(grid));
    BroadcastValue statistics = BroadcastValue.of(spark, Serialization.toBytes(summaries));
    return GridDataset.of(
        spark,
        grid.dimensions(),
        summaries.fields(local.indicators()),
        bounds.length - 1,
        partition -> {
          IndicatorKriging kriging = estimator.kriging();
          Grid own = nodes.value(ExecutorCache.ENGINES, Grid.class);
          Summaries wanted = statistics.value(ExecutorCache.ENGINES, Summaries.class);
          return (sink, monitor) ->
              kriging.estimate(
                  own,
                  bounds[partition],
                  bounds[partition + 1],
                  chunk ->
                      new ColumnBatch(
                          chunk.first(), own, chunk.first(), null, wanted.columns(own, chunk)),
                  sink,
                  monitor);
        });
  }

  /**
   * Returns the targets with all their columns, in their order, followed by the estimates. Targets
   * that lie close together within a partition share work. A coordinate that is null or not finite
   * fails the action, with an {@link IllegalArgumentException} among its causes.
   *
   * @param coordinates the exact names of the columns of x, y and z, as far as the samples have
   *     them
   * @throws IllegalArgumentException when a column is missing, has the wrong type or has the name
   *     of an estimate, the targets do not suit the samples, or a setting is wrong
   */
  public Dataset<Row> estimate(Dataset<Row> targets, String... coordinates) {
    int dimensions = local.samples().places().dimensions();
    if (coordinates.length != dimensions) {
      throw new IllegalArgumentException(
          "the samples are " + dimensions + "D, but the coordinates are " + List.of(coordinates));
    }
    StructType schema = targets.schema();
    List<TargetRows.Source> axes =
        Arrays.stream(coordinates)
            .map(name -> TargetRows.Source.ofCoordinates(schema, name))
            .toList();
    TargetRows.Source codes = domain == null ? null : TargetRows.Source.ofCodes(schema, domain);
    SparkSession spark = targets.sparkSession();
    TargetRows rows =
        new TargetRows(
            BroadcastValue.of(spark, builderBytes),
            BroadcastValue.of(spark, Serialization.toBytes(summaries)),
            axes,
            codes,
            panel);
    check(rows.targets(List.of()));
    return targets.mapPartitions(
        rows, Encoders.row(ResultSchema.after(schema, summaries.fields(local.indicators()))));
  }

  /** A run over no targets, so that the engine refuses now what it would refuse in every task. */
  private void check(Targets targets) {
    if (targets instanceof Grid grid) {
      local.estimate(grid, 0, 0, chunk -> chunk, chunk -> {}, Monitor.NONE);
    } else {
      local.estimate(targets);
    }
    LocalDistributions distributions = summaries.distributions();
    if (distributions != null) {
      if (local.indicators().isCategorical()) {
        throw new IllegalArgumentException("statistics need thresholds, not categories");
      }
      distributions.of(local.global());
    }
  }
}
