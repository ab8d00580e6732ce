package org.ikrige.spark;

import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;
import org.ikrige.job.product.Part;
import org.ikrige.job.run.Pipeline;
import org.jspecify.annotations.Nullable;

/** The files of one partition, under temporary names until {@link #publish}. */
final class PartitionFiles implements Pipeline.Outlet, Closeable {
  private final RunFolder run;
  private final Partition partition;
  private final CompressionCodecName codec;
  private final Map<String, ParquetTableWriter> tables = new LinkedHashMap<>();

  /** The final name of each temporary file, in the order in which they are published. */
  private final Map<Path, Path> names = new LinkedHashMap<>();

  private @Nullable DataOutputStream totals;

  PartitionFiles(RunFolder run, Partition partition, CompressionCodecName codec) {
    this.run = run;
    this.partition = partition;
    this.codec = codec;
  }

  void openTable(String table, TableSchema schema) throws IOException {
    Path file = temporaryFor(run.rows(table, partition));
    tables.put(table, new ParquetTableWriter(run.files(), file, schema, codec));
  }

  /** Call this after the tables are opened: the totals mark the partition as finished. */
  void openTotals() throws IOException {
    totals = run.files().create(temporaryFor(run.totals(partition)));
  }

  private Path temporaryFor(Path name) {
    Path temporary = run.newTemporary();
    names.put(temporary, name);
    return temporary;
  }

  @Override
  public TableSink sink(String table) {
    return Objects.requireNonNull(tables.get(table));
  }

  @Override
  public void accept(Part part) {
    try {
      part.write(Objects.requireNonNull(totals));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  void publish() throws IOException {
    for (ParquetTableWriter table : tables.values()) {
      table.finish();
    }
    closeStreams();
    for (Map.Entry<Path, Path> file : names.entrySet()) {
      run.publish(file.getKey(), file.getValue());
    }
    names.clear();
  }

  private void closeStreams() throws IOException {
    try (DataOutputStream unused = totals) {
      for (ParquetTableWriter table : tables.values()) {
        table.close();
      }
    } finally {
      tables.clear();
      totals = null;
    }
  }

  /** Removes what has not been published. */
  @Override
  public void close() throws IOException {
    try {
      closeStreams();
    } finally {
      for (Path temporary : names.keySet()) {
        run.files().delete(temporary, false);
      }
    }
  }
}
