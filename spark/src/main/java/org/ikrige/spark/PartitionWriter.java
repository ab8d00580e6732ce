package org.ikrige.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.ikrige.BackendUnavailableException;
import org.ikrige.Monitor;
import org.ikrige.Report;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.job.input.TargetWindow;
import org.ikrige.job.product.Slice;
import org.ikrige.job.run.Pipeline;
import org.jspecify.annotations.Nullable;

/**
 * What a job's tasks do on the executors: compute a partition, and write it to the run's folder.
 * Arguments and results travel as bytes, which any of Spark's serializers can send.
 *
 * @param folder the path of the {@link RunFolder}
 */
record PartitionWriter(
    BroadcastValue computation,
    Broadcast<SerializableConfiguration> hadoop,
    Path folder,
    CompressionCodecName codec)
    implements Serializable {
  /**
   * The argument of one task.
   *
   * @param window holds the partition's targets; null for realizations
   */
  record Task(Partition partition, @Nullable BroadcastValue window) implements Serializable {}

  private RunFolder openFolder() throws IOException {
    RunFolder run = new RunFolder(RunFolder.fileSystem(folder, hadoop.value().value()), folder);
    run.checkShared();
    return run;
  }

  /** Returns the exception with which every task would fail here, or no bytes if there is none. */
  byte[] probe() {
    try {
      RunFolder run = openFolder();
      Path file = run.newTemporary();
      run.files().create(file).close();
      run.files().delete(file, false);
      computation.pipeline();
      return new byte[0];
    } catch (IOException e) {
      return Serialization.toBytes(new IOException(e.getMessage()));
    } catch (BackendUnavailableException | IllegalArgumentException e) {
      return Serialization.toBytes(e);
    }
  }

  /** Runs a {@link Task}, and returns the engine's report. */
  byte[] write(byte[] argument) throws IOException {
    Task task = Serialization.fromBytes(argument, Task.class);
    Partition partition = task.partition();
    BroadcastValue window = task.window();
    Slice slice =
        new Slice(
            window == null ? null : window.value(ExecutorCache.TARGET_WINDOWS, TargetWindow.class),
            partition.from(),
            partition.to());
    Pipeline<?, ?> pipeline = computation.pipeline();
    try (PartitionFiles files = new PartitionFiles(openFolder(), partition, codec)) {
      for (Map.Entry<String, TableSchema> table : pipeline.tables().entrySet()) {
        if (pipeline.isStreamed(table.getKey())) {
          files.openTable(table.getKey(), table.getValue());
        }
      }
      files.openTotals();
      Report report = pipeline.run(slice, files, new TaskMonitor(TaskContext.get())).orElseThrow();
      files.publish();
      return Serialization.toBytes(report);
    }
  }

  /** Stops the engine when Spark kills the task. */
  private record TaskMonitor(TaskContext task) implements Monitor {
    @Override
    public void progress(long done, long total) {}

    @Override
    public boolean isCancelled() {
      return task.isInterrupted();
    }
  }
}
