package org.ikrige.spark;

import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.text.InputException;

/** A result on any of Hadoop's file systems. It takes its name only when it is whole. */
final class ParquetFolder implements AutoCloseable {
  private final FileSystem files;
  private final Path path;
  private final Path partial;
  private final Path earlier;
  private final boolean overwrites;
  private final Configuration configuration;

  /** Whether the partial folder is whole, and so is never removed. */
  private boolean finished;

  /** Checks the place before any work is done. */
  ParquetFolder(String name, boolean overwrites, Configuration configuration) {
    this.overwrites = overwrites;
    this.configuration = configuration;
    try {
      Path given = new Path(name);
      files = given.getFileSystem(configuration);
      path = files.makeQualified(given);
      checkFree();
      if (!files.exists(path.getParent()) && files.getScheme().equals("file")) {
        throw new InputException(name, "its folder does not exist; create it first");
      }
      String unique = "." + UUID.randomUUID();
      partial = path.suffix(unique + ".ikrige.part");
      earlier = path.suffix(unique + ".ikrige.old");
      if (!files.mkdirs(partial)) {
        throw new InputException(name, "cannot be written");
      }
      // So that Hadoop removes it when a signal ends the JVM.
      files.deleteOnExit(partial);
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(name, "cannot be written: " + e.getMessage());
    }
  }

  /** The name of a job's result, with {@code .parquet} in place of its extensions. */
  static String beside(java.nio.file.Path result) {
    if (Destination.isSystemDevice(result)) {
      throw new InputException(result, "Spark writes a folder, not a device; give --output");
    }
    String stem = String.valueOf(result.getFileName()).replaceFirst("(?i)(\\.[^.]*)?(\\.gz)?$", "");
    return new Path(result.toAbsolutePath().resolveSibling(stem + ".parquet").toUri()).toString();
  }

  private void checkFree() throws IOException {
    if (!files.exists(path)) {
      return;
    }
    boolean isResult = !path.isRoot();
    for (FileStatus entry : files.listStatus(path)) {
      String name = entry.getPath().getName();
      boolean isPart = name.startsWith("part-") || !entry.getPath().getParent().equals(path);
      isResult &=
          entry.isFile() && ((isPart && name.endsWith(".parquet")) || name.equals("_SUCCESS"));
    }
    if (!isResult) {
      throw new InputException(
          toString(), "exists, and is not a Parquet result; name another --output");
    }
    if (!overwrites) {
      throw new InputException(toString(), "exists; add --overwrite, or name another --output");
    }
  }

  /**
   * Writes the rows, and puts them in place once the driver has seen them all.
   *
   * @param count how many rows there must be
   */
  void write(Dataset<Row> rows, long count) throws IOException {
    // Estimates hardly repeat, and trying a dictionary for each of their columns is slow.
    rows.write()
        .mode("append")
        .option("parquet.enable.dictionary", false)
        .option("parquet.enable.dictionary#x", true)
        .option("parquet.enable.dictionary#y", true)
        .option("parquet.enable.dictionary#z", true)
        .parquet(partial.toString());
    long found = countRows();
    if (found != count) {
      throw new IOException(
          this
              + ": the driver finds "
              + found
              + " of the "
              + count
              + " rows that the executors wrote, so nothing was replaced; name an --output on"
              + " storage that the driver and all executors share");
    }
    finished = true;
    files.cancelDeleteOnExit(partial);
    try {
      checkFree();
      replace();
    } catch (IOException | InputException e) {
      throw new IOException(e.getMessage() + "; the new result is kept in " + shown(partial), e);
    }
  }

  /** Reads the footers on the driver. A count by Spark would see the executors' own disks. */
  private long countRows() throws IOException {
    long count = 0;
    for (FileStatus entry : files.listStatus(partial)) {
      if (entry.isFile() && entry.getPath().getName().endsWith(".parquet")) {
        try (ParquetFileReader reader =
            ParquetFileReader.open(HadoopInputFile.fromStatus(entry, configuration))) {
          count += reader.getRecordCount();
        }
      }
    }
    return count;
  }

  /**
   * Hadoop cannot rename over a folder, so the earlier one is set aside until the new one is in.
   */
  private void replace() throws IOException {
    if (!files.exists(path)) {
      rename(partial, path);
      return;
    }
    rename(path, earlier);
    try {
      rename(partial, path);
    } catch (IOException e) {
      throw new IOException(e.getMessage() + "; the earlier result is in " + shown(restore()), e);
    }
    try {
      files.delete(earlier, true);
    } catch (IOException e) {
      // The new result is in place, and a copy of the earlier one does no harm.
    }
  }

  /** Returns where the earlier result is after an attempt to give it its name back. */
  private Path restore() {
    try {
      rename(earlier, path);
      return path;
    } catch (IOException e) {
      return earlier;
    }
  }

  private void rename(Path from, Path to) throws IOException {
    String failure = shown(from) + ": cannot be renamed to " + shown(to);
    boolean renamed;
    try {
      // Hadoop would move one folder into the other.
      renamed = !files.exists(to) && files.rename(from, to);
    } catch (IOException e) {
      throw new IOException(failure + ": " + e.getMessage(), e);
    }
    if (!renamed) {
      throw new IOException(failure);
    }
  }

  @Override
  public void close() throws IOException {
    if (!finished) {
      files.delete(partial, true);
      files.cancelDeleteOnExit(partial);
    }
  }

  @Override
  public String toString() {
    return shown(path);
  }

  private static String shown(Path path) {
    return path.toUri().getScheme().equals("file") ? path.toUri().getPath() : path.toString();
  }
}
