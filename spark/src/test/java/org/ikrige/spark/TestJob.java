package org.ikrige.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.spark.sql.SparkSession;
import org.ikrige.Backend;
import org.ikrige.Precision;
import org.ikrige.job.Job;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.product.EngineOptions;
import org.ikrige.job.run.FileExecutor;
import org.ikrige.job.run.JobFiles;
import org.ikrige.job.run.Runner;
import org.ikrige.job.setup.JobSetup;
import org.ikrige.job.spec.JobSpec;

/** A folder with samples, in which jobs are submitted to the test session or run locally. */
final class TestJob {
  static final SparkSession SPARK = LocalSpark.session();
  static final String VALUES = "value = 'v'\n[indicators]\nthresholds = [0.3, 0.6]\n";
  static final String ROCKS = "value = 'rock'\n[indicators]\ncategories = ['sand', 'clay']\n";
  static final String GRID =
      "[targets]\ngrid = { count = [30, 20], first = [0, 0], spacing = [5, 5] }\n";

  /** Has enough tiles for many partitions. */
  static final String FINE_GRID =
      "[targets]\ngrid = { count = [150, 200], first = [0, 0], spacing = [1, 0.5] }\n";

  static final String OUTPUT = "[output]\nfile = 'result.csv.gz'\n";
  static final String TONNAGE = "[tonnage]\nfile = 'tonnes.csv'\ncutoffs = [0.2, 0.5]\n";
  static final String MODEL =
      """
      [[model]]
      nugget = 0.2
      structures = [{ shape = 'spherical', sill = 0.8, ranges = [40, 20] }]
      """;

  private final Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  TestJob(Path folder) throws IOException {
    this.folder = folder;
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("x,y,v,rock,zone,hole\n");
    for (int i = 0; i < 120; i++) {
      text.append(100 * random.nextDouble() + "," + 100 * random.nextDouble() + ",")
          .append(random.nextDouble() + (random.nextBoolean() ? ",sand" : ",clay"))
          .append((i % 2 == 0 ? ",north," : ",south,") + i / 4 + "\n");
    }
    Files.writeString(folder.resolve("samples.csv"), text);
  }

  Path file() {
    return folder.resolve("job.toml");
  }

  /** Writes the job: a search, a model, and the start of the samples, followed by some keys. */
  void write(String model, String keys) throws IOException {
    Files.writeString(
        file(),
        "[search]\nradii = [20, 20]\nmax = 6\n"
            + model
            + "[samples]\nfile = 'samples.csv'\nx = 'x'\ny = 'y'\n"
            + keys);
  }

  void write(String keys) throws IOException {
    write(MODEL, keys);
  }

  int submit(String... options) {
    List<String> arguments = new ArrayList<>(List.of(file().toString()));
    arguments.addAll(List.of(options));
    out.reset();
    err.reset();
    return Submit.run(
        arguments,
        SPARK::sparkContext,
        new PrintStream(out, true, UTF_8),
        new PrintStream(err, true, UTF_8));
  }

  void succeed(String... options) {
    assertThat(submit(options)).as(this::err).isZero();
  }

  String out() {
    return out.toString(UTF_8);
  }

  String err() {
    return err.toString(UTF_8);
  }

  /** Compares a Parquet folder with a table of the local run, and returns its columns' types. */
  String assertLocalTable(String table, Path parquet) {
    Parity.check(SPARK, Job.read(file()).run().table(table), parquet);
    return SPARK.read().parquet(parquet.toString()).schema().simpleString();
  }

  /** Checks that {@code ikrige run} writes the same bytes as some files hold now. */
  void assertLocalFiles(String... names) throws IOException {
    Map<String, byte[]> fromSpark = new HashMap<>();
    for (String name : names) {
      fromSpark.put(name, Files.readAllBytes(folder.resolve(name)));
      Files.delete(folder.resolve(name));
    }
    runLocally(null);
    fromSpark.forEach((name, bytes) -> assertThat(folder.resolve(name)).hasBinaryContent(bytes));
  }

  /** Runs the job as {@code ikrige run} does, with a report unless that is null. */
  void runLocally(Path report) throws IOException {
    JobSpec spec = JobSpec.read(file());
    JobLog log = new JobLog(JobLog.Listener.NONE);
    Runner.run(
        JobSetup.source(spec, JobFiles.of(spec, null, report), null, 2, log),
        EngineOptions.of(Backend.AUTO, Precision.DOUBLE, 2),
        new FileExecutor(null, Precision.DOUBLE, false, log),
        log);
  }
}
