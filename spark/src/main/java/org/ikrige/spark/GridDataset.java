package org.ikrige.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecificInternalRow;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.ikrige.Monitor;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.Field;

/**
 * Makes a dataset of a grid's nodes from batches of columns. A task fills one of Spark's internal
 * rows again and again, so no value is boxed.
 */
final class GridDataset {
  private GridDataset() {}

  /** Gives a partition from its number alone, so that Spark can repeat it on another executor. */
  interface Partitions extends Serializable {
    Batches open(int partition);
  }

  /** Computes a partition. Its batches must stay valid after the sink has returned. */
  interface Batches {
    void into(Consumer<ColumnBatch> sink, Monitor monitor);
  }

  static Dataset<Row> of(
      SparkSession spark, int dimensions, List<Field> fields, int count, Partitions partitions) {
    StructType schema = ResultSchema.ofGrid(dimensions, fields);
    FlatMapFunction<Integer, InternalRow> compute =
        number -> {
          Batches batches = partitions.open(number);
          ReusedRow row = new ReusedRow(schema, fields);
          RowIterator.Run<InternalRow> run =
              (sink, monitor) -> batches.into(batch -> sink.accept(row.over(batch)), monitor);
          return RowIterator.of(run);
        };
    List<Integer> numbers = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    JavaRDD<InternalRow> rows =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(numbers, count)
            .flatMap(compute);
    return ((org.apache.spark.sql.classic.SparkSession) spark)
        .internalCreateDataFrame(rows.rdd(), schema, false);
  }

  /** The one row of a task. Spark's scan copies it before it asks for the next. */
  private static final class ReusedRow {
    private final InternalRow row;
    private final int firstField;
    private final ColumnType[] types;
    private final UTF8String[][] labels;

    ReusedRow(StructType schema, List<Field> fields) {
      row = new SpecificInternalRow(schema);
      firstField = schema.size() - fields.size();
      types = fields.stream().map(ColumnType::of).toArray(ColumnType[]::new);
      labels = new UTF8String[fields.size()][];
      Arrays.setAll(
          labels,
          i ->
              fields.get(i).labels().stream()
                  .map(UTF8String::fromString)
                  .toArray(UTF8String[]::new));
    }

    Iterator<InternalRow> over(ColumnBatch batch) {
      double[][] coordinates = new double[firstField - 1][];
      Arrays.setAll(coordinates, batch::coordinates);
      return new Iterator<>() {
        private int position;

        @Override
        public boolean hasNext() {
          return position < batch.size();
        }

        @Override
        public InternalRow next() {
          if (!hasNext()) {
            throw new NoSuchElementException();
          }
          row.setLong(0, batch.first() + position);
          for (int axis = 0; axis < coordinates.length; axis++) {
            row.setDouble(1 + axis, coordinates[axis][position]);
          }
          for (int field = 0; field < types.length; field++) {
            set(field, batch.values()[field][position]);
          }
          position++;
          return row;
        }
      };
    }

    private void set(int field, double value) {
      int column = firstField + field;
      if (!Double.isFinite(value)) {
        row.setNullAt(column);
      } else if (types[field] == ColumnType.DOUBLE) {
        row.setDouble(column, value);
      } else if (types[field] == ColumnType.INTEGER) {
        row.setInt(column, (int) value);
      } else {
        row.update(column, labels[field][(int) value]);
      }
    }
  }
}
