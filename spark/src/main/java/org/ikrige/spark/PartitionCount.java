package org.ikrige.spark;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;

/** Chooses how many partitions a result is divided into. */
final class PartitionCount {
  /** A lost task of this many rows costs seconds, and its Parquet file is still a large one. */
  private static final double ROWS_PER_PARTITION = 4e6;

  private static final int MOST_PARTITIONS = 100_000;
  private static final int PARTITIONS_PER_SLOT = 3;

  private PartitionCount() {}

  /**
   * Returns the count that was asked for, or with 0 the one that suits the cluster and the rows.
   */
  static int of(SparkContext spark, int asked, double rows) {
    return asked > 0 ? asked : of(spark.getConf(), spark.defaultParallelism(), rows);
  }

  /** Takes the cores of the executors that have registered, of which there may be none yet. */
  static int of(SparkConf settings, int registeredCores, double rows) {
    double slots =
        settings.contains("spark.default.parallelism")
            ? settings.getInt("spark.default.parallelism", 1)
            : Math.floor(
                (double) Math.max(registeredCores, configuredCores(settings))
                    / settings.getDouble("spark.task.cpus", 1));
    double forSlots = PARTITIONS_PER_SLOT * Math.max(1, slots);
    return (int)
        Math.min(MOST_PARTITIONS, Math.max(forSlots, Math.ceil(rows / ROWS_PER_PARTITION)));
  }

  /** Returns the cores that the application has asked for, or 0 if its settings do not say. */
  private static long configuredCores(SparkConf settings) {
    if (settings.get("spark.master", "").matches("local(\\[.*)?")) {
      return 0;
    }
    long executors = settings.getLong("spark.executor.instances", 0);
    if (settings.getBoolean("spark.dynamicAllocation.enabled", false)) {
      for (String limit : List.of("minExecutors", "initialExecutors", "maxExecutors")) {
        long count = settings.getLong("spark.dynamicAllocation." + limit, 0);
        // The largest int is Spark's way to say that there is no limit.
        executors = count < Integer.MAX_VALUE ? Math.max(executors, count) : executors;
      }
    }
    // Only the standalone master applies spark.cores.max, and it gives all that it may.
    long most = settings.getLong("spark.cores.max", 0);
    return most > 0 && settings.get("spark.master", "").startsWith("spark:")
        ? most
        : executors * settings.getLong("spark.executor.cores", 1);
  }

  static int checked(int count) {
    if (count < 1) {
      throw new IllegalArgumentException(
          "the number of partitions must be at least 1, but is " + count);
    }
    return count;
  }
}
