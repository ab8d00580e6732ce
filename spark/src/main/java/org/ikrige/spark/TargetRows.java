package org.ikrige.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.ikrige.Block;
import org.ikrige.IndicatorKriging;
import org.ikrige.Points;
import org.ikrige.Targets;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a partition of the caller's rows, a window at a time.
 *
 * @param axes the columns of the coordinates
 * @param domain the column of domain codes, or null
 */
record TargetRows(
    BroadcastValue estimator,
    BroadcastValue summaries,
    List<TargetRows.Source> axes,
    TargetRows.@Nullable Source domain,
    @Nullable Block panel)
    implements MapPartitionsFunction<Row, Row> {
  /** Enough for targets to share neighbourhoods, and few enough to hold wide rows. */
  static final int WINDOW = 1 << 15;

  private static final Set<DataType> CODES =
      Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  /** One of the caller's columns. */
  record Source(String name, int position) implements Serializable {
    static Source ofCoordinates(StructType schema, String name) {
      return of(schema, name, type -> type instanceof NumericType, "numbers");
    }

    static Source ofCodes(StructType schema, String name) {
      return of(schema, name, CODES::contains, "whole numbers");
    }

    private static Source of(
        StructType schema, String name, Predicate<DataType> suits, String wanted) {
      List<String> names = List.of(schema.fieldNames());
      int position = names.indexOf(name);
      if (position < 0 || position != names.lastIndexOf(name)) {
        throw new IllegalArgumentException(
            "the targets need one column named " + name + ", but have " + names);
      }
      DataType type = schema.fields()[position].dataType();
      if (!suits.test(type)) {
        throw new IllegalArgumentException(
            "the column " + name + " holds " + type.simpleString() + "; cast it to " + wanted);
      }
      return new Source(name, position);
    }

    double coordinate(Row row) {
      if (row.get(position) instanceof Number number && Double.isFinite(number.doubleValue())) {
        return number.doubleValue();
      }
      throw refusal(row, "a finite coordinate");
    }

    int code(Row row) {
      long code = ((Number) row.get(position)).longValue();
      if (code != (int) code) {
        throw refusal(row, "a domain code of 32 bits");
      }
      return (int) code;
    }

    private IllegalArgumentException refusal(Row row, String wanted) {
      return new IllegalArgumentException(
          "the column "
              + name
              + " is "
              + row.get(position)
              + " in the row "
              + row
              + "; give every target "
              + wanted
              + ", or filter such rows out");
    }
  }

  @Override
  public Iterator<Row> call(Iterator<Row> rows) {
    if (!rows.hasNext()) {
      return rows;
    }
    IndicatorKriging kriging = estimator.kriging();
    Summaries wanted = summaries.value(ExecutorCache.ENGINES, Summaries.class);
    Iterator<RowIterator.Run<Row>> runs =
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return rows.hasNext();
          }

          @Override
          public RowIterator.Run<Row> next() {
            List<Row> window = new ArrayList<>();
            while (window.size() < WINDOW && rows.hasNext()) {
              window.add(rows.next());
            }
            return run(kriging, wanted, targets(window), window);
          }
        };
    return RowIterator.of(runs);
  }

  private static RowIterator.Run<Row> run(
      IndicatorKriging kriging, Summaries wanted, Targets targets, List<Row> window) {
    return (sink, monitor) ->
        kriging.estimate(
            targets,
            chunk -> appended(window, (int) chunk.first(), wanted.columns(targets, chunk)),
            sink,
            monitor);
  }

  /** Returns the caller's rows from {@code first} on, each followed by its estimates. */
  private static Iterator<Row> appended(List<Row> window, int first, double[][] columns) {
    return IntStream.range(0, columns[0].length)
        .mapToObj(
            row -> {
              Row leading = window.get(first + row);
              @Nullable Object[] cells = new Object[leading.size() + columns.length];
              for (int i = 0; i < leading.size(); i++) {
                cells[i] = leading.get(i);
              }
              for (int i = 0; i < columns.length; i++) {
                double value = columns[i][row];
                cells[leading.size() + i] = Double.isFinite(value) ? (Object) value : null;
              }
              return RowFactory.create(cells);
            })
        .iterator();
  }

  private static Points points(double[][] axes) {
    return switch (axes.length) {
      case 1 -> Targets.points(axes[0]);
      case 2 -> Targets.points(axes[0], axes[1]);
      default -> Targets.points(axes[0], axes[1], axes[2]);
    };
  }

  /** A row with a null domain is inactive, as it is in a job. */
  Targets targets(List<Row> window) {
    Points points =
        points(
            axes.stream()
                .map(axis -> window.stream().mapToDouble(axis::coordinate).toArray())
                .toArray(double[][]::new));
    if (domain != null) {
      boolean[] active = new boolean[window.size()];
      int[] codes = new int[window.size()];
      for (int i = 0; i < codes.length; i++) {
        active[i] = !window.get(i).isNullAt(domain.position());
        codes[i] = active[i] ? domain.code(window.get(i)) : -1;
      }
      points = points.masked(active).inDomains(codes);
    }
    return panel == null ? points : points.asPanels(panel);
  }
}
