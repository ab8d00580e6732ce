package org.ikrige.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ikrige.spark.TestJob.FINE_GRID;
import static org.ikrige.spark.TestJob.GRID;
import static org.ikrige.spark.TestJob.OUTPUT;
import static org.ikrige.spark.TestJob.ROCKS;
import static org.ikrige.spark.TestJob.SPARK;
import static org.ikrige.spark.TestJob.TONNAGE;
import static org.ikrige.spark.TestJob.VALUES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Row;
import org.ikrige.job.Job;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each product of a job on Spark equals that of a local run. */
class SubmitTest {
  private static final SparkConf SETTINGS = SPARK.sparkContext().conf();

  @TempDir Path folder;
  private TestJob job;

  @BeforeEach
  void writeSamples() throws IOException {
    job = new TestJob(folder);
  }

  @AfterEach
  void forgetSettings() {
    SETTINGS.remove(EngineSettings.BACKEND);
    SETTINGS.remove(EngineSettings.PRECISION);
  }

  private void assertLocalResult(String keys, String columns, String... options)
      throws IOException {
    job.write(keys);
    job.succeed(options);
    assertThat(job.assertLocalTable("result", folder.resolve("result.parquet")))
        .isEqualTo("struct<index:bigint,x:double,y:double," + columns + ">");
    assertNothingStaged();
  }

  private void assertRefused(String words, String keys, String... options) throws IOException {
    job.write(keys);
    assertThat(job.submit(options)).as(job::err).isEqualTo(2);
    assertThat(job.err()).hasLineCount(1).startsWith("ikrige: ").contains(words);
    assertNothingStaged();
  }

  private void assertNothingStaged() {
    assertThat(folder.toFile().list()).noneMatch(name -> name.contains(".ikrige."));
  }

  @Test
  void aGridWithStatisticsRunsOnTheBackEndThatIsSet() throws IOException {
    SETTINGS.set(EngineSettings.BACKEND, "lapack");
    assertLocalResult(
        VALUES + GRID + OUTPUT + "statistics = ['mean', 'pass', 'reason']\n",
        "cdf_0.3:double,cdf_0.6:double,mean:double,pass:int,reason:string");
    assertThat(job.out()).contains("result.parquet: ", "lapack on 1 thread");
    assertThat(job.err()).contains("too few samples");
  }

  @Test
  void tonnageAndLocalisedBlocksDoNotDependOnThePartitions() throws IOException {
    job.write(
        VALUES
            + FINE_GRID
            + "density = 2\n"
            + OUTPUT
            + TONNAGE
            + "[support]\nmethod = 'affine'\nratio = 0.7\n"
            + "[localisation]\nfile = 'blocks.csv'\nblocks_per_panel = [2, 1]\n");
    List<String> counts = new ArrayList<>();
    for (String partitions : List.of("1", "5")) {
      job.succeed("--partitions", partitions, "--overwrite", "--report", folder + "/page.html");
      assertThat(job.out()).contains("Computed " + partitions + " partition");
      counts.add(job.out().substring(job.out().indexOf("Solved")) + job.err());
      job.assertLocalFiles("tonnes.csv");
    }
    assertThat(counts.get(1)).isEqualTo(counts.get(0));
    job.assertLocalTable("result", folder.resolve("result.parquet"));
    assertThat(job.assertLocalTable("localisation", folder.resolve("result.localisation.parquet")))
        .isEqualTo("struct<index:bigint,x:double,y:double,grade:double>");
    job.runLocally(folder.resolve("local.html"));
    assertThat(figures("page.html")).isEqualTo(figures("local.html")).contains("corrections");
  }

  /** Returns a report's data, up to the messages and the times at their end. */
  private String figures(String page) throws IOException {
    String text = Files.readString(folder.resolve(page));
    int start = text.indexOf("id=\"data\">");
    return text.substring(start, text.indexOf("\"warnings\"", start));
  }

