package org.ikrige.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.ikrige.formats.text.InputException;
import org.ikrige.job.product.Part;

/**
 * The unfinished files of one run, on storage that the driver and the executors share.
 *
 * <pre>
 * checkpoint                   the digest of the inputs, and the plan
 * TABLE/part-FROM-TO.parquet   the rows of a partition
 * totals/part-FROM-TO          its parts of the gathered products; written last
 * temporary/                   files that tasks are still writing
 * </pre>
 *
 * <p>The names record where the partitions were cut. A file gets its name only when it is complete,
 * so a task may safely run twice.
 */
record RunFolder(FileSystem files, Path path) {
  /** Changes with the layout of the folder. */
  private static final String FORMAT = "ikrige spark checkpoint 1";

  private static final String TOTALS = "totals";

  /** What a run that resumes must have in common with this one. */
  record Checkpoint(String digest, String plan) {}

  /**
   * Returns a path's file system. Local files get no checksum files, which could not be renamed
   * together with them; pages and parts have checksums of their own.
   */
  static FileSystem fileSystem(Path path, Configuration configuration) throws IOException {
    FileSystem files = path.getFileSystem(configuration);
    return files instanceof LocalFileSystem local ? local.getRaw() : files;
  }

  void create(Checkpoint checkpoint, List<String> tables) throws IOException {
    for (String folder : Stream.concat(tables.stream(), Stream.of(TOTALS)).toList()) {
      if (!files.mkdirs(new Path(path, folder))) {
        throw new IOException(this + ": cannot be written");
      }
    }
    Path temporary = newTemporary();
    try (OutputStream out = files.create(temporary)) {
      out.write(String.join("\n", FORMAT, checkpoint.digest(), checkpoint.plan()).getBytes(UTF_8));
    }
    publish(temporary, checkpointFile());
  }

  private Path checkpointFile() {
    return new Path(path, "checkpoint");
  }

  /** Returns nothing if the run never started, or another version of ikrige started it. */
  Optional<Checkpoint> checkpoint() throws IOException {
    if (!files.exists(checkpointFile())) {
      return Optional.empty();
    }
    try (InputStream in = files.open(checkpointFile())) {
      String[] lines = new String(in.readAllBytes(), UTF_8).split("\n", 3);
      return lines.length == 3 && lines[0].equals(FORMAT)
          ? Optional.of(new Checkpoint(lines[1], lines[2]))
          : Optional.empty();
    }
  }

  /** Checks, on an executor, that it sees the folder that the driver has made. */
  void checkShared() throws IOException {
    if (!files.exists(checkpointFile())) {
      throw new IOException(
          "the folder "
              + this
              + " is not visible; write the result to storage that the driver and"
              + " all executors share");
    }
  }

  Path table(String table) {
    return new Path(path, table);
  }

  Path rows(String table, Partition partition) {
    return new Path(table(table), partition.fileName() + ".parquet");
  }

  Path totals(Partition partition) {
    return new Path(new Path(path, TOTALS), partition.fileName());
  }

  Path newTemporary() {
    return new Path(new Path(path, "temporary"), UUID.randomUUID().toString());
  }

  /** Gives a complete file its name, unless another attempt at the same task has been first. */
  void publish(Path temporary, Path name) throws IOException {
    if (!files.exists(name) && !files.rename(temporary, name) && !files.exists(name)) {
      throw new IOException(
          ParquetFolder.shown(temporary) + ": cannot be renamed to " + ParquetFolder.shown(name));
    }
    files.delete(temporary, false);
  }

  /** Returns, in order, the partitions that have their totals and their rows of some tables. */
  List<Partition> finished(List<String> tables) throws IOException {
    List<Partition> finished = partitionsIn(TOTALS);
    for (String table : tables) {
      finished.retainAll(new HashSet<>(partitionsIn(table)));
    }
    return finished;
  }

  private List<Partition> partitionsIn(String folder) throws IOException {
    List<Partition> partitions = new ArrayList<>();
    if (files.exists(new Path(path, folder))) {
      for (FileStatus entry : files.listStatus(new Path(path, folder))) {
        Partition.ofFile(entry.getPath().getName()).ifPresent(partitions::add);
      }
    }
    partitions.sort(Comparator.comparingLong(Partition::from));
    return partitions;
  }

  /**
   * Removes the files of all other partitions, since the rest of the work may be cut differently.
   */
  void keepOnly(List<Partition> kept, List<String> tables) throws IOException {
    Set<Partition> wanted = new HashSet<>(kept);
    for (Partition partition : partitionsIn(TOTALS)) {
      if (!wanted.contains(partition)) {
        files.delete(totals(partition), false);
      }
    }
    for (String table : tables) {
      files.mkdirs(table(table));
      for (Partition partition : partitionsIn(table)) {
        if (!wanted.contains(partition)) {
          files.delete(rows(table, partition), false);
        }
      }
    }
  }

  /** Streams a partition's parts, in order. */
  void readTotals(Partition partition, Consumer<Part> parts) throws IOException {
    Path file = totals(partition);
    try (InputStream in = files.open(file)) {
      Part.readAll(in, files.getFileStatus(file).getLen(), parts);
    } catch (IOException e) {
      throw new IOException(
          ParquetFolder.shown(file)
              + ": cannot be read: "
              + InputException.reason(e)
              + "; remove it to have its partition computed again",
          e);
    }
  }

  @Override
  public String toString() {
    return ParquetFolder.shown(path);
  }
}
