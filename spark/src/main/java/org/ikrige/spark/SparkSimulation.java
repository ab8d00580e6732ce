package org.ikrige.spark;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.ikrige.Grid;
import org.ikrige.Indicators;
import org.ikrige.Realization;
import org.ikrige.Simulation;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.Field;

/**
 * Sequential indicator simulation, spread over Spark's executors by realization. Immutable and
 * thread-safe. The settings of {@link SparkKriging} apply.
 *
 * <pre>{@code
 * SparkSimulation.of(Simulation.builder(kriging, grid).seed(7)).simulate(spark, 1, 100);
 * }</pre>
 */
public final class SparkSimulation {
  private static final int NODES_AT_ONCE = 1 << 14;

  private final byte[] builderBytes;
  private final Grid grid;
  private final List<Field> fields;
  private final int partitions;

  private SparkSimulation(byte[] builderBytes, Grid grid, List<Field> fields, int partitions) {
    this.builderBytes = builderBytes;
    this.grid = grid;
    this.fields = fields;
    this.partitions = partitions;
  }

  /**
   * Takes a builder's choices as they are now, but for its threads and executor. The driver builds
   * the simulation once to check it, so it needs the heap for one realization, as each task does.
   *
   * @throws IllegalArgumentException when the builder's own {@code build} would
   */
  public static SparkSimulation of(Simulation.Builder builder) {
    byte[] builderBytes = Serialization.toBytes(Objects.requireNonNull(builder, "builder"));
    Simulation local =
        Serialization.fromBytes(builderBytes, Simulation.Builder.class, EngineSettings::forDriver)
            .build();
    Indicators indicators = local.indicators();
    List<Field> fields =
        List.of(
            Field.of("realization", Field.Style.COUNT),
            Field.labelled(
                indicators.isCategorical() ? "class" : "value",
                hasNames(indicators) ? indicators.labels() : List.of()));
    return new SparkSimulation(builderBytes, local.grid(), fields, 0);
  }

  /** Named categories have their positions as their codes, and other labels than those. */
  private static boolean hasNames(Indicators indicators) {
    return indicators.isCategorical()
        && IntStream.range(0, indicators.size()).allMatch(k -> indicators.value(k) == k)
        && IntStream.range(0, indicators.size())
            .anyMatch(k -> !indicators.labels().get(k).equals(Integer.toString(k)));
  }

  /**
   * Returns a copy that cuts the realizations into at most so many partitions. By default there are
   * a few for each core, and more for a large result. A shared path is solved in each partition.
   */
  public SparkSimulation partitions(int count) {
    return new SparkSimulation(builderBytes, grid, fields, PartitionCount.checked(count));
  }

  /**
   * Returns a row for each node of so many realizations, from the number {@code first}, which
   * counts from 1. The columns are the node's {@code index} and coordinates, {@code realization},
   * and {@code value} or else {@code class}, which is a category's name or its code. That is null
   * at a node with no value.
   *
   * @throws IllegalArgumentException when a number or a setting is wrong
   */
  public Dataset<Row> simulate(SparkSession spark, int first, int count) {
    if (first < 1 || count < 1 || count > Integer.MAX_VALUE - first) {
      throw new IllegalArgumentException(
          "there must be realizations, with numbers from 1 and below "
              + Integer.MAX_VALUE
              + ", but "
              + count
              + " are asked for from "
              + first);
    }
    int parts =
        Math.min(
            count,
            PartitionCount.of(spark.sparkContext(), partitions, count * (double) grid.size()));
    BroadcastValue simulator = BroadcastValue.of(spark, builderBytes);
    return GridDataset.of(
        spark,
        grid.dimensions(),
        fields,
        parts,
        partition -> {
          Simulation simulation = simulator.simulation();
          int from = (int) ((long) count * partition / parts);
          int to = (int) (count * (partition + 1L) / parts);
          return (sink, monitor) ->
              simulation.simulate(
                  first + from,
                  to - from,
                  realization -> send(realization, simulation.grid(), sink),
                  monitor);
        });
  }

  private static void send(Realization realization, Grid grid, Consumer<ColumnBatch> sink) {
    for (long first = 0; first < grid.size(); first += NODES_AT_ONCE) {
      double[][] values = new double[2][(int) Math.min(NODES_AT_ONCE, grid.size() - first)];
      Arrays.fill(values[0], realization.number());
      for (int i = 0; i < values[1].length; i++) {
        values[1][i] = realization.value(first + i);
      }
      sink.accept(new ColumnBatch(first, grid, first, null, values));
    }
  }
}
