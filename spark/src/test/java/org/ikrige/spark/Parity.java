package org.ikrige.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.ikrige.job.Job;
import org.ikrige.job.ResultTable;

/** Compares a Parquet folder, cell by cell, with a table of a run in this JVM without Spark. */
final class Parity {
  private static final double TOLERANCE = 1e-10;

  private Parity() {}

  /** Takes a job and then its results. The script {@code cluster} calls this. */
  public static void main(String[] arguments) throws IOException {
    ResultTable local = Job.read(Path.of(arguments[0])).run().table("result");
    try (SparkSession spark = LocalSpark.session()) {
      for (String result : List.of(arguments).subList(1, arguments.length)) {
        System.out.printf(
            "%s equals the local result in all %d rows; the largest difference is %.1e%n",
            Path.of(result).getFileName(), local.rowCount(), check(spark, local, Path.of(result)));
      }
    }
  }

  /** Returns the largest difference, which is relative for values above 1. */
  static double check(SparkSession spark, ResultTable local, Path result) {
    Dataset<Row> table = spark.read().parquet(result.toString());
    List<String> names = local.columnNames();
    List<String> found = List.of(table.columns());
    if (!found.equals(Stream.concat(Stream.of("index"), names.stream()).toList())) {
      throw new AssertionError("the columns should be index and " + names + ", not " + found);
    }
    List<List<String>> labels = new ArrayList<>();
    double[][] numbers = new double[names.size()][];
    for (int i = 0; i < numbers.length; i++) {
      boolean holdsLabels = local.holdsLabels(names.get(i));
      labels.add(holdsLabels ? local.labels(names.get(i)) : List.of());
      numbers[i] = holdsLabels ? null : local.numbers(names.get(i));
    }
    int realization = names.indexOf("realization");
    int count = local.rowCount();
    int first = realization < 0 ? 0 : (int) numbers[realization][0];
    int nodes =
        realization < 0 ? count : count / ((int) numbers[realization][count - 1] - first + 1);
    boolean[] seen = new boolean[count];
    int rows = 0;
    double largest = 0;
    for (Iterator<Row> each = table.toLocalIterator(); each.hasNext(); rows++) {
      Row row = each.next();
      long index = row.getLong(0);
      long position =
          index + (realization < 0 ? 0 : (long) (row.getInt(1 + realization) - first) * nodes);
      if (index < 0 || index >= nodes || position >= count || seen[(int) position]) {
        throw new AssertionError("a row too many: " + row);
      }
      seen[(int) position] = true;
      for (int i = 0; i < numbers.length; i++) {
        Object expected =
            numbers[i] == null
                ? labels.get(i).get((int) position)
                : (Object) numbers[i][(int) position];
        double difference = difference(expected, row.get(1 + i));
        if (!(difference <= TOLERANCE)) {
          throw new AssertionError(names.get(i) + " should be " + expected + " in " + row);
        }
        largest = Math.max(largest, difference);
      }
    }
    if (rows != count) {
      throw new AssertionError("the result has " + rows + " of " + count + " rows");
    }
    return largest;
  }

  private static double difference(Object expected, Object actual) {
    if (expected.equals("") || expected.equals(Double.NaN)) {
      return actual == null ? 0 : 1;
    }
    if (expected instanceof Double number && actual instanceof Number other) {
      return Math.abs(other.doubleValue() - number) / Math.max(1, Math.abs(number));
    }
    return expected.equals(actual) ? 0 : 1;
  }
}
