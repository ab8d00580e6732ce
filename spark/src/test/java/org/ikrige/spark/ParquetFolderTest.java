package org.ikrige.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.function.BiPredicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An earlier result of 5 rows is replaced by one of 40, on storage that misbehaves. */
class ParquetFolderTest {
  private static final SparkSession SPARK = LocalSpark.session();

  /** Local files, but some tasks see another disk than the driver, and some renames fail. */
  public static final class FaultyFileSystem extends RawLocalFileSystem {
    static volatile int unsharedPartitions;
    static volatile BiPredicate<String, String> refused = (from, to) -> false;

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
      TaskContext task = TaskContext.get();
      return task != null && task.partitionId() < unsharedPartitions
          ? new File(file.getPath().replace("driver-disk", "executor-disk"))
          : file;
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
      return !refused.test(from.getName(), to.getName()) && super.rename(from, to);
    }
  }

  @TempDir File root;
  private File disk;

  @BeforeEach
  void writeEarlierResult() throws IOException {
    disk = new File(root, "driver-disk");
    write(5);
  }

  @AfterEach
  void mendStorage() {
    FaultyFileSystem.unsharedPartitions = 0;
    FaultyFileSystem.refused = (from, to) -> false;
  }

  private void write(int rows) throws IOException {
    Configuration configuration = SPARK.sparkContext().hadoopConfiguration();
    configuration.set("fs.faulty.impl", FaultyFileSystem.class.getName());
    String name = "faulty://" + disk.toURI().getPath() + "/r.parquet";
    try (ParquetFolder folder = new ParquetFolder(name, true, configuration)) {
      folder.write(SPARK.range(0, rows, 1, 2).toDF(), rows);
    }
  }

  private long rowsOf(String ending) {
    File[] found = disk.listFiles((parent, name) -> name.endsWith(ending));
    assertThat(found).hasSize(1);
    return SPARK.read().parquet(found[0].getPath()).count();
  }

  @Test
  void soundStorageKeepsOnlyTheNewResult() throws IOException {
    write(40);
    assertThat(disk.list()).containsExactly("r.parquet");
    assertThat(rowsOf("r.parquet")).isEqualTo(40);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void rowsThatTheDriverCannotSeeReplaceNothing(int unshared) {
    FaultyFileSystem.unsharedPartitions = unshared;
    assertThatIOException()
        .isThrownBy(() -> write(40))
        .withMessageContainingAll("finds " + (40 - 20 * unshared) + " of the 40 rows", "share");
    assertThat(disk.list()).containsExactly("r.parquet");
    assertThat(rowsOf("r.parquet")).isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"r.parquet", ".ikrige.part"})
  void aFailedRenameLeavesTheEarlierResultAndKeepsTheNewOne(String stuck) {
    FaultyFileSystem.refused = (from, to) -> from.endsWith(stuck);
    assertThatIOException()
        .isThrownBy(() -> write(40))
        .withMessageMatching(".*cannot be renamed.*the new result is kept in .*\\.ikrige\\.part");
    assertThat(rowsOf("r.parquet")).isEqualTo(5);
    assertThat(rowsOf(".ikrige.part")).isEqualTo(40);
  }

  @Test
  void anEarlierResultThatCannotGoBackIsNamed() {
    FaultyFileSystem.refused = (from, to) -> to.equals("r.parquet");
    assertThatIOException()
        .isThrownBy(() -> write(40))
        .withMessageMatching(".*the earlier result is in .*\\.ikrige\\.old; the new result.*");
    assertThat(rowsOf(".ikrige.old")).isEqualTo(5);
    assertThat(rowsOf(".ikrige.part")).isEqualTo(40);
  }
}
