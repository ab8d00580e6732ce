package org.ikrige.spark;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.TaskContext;

/** Local files, but tasks may see another disk than the driver does, and renames may fail. */
public final class FaultyFileSystem extends RawLocalFileSystem {
  /** Chooses the paths that tasks find on a disk of their own. */
  static volatile Predicate<String> unshared = path -> false;

  /** Chooses, by the two names, the renames that fail. */
  static volatile BiPredicate<String, String> refused = (from, to) -> false;

  static void repair() {
    unshared = path -> false;
    refused = (from, to) -> false;
  }

  static String uri(java.nio.file.Path path) {
    LocalSpark.session()
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.faulty.impl", FaultyFileSystem.class.getName());
    return "faulty://" + path.toUri().getPath();
  }

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
  }

  @Override
  public String getScheme() {
    return "faulty";
  }

  @Override
  public File pathToFile(Path path) {
    File file = super.pathToFile(path);
    return TaskContext.get() != null && unshared.test(file.getPath())
        ? new File(file.getPath().replace("driver-disk", "executor-disk"))
        : file;
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (unshared.test(to.toString())) {
      Files.createDirectories(pathToFile(to).toPath().getParent());
    }
    return !refused.test(from.getName(), to.getName()) && super.rename(from, to);
  }
}
