package org.ikrige.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ikrige.spark.TestJob.FINE_GRID;
import static org.ikrige.spark.TestJob.GRID;
import static org.ikrige.spark.TestJob.OUTPUT;
import static org.ikrige.spark.TestJob.SPARK;
import static org.ikrige.spark.TestJob.TONNAGE;
import static org.ikrige.spark.TestJob.VALUES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An earlier result of 600 rows is to be replaced by one of 30,000, on storage that fails. */
class StorageFailureTest {
  private static final String KEYS = VALUES + FINE_GRID + "density = 2\n" + OUTPUT + TONNAGE;

  @TempDir Path folder;
  private TestJob job;
  private Path disk;
  private Path result;

  @BeforeEach
  void writeEarlierResult() throws IOException {
    job = new TestJob(folder);
    disk = Files.createDirectory(folder.resolve("driver-disk"));
    result = disk.resolve("r.parquet");
    job.write(VALUES + GRID + OUTPUT);
    assertThat(submit("--partitions", "1")).isZero();
    job.write(KEYS);
  }

  @AfterEach
  void repairStorage() {
    FaultyFileSystem.repair();
  }

  private int submit(String... options) {
    return job.submit(
        Stream.concat(
                Stream.of(
                    "--output", FaultyFileSystem.uri(result), "--overwrite", "--partitions", "4"),
                Stream.of(options))
            .toArray(String[]::new));
  }

  private List<Path> find(String pattern) throws IOException {
    try (Stream<Path> files = Files.walk(disk)) {
      return files.filter(file -> file.toString().matches(".*" + pattern)).sorted().toList();
    }
  }

  private long rowsOf(String pattern) throws IOException {
    assertThat(find(pattern)).hasSize(1);
    return SPARK.read().parquet(find(pattern).get(0).toString()).count();
  }

  @Test
  void aFolderThatIsNotSharedIsFoundBeforeTheWork() throws IOException {
    FaultyFileSystem.unshared = path -> true;
    assertThat(submit()).isEqualTo(1);
    assertThat(job.err()).hasLineCount(1).contains("on an executor", "not visible", "share");
    assertThat(folder.resolve("executor-disk")).doesNotExist();
    assertThat(disk.toFile().list()).containsExactly("r.parquet");
    assertThat(rowsOf("r.parquet")).isEqualTo(600);
  }

  @Test
  void rowsThatTheDriverCannotSeeReplaceNothing() throws IOException {
    FaultyFileSystem.unshared = path -> path.matches(".*/result/part-0+-.*");
    assertThat(submit()).isEqualTo(1);
    assertThat(job.err()).contains("of the 30000 rows", "share");
    assertThat(rowsOf("r.parquet")).isEqualTo(600);
    assertThat(folder.resolve("tonnes.csv")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"r.parquet", "result"})
  void aFailedRenameKeepsBothResultsAndCanBeResumed(String stuck) throws IOException {
    FaultyFileSystem.refused = (from, to) -> from.equals(stuck);
    assertThat(submit()).isEqualTo(1);
    assertThat(job.err())
        .containsPattern("cannot be renamed.*the new result is kept in .*/result;");
    assertThat(rowsOf("r.parquet")).isEqualTo(600);
    assertThat(rowsOf("/result")).isEqualTo(30_000);

    FaultyFileSystem.repair();
    assertThat(submit("--resume")).as(job::err).isZero();
    assertThat(job.out()).contains("Computed 1 partition");
    assertThat(rowsOf("r.parquet")).isEqualTo(30_000);
  }

  @Test
  void anEarlierResultThatCannotGoBackIsNamed() throws IOException {
    FaultyFileSystem.refused = (from, to) -> to.equals("r.parquet");
    assertThat(submit()).isEqualTo(1);
    assertThat(job.err()).containsPattern("the earlier result is in .*\\.ikrige\\.old; the new");
    assertThat(rowsOf("\\.ikrige\\.old")).isEqualTo(600);
    assertThat(rowsOf("/result")).isEqualTo(30_000);
  }

  /** Leaves four partitions, of which the second has no rows and the last has no totals. */
  private void stopMidway() throws IOException {
    FaultyFileSystem.refused = (from, to) -> from.equals("r.parquet");
    assertThat(submit()).isEqualTo(1);
    assertThat(job.err()).contains("--resume");
    FaultyFileSystem.repair();
    Files.delete(find("/result/part-.*").get(1));
    Files.delete(find("/totals/part-.*").get(3));
  }

  @Test
  void resumingComputesOnlyTheUnfinishedPartitionsWithTheStoredPlan() throws IOException {
    job.write("", KEYS);
    stopMidway();
    FileTime old = FileTime.fromMillis(1_000_000_000_000L);
    for (Path file : find("/result/part-.*")) {
      Files.setLastModifiedTime(file, old);
    }
    assertThat(
            job.submit(
                "--output", result.toString(), "--overwrite", "--resume", "--partitions", "7"))
        .as(job::err)
        .isZero();

    assertThat(job.out()).contains("Resumed after").doesNotContain("leave out", "Fitted");
    assertThat(folder.resolve("result.job.toml")).content().contains("[[model]]");
    assertThat(find("/part-.*"))
        .filteredOn(file -> file.toFile().lastModified() == old.toMillis())
        .hasSize(2);
    assertThat(disk.toFile().list()).containsExactly("r.parquet");
    job.assertLocalTable("result", result);
    job.assertLocalFiles("tonnes.csv");
  }

  @Test
  void changedDataAreNotResumedAndANewRunRemovesTheOldOne() throws IOException {
    stopMidway();
    Files.writeString(
        folder.resolve("samples.csv"), "1,1,0.5,sand,north,0\n", StandardOpenOption.APPEND);
    assertThat(submit("--resume")).isEqualTo(2);
    assertThat(job.err()).contains("have changed since");

    assertThat(submit()).isZero();
    assertThat(job.err()).contains("starting again");
    assertThat(disk.toFile().list()).containsExactly("r.parquet");
    job.assertLocalTable("result", result);
  }

  @Test
  void aTaskThatFailsGivesOneLine() {
    FaultyFileSystem.refused = (from, to) -> to.startsWith("part-");
    assertThat(submit()).isEqualTo(1);
    assertThat(job.err()).hasLineCount(1).contains("a Spark task failed", "cannot be renamed");
  }
}
