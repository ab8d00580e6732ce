package org.ikrige.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.ikrige.BackendUnavailableException;
import org.ikrige.Report;
import org.ikrige.formats.text.InputException;
import org.ikrige.job.input.TargetWindow;
import org.ikrige.job.product.Computation;
import org.ikrige.job.product.SequentialSimulation;
import org.ikrige.job.product.Slice;
import org.ikrige.job.run.Pipeline;
import org.ikrige.job.run.PlannedJob;

/** Divides a job's unfinished work into tasks, and runs them on the cluster. */
final class JobTasks implements AutoCloseable {
  private final JavaSparkContext spark;
  private final EngineSettings settings;
  private final PartitionWriter writer;
  private final List<PartitionWriter.Task> tasks = new ArrayList<>();
  private final List<Broadcast<?>> broadcasts = new ArrayList<>();

  /** Broadcasts the computation. */
  JobTasks(
      SparkContext context,
      EngineSettings settings,
      Computation<?, ?> computation,
      RunFolder run,
      CompressionCodecName codec) {
    spark = JavaSparkContext.fromSparkContext(context);
    this.settings = settings;
    Broadcast<SerializableConfiguration> hadoop =
        spark.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
    broadcasts.add(hadoop);
    writer = new PartitionWriter(broadcast(computation), hadoop, run.path(), codec);
  }

  private BroadcastValue broadcast(Serializable value) {
    BroadcastValue sent = BroadcastValue.of(spark.sc(), Serialization.toBytes(value), settings);
    broadcasts.add(sent.bytes());
    return sent;
  }

  /**
   * Runs a short task for each core. A folder that is not shared, or a back end that cannot run,
   * then gives one clear message before any work is done.
   */
  void probe() throws IOException {
    PartitionWriter own = writer;
    List<Integer> cores = Collections.nCopies(spark.defaultParallelism(), 0);
    for (byte[] result : collect(new ArrayList<>(cores), unused -> own.probe())) {
      if (result.length > 0) {
        Exception failure = Serialization.fromBytes(result, Exception.class);
        if (failure instanceof IllegalArgumentException) {
          throw new InputException("on an executor", String.valueOf(failure.getMessage()));
        }
        if (failure instanceof BackendUnavailableException) {
          throw new BackendUnavailableException("on an executor: " + failure.getMessage());
        }
        throw new IOException("on an executor: " + failure.getMessage(), failure);
      }
    }
  }

  /**
   * Adds tasks for all that some partitions leave out. Each window of targets is broadcast by
   * itself, so an executor fetches only those that it works on.
   *
   * @param finished in order
   * @param asked the number of partitions of the whole job, or 0 for the default
   */
  void addUnfinished(PlannedJob job, Pipeline<?, ?> pipeline, List<Partition> finished, int asked) {
    double size = (double) job.computation().size();
    long rowsEach = job.computation() instanceof SequentialSimulation each ? each.nodes() : 1;
    int partitions = PartitionCount.of(spark.sc(), asked, size * (double) rowsEach);
    pipeline.forEachSlice(
        job.targets(),
        0,
        whole -> {
          List<Slice> gaps = gaps(whole, finished);
          TargetWindow targets = whole.window();
          BroadcastValue window = targets == null || gaps.isEmpty() ? null : broadcast(targets);
          for (Slice gap : gaps) {
            int count = (int) Math.ceil((double) (gap.to() - gap.from()) / size * partitions);
            for (Slice slice : pipeline.split(gap, count)) {
              tasks.add(new PartitionWriter.Task(new Partition(slice.from(), slice.to()), window));
            }
          }
        });
  }

  private static List<Slice> gaps(Slice whole, List<Partition> finished) {
    List<Slice> gaps = new ArrayList<>();
    long from = whole.from();
    for (Partition done : finished) {
      if (done.from() > from && done.from() < whole.to()) {
        gaps.add(new Slice(whole.window(), from, done.from()));
      }
      from = done.from() < whole.to() ? Math.max(from, done.to()) : from;
    }
    if (from < whole.to()) {
      gaps.add(new Slice(whole.window(), from, whole.to()));
    }
    return gaps;
  }

  List<Partition> partitions() {
    return tasks.stream().map(PartitionWriter.Task::partition).toList();
  }

  /** Runs the tasks, and returns the engine's report of each. */
  List<Report> run() throws IOException {
    List<byte[]> arguments = new ArrayList<>();
    tasks.forEach(task -> arguments.add(Serialization.toBytes(task)));
    return collect(arguments, writer::write).stream()
        .map(report -> Serialization.fromBytes(report, Report.class))
        .toList();
  }

  /** Runs a task for each argument. */
  private <T> List<byte[]> collect(
      List<T> arguments, org.apache.spark.api.java.function.Function<T, byte[]> task)
      throws IOException {
    try {
      return collectOrFail(spark.parallelize(arguments, arguments.size()).map(task));
    } catch (SparkException e) {
      Throwable cause = e.getCause() != null ? e.getCause() : e;
      if (cause instanceof IllegalArgumentException) {
        throw new InputException("on an executor", String.valueOf(cause.getMessage()));
      }
      String reason =
          cause instanceof IOException
                  || cause instanceof UncheckedIOException
                  || cause instanceof SparkException
              ? String.valueOf(cause.getMessage())
              : cause.toString();
      throw new IOException("a Spark task failed: " + reason.lines().findFirst().orElse(""), e);
    }
  }

  /** Declares the checked exception that Scala throws without declaring it. */
  private static List<byte[]> collectOrFail(JavaRDD<byte[]> results) throws SparkException {
    return results.collect();
  }

  /** Frees the executors' copies of the broadcasts. */
  @Override
  public void close() {
    if (!spark.sc().isStopped()) {
      broadcasts.forEach(broadcast -> broadcast.unpersist(false));
    }
  }
}
