package org.ikrige.spark;

import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.text.InputException;

/** A table's folder on any of Hadoop's file systems. It is replaced only by a complete one. */
final class ParquetFolder {
  private static final String SUCCESS_MARKER = "_SUCCESS";

  private final FileSystem files;
  private final Path path;
  private final boolean overwrites;

  /** Checks the place before any work is done. */
  ParquetFolder(FileSystem files, Path path, boolean overwrites) throws IOException {
    this.files = files;
    this.path = path;
    this.overwrites = overwrites;
    checkFree();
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
          entry.isFile() && ((isPart && name.endsWith(".parquet")) || name.equals(SUCCESS_MARKER));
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
   * Checks, from the footers, that a staged folder holds every row. A count by Spark would also see
   * files on the executors' own disks.
   */
  void checkRows(Path staged, long expected) throws IOException {
    long found = 0;
    for (FileStatus entry : files.listStatus(staged, file -> file.getName().endsWith(".parquet"))) {
      try (ParquetFileReader reader =
          ParquetFileReader.open(HadoopInputFile.fromStatus(entry, files.getConf()))) {
        found += reader.getRecordCount();
      }
    }
    if (found != expected) {
      throw new IOException(
          this
              + ": the driver finds "
              + found
              + " of the "
              + expected
              + " rows that the executors wrote, so nothing was replaced; name an --output on"
              + " storage that the driver and all executors share");
    }
  }

  /** Puts a staged folder in place. If that fails, both it and the earlier result are kept. */
  void replaceWith(Path staged) throws IOException {
    try {
      files.create(new Path(staged, SUCCESS_MARKER)).close();
      checkFree();
      replace(staged);
    } catch (IOException | InputException e) {
      throw new IOException(e.getMessage() + "; the new result is kept in " + shown(staged), e);
    }
  }

  /** Hadoop cannot rename over a folder, so the earlier one is moved away first. */
  private void replace(Path staged) throws IOException {
    if (!files.exists(path)) {
      rename(staged, path);
      return;
    }
    Path earlier = path.suffix("." + UUID.randomUUID() + ".ikrige.old");
    rename(path, earlier);
    try {
      rename(staged, path);
    } catch (IOException e) {
      throw new IOException(
          e.getMessage() + "; the earlier result is in " + shown(restore(earlier)), e);
    }
    try {
      files.delete(earlier, true);
    } catch (IOException e) {
      // The new result is in place, and a copy of the earlier one does no harm.
    }
  }

  /** Returns where the earlier result is after an attempt to give it its name back. */
  private Path restore(Path earlier) {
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
  public String toString() {
    return shown(path);
  }

  /** Returns a path as messages show it, with no scheme if it is local. */
  static String shown(Path path) {
    return path.toUri().getScheme().equals("file") ? path.toUri().getPath() : path.toString();
  }
}