  @Test
  void aCellFileThatIsReadInWindowsGivesTheLocalResult() throws IOException {
    // A window holds a node for every 160 bytes of the heap.
    int rows = (int) (Runtime.getRuntime().maxMemory() / 160 / 2000) + 300;
    StringBuilder text = new StringBuilder("x,y\n");
    for (int row = 0; row < rows; row += 10) {
      text.append(row % 2000 / 16.0 + "," + row / 32.0 + "\n");
    }
    Files.writeString(folder.resolve("cells.csv"), text);
    String targets = VALUES + "[output]\nfile = 'result.npy'\n[targets]\nfile = 'cells.csv'\n";
    job.write(
        targets
            + "grid = { count = [2000, "
            + rows
            + "], first = [0, 0], spacing = [0.0625, 0.03125] }\n"
            + "density = 2\n"
            + TONNAGE);
    job.succeed("--partitions", "1");
    assertThat(job.out()).as("one for each window").contains("Computed 2 partitions");
    job.assertLocalFiles("tonnes.csv");

    job.write(targets);
    double[] asPoints = Job.read(job.file()).run().table("result").numbers("cdf_0.3");
    List<Row> estimated =
        SPARK
            .read()
            .parquet(folder + "/result.parquet")
            .where("`cdf_0.3` is not null")
            .collectAsList();
    assertThat(estimated).hasSize((int) Arrays.stream(asPoints).filter(Double::isFinite).count());
    for (Row row : estimated) {
      assertThat(row.getDouble(3))
          .isCloseTo(asPoints[(int) (row.getLong(0) / 2000 / 10)], within(1e-10));
    }
  }

  @Test
  void onlyYarnsClusterModeStartsSparkBeforeTheFit() {
    SparkConf yarn = new SparkConf(false).setMaster("yarn");
    assertThat(Submit.mustConnectFirst(yarn)).isFalse();
    assertThat(Submit.mustConnectFirst(yarn.set("spark.submit.deployMode", "cluster"))).isTrue();
    assertThat(Submit.mustConnectFirst(yarn.setMaster("spark://host:7077"))).isFalse();
  }

  @Test
  void aLongListKeepsItsDomainsAndTrueValues() throws IOException {
    int count = (1 << 18) + 1000;
    StringBuilder text = new StringBuilder("x,y,zone,rock,on\n");
    for (int i = 0; i < count; i++) {
      text.append(i % 101 + "," + i / 3000 + (i % 3 == 0 ? ",north" : ",south"))
          .append((i % 5 == 0 ? ",sand," : ",clay,") + (i % 11 == 0 ? 1 : 0) + "\n");
    }
    Files.writeString(folder.resolve("blocks.csv"), text);
    assertLocalResult(
        "domain = 'zone'\n"
            + ROCKS
            + "[targets]\nfile = 'blocks.csv'\ndomain = 'zone'\nvalue = 'rock'\nactive = 'on'\n"
            + OUTPUT,
        "p_sand:double,p_clay:double,domain:string,true:string");
  }

  @Test
  void eachDomainOfACellFileHasItsOwnModel() throws IOException {
    StringBuilder text = new StringBuilder("x,y,zone\n");
    for (int i = 0; i < 150 * 200; i += i % 7 == 0 ? 2 : 1) {
      text.append(i % 150 + "," + 0.5 * (i / 150) + (i % 150 < 60 ? ",north\n" : ",south\n"));
    }
    Files.writeString(folder.resolve("cells.csv"), text);
    assertLocalResult(
        "domain = 'zone'\n"
            + VALUES
            + FINE_GRID
            + "file = 'cells.csv'\ndomain = 'zone'\ndensity = 2\n"
            + OUTPUT
            + TONNAGE
            + "[[domains.north.model]]\nnugget = 0.6\n"
            + "structures = [{ shape = 'exponential', sill = 0.4, ranges = [15, 60] }]\n",
        "cdf_0.3:double,cdf_0.6:double,domain:string");
    job.assertLocalFiles("tonnes.csv");
  }

