package org.ikrige.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.ikrige.formats.text.InputException;

/**
 * The folder {@code OUTPUT.ikrige.part}, with a {@link RunFolder} for each unfinished run. Runs
 * never mix their files, and one that is started without {@code --resume} by mistake loses nothing.
 */
record StagingFolder(FileSystem files, Path path) {
  static StagingFolder of(FileSystem files, Path output) {
    return new StagingFolder(files, output.suffix(".ikrige.part"));
  }

  RunFolder newRun() {
    return new RunFolder(files, new Path(path, UUID.randomUUID().toString()));
  }

  /** Returns the earlier runs that have a checkpoint. */
  List<RunFolder> runs() throws IOException {
    List<RunFolder> runs = new ArrayList<>();
    if (files.exists(path)) {
      for (FileStatus entry : files.listStatus(path)) {
        RunFolder run = new RunFolder(files, entry.getPath());
        if (entry.isDirectory() && run.checkpoint().isPresent()) {
          runs.add(run);
        }
      }
    }
    return runs;
  }

  /**
   * Returns the run with the same inputs that came furthest, or nothing if there is no run at all.
   */
  Optional<RunFolder> runToResume(String digest) throws IOException {
    List<RunFolder> runs = runs();
    RunFolder furthest = null;
    long most = -1;
    for (RunFolder run : runs) {
      long done = Partition.total(run.finished(List.of()));
      if (run.checkpoint().orElseThrow().digest().equals(digest) && done > most) {
        furthest = run;
        most = done;
      }
    }
    if (furthest == null && !runs.isEmpty()) {
      throw new InputException(
          toString(),
          "the job, its data or its options have changed since; restore them, or leave out --resume to start again");
    }
    return Optional.ofNullable(furthest);
  }

  /** Removes one run, and the folder itself if that was the last. */
  void remove(RunFolder run) throws IOException {
    files.delete(run.path(), true);
    if (files.exists(path) && files.listStatus(path).length == 0) {
      files.delete(path, false);
    }
  }

  /** Removes every run, once one of them has put its result in place. */
  void removeAll() throws IOException {
    files.delete(path, true);
  }

  @Override
  public String toString() {
    return ParquetFolder.shown(path);
  }
}