  @Test
  void crossValidationLeavesHolesOutAndIsScored() throws IOException {
    assertLocalResult(
        "hole = 'hole'\n"
            + ROCKS
            + "[targets]\nleave_out = 'hole'\n"
            + OUTPUT
            + "statistics = ['class', 'entropy']\n[scores]\nfile = 'scores.csv'\n",
        "p_sand:double,p_clay:double,class:string,entropy:double,true:string");
    job.assertLocalFiles("scores.csv");
  }

  @Test
  void balancedClassesAreChosenOverAllPartitions() throws IOException {
    assertLocalResult(
        ROCKS + FINE_GRID + OUTPUT + "statistics = ['balanced_class']\n",
        "p_sand:double,p_clay:double,balanced_class:string",
        "--partitions",
        "3");
    assertThat(job.out()).contains("Computed 3 partitions");
  }

  @Test
  void aSimulationWritesItsRealizationsAndItsSummary() throws IOException {
    assertLocalResult(
        ROCKS
            + GRID
            + OUTPUT
            + "[simulation]\nrealizations = 3\nfirst = 2\n[[summary]]\nfile = 's.npy'\n",
        "realization:int,class:string");
    assertThat(job.out()).contains("Computed 3 partitions");
    job.assertLocalFiles("s.npy", "s.npy.json");
  }

  @Test
  void aSimulationWithOnlyASummaryWritesRealizationsOnlyToAnOutput() throws IOException {
    String keys = VALUES + GRID + "[simulation]\nrealizations = 2\n[[summary]]\nfile = 's.csv'\n";
    job.write(keys);
    job.succeed();
    assertThat(folder.toFile().list()).noneMatch(name -> name.contains("parquet"));
    job.assertLocalFiles("s.csv");

    job.succeed("--output", folder + "/all.parquet");
    job.assertLocalFiles("s.csv");
    job.write(keys + OUTPUT);
    job.assertLocalTable("result", folder.resolve("all.parquet"));
  }

  @Test
  void aFittedJobIsSavedAndOnlyOverwriteReplacesIt() throws IOException {
    job.write("", VALUES + GRID + OUTPUT);
    job.succeed();
    assertThat(job.out()).contains("Fitted");
    job.assertLocalFiles("result.job.toml");
    Files.writeString(folder.resolve("result.job.toml"), "# edited");
    job.succeed("--output", folder + "/other.parquet");
    assertThat(job.err()).contains("result.job.toml exists");
    assertThat(folder.resolve("result.job.toml")).hasContent("# edited");
  }

  @Test
  void onlyOverwriteReplacesAResultAndNothingElse() throws IOException {
    String keys = VALUES + GRID + OUTPUT;
    String place = folder.resolve("a b.parquet").toString();
    job.write(keys);
    job.succeed("--output", place, "--partitions", "1");
    assertRefused("add --overwrite", keys, "--output", place);
    assertRefused("not a Parquet result", keys, "--output", folder.toString(), "--overwrite");
    assertRefused("not a Parquet result", keys, "--output", folder + "/samples.csv", "--overwrite");

    job.write(keys.replace("[30, 20]", "[3, 2]"));
    job.succeed("--output", place, "--overwrite");
    job.assertLocalTable("result", Path.of(place));
  }

  @Test
  void wrongInputIsOneLineAndStatusTwo() throws IOException {
    String keys = VALUES + GRID + OUTPUT;
    assertRefused("colour", keys + "colour = 1\n");
    assertRefused("--threads: no such option", keys, "--threads");
    assertRefused("--output: it needs a value", keys, "--output");
    assertRefused("--partitions", keys, "--partitions", "0");
    assertRefused("must end in .html", keys, "--report", "page.txt");
    assertRefused("folder does not exist", keys, "--output", folder + "/none/r.parquet");
    SETTINGS.set(EngineSettings.BACKEND, "gpu");
    assertRefused("spark.ikrige.backend is \"gpu\"", keys);
    SETTINGS.set(EngineSettings.BACKEND, "scalar");
    SETTINGS.set(EngineSettings.PRECISION, "single");
    assertRefused("on an executor: the scalar back end has no single precision", keys);
    assertThat(folder.resolve("result.parquet")).doesNotExist();
  }
}
