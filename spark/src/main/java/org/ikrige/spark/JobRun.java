package org.ikrige.spark;

import java.io.IOException;
import java.io.PrintStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.SparkSession;
import org.ikrige.BackendUnavailableException;
import org.ikrige.Grid;
import org.ikrige.Report;
import org.ikrige.formats.Estimation;
import org.ikrige.formats.Job;
import org.ikrige.formats.RunWarnings;
import org.ikrige.formats.SimulationJob;
import org.ikrige.formats.job.JobFile;
import org.ikrige.formats.output.Columns;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.Output;
import org.ikrige.formats.output.RealizationOutput;
import org.ikrige.formats.output.ResultWriter;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;

/** One job from its file to its Parquet folder, with what the user is told on the way. */
record JobRun(Options options, Supplier<SparkSession> session, PrintStream out, PrintStream err) {
  private interface Planner {
    Plan plan(SparkSession spark) throws IOException;
  }

  private interface Build extends Serializable {
    void run();
  }

  void execute() throws IOException {
    List<String> warnings = new ArrayList<>();
    Job job;
    try {
      job = JobFile.read(options.job(), warnings);
    } finally {
      warnings.forEach(this::warn);
    }
    if (job instanceof SimulationJob simulation) {
      simulate(simulation);
    } else {
      estimate((Estimation) job);
    }
  }

  private void estimate(Estimation job) throws IOException {
    Supplier<Columns> columns = job.columns();
    if (columns == null) {
      throw new InputException(
          job.source(),
          "\"balanced_class\" needs every target in one place; remove it, or use ikrige run");
    }
    for (Output other : job.outputs().subList(1, job.outputs().size())) {
      skip(other.destination(), "[tonnage] or [localisation]");
    }
    SparkKriging whole = checked(() -> SparkKriging.of(job.kriging()));
    SparkKriging kriging =
        options.partitions() > 0 ? whole.partitions(options.partitions()) : whole;
    RunWarnings.of(kriging.sampleCounts()).forEach(this::warn);
    write(
        job,
        job.outputs().get(0).destination(),
        job.size(),
        spark -> {
          Shipment estimator = kriging.ship(spark);
          tryOnExecutor(spark, estimator, estimator::kriging);
          return job.targets() instanceof Grid
              ? kriging.plan(spark, estimator, columns.get())
              : Windows.plan(spark, estimator, columns, job.list(), options.partitions());
        });
  }

  private void simulate(SimulationJob job) throws IOException {
    RealizationOutput result = job.result();
    if (result == null && options.output() == null) {
      throw new InputException(
          job.source(),
          "Spark writes the realizations, and no [[summary]]; add [output], or give --output");
    }
    job.summaries().forEach(summary -> skip(summary.destination(), "[[summary]]"));
    SparkSimulation whole =
        checked(
            () ->
                SparkSimulation.of(
                    job.simulation(), local -> RunWarnings.of(local).forEach(this::warn)));
    SparkSimulation simulation =
        options.partitions() > 0 ? whole.partitions(options.partitions()) : whole;
    write(
        job,
        result != null ? result.destination() : job.summaries().get(0).destination(),
        job.count() * simulation.nodes(),
        spark -> {
          Shipment simulator = simulation.ship(spark);
          tryOnExecutor(spark, simulator, simulator::simulation);
          return simulation.plan(spark, simulator, job.first(), job.count());
        });
  }

  private void write(Job job, Destination result, long rows, Planner planner) throws IOException {
    SparkSession spark = session.get();
    long start = System.nanoTime();
    String given = options.output();
    try (ParquetFolder folder =
        new ParquetFolder(
            given != null ? given : ParquetFolder.beside(result.path()),
            options.overwrites(),
            spark.sparkContext().hadoopConfiguration())) {
      Plan plan;
      try {
        plan = planner.plan(spark);
      } catch (IllegalArgumentException e) {
        throw refusal(e);
      }
      folder.write(plan.rows(), rows);
      job.papers().notes().forEach(out::println);
      summarise(job, folder, plan.reports(), (double) (System.nanoTime() - start) / 1e9);
    }
    save(job.papers().texts());
  }

  /** Lets a back end that is asked for refuse once and plainly, and not in every task. */
  private static void tryOnExecutor(SparkSession spark, Shipment shipment, Build build) {
    if (shipment.tuning().equals(new Tuning(null, null, null))) {
      return;
    }
    Function<Integer, String> refusal =
        unused -> {
          try {
            build.run();
            return "";
          } catch (BackendUnavailableException | IllegalArgumentException e) {
            return String.valueOf(e.getMessage());
          }
        };
    String message =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(List.of(0), 1)
            .map(refusal)
            .first();
    if (!message.isEmpty()) {
      throw new InputException("on an executor", message);
    }
  }

  /** Writes what the job chose for itself. No NumPy array is written, so none is described. */
  private void save(Map<Destination, String> texts) throws IOException {
    for (Map.Entry<Destination, String> text : texts.entrySet()) {
      Path path = text.getKey().path();
      if (path.toString().toLowerCase(Locale.ROOT).endsWith(".npy.json")) {
        continue;
      }
      if (Files.exists(path) && !options.overwrites()) {
        warn(path + " exists, and is left as it is; --overwrite replaces it");
      } else {
        ResultWriter.save(Map.of(text.getKey(), text.getValue()));
        out.println("Wrote " + path);
      }
    }
  }

  private void summarise(Job job, ParquetFolder folder, List<Report> reports, double seconds) {
    Report all = reports.stream().reduce(Report::plus).orElseThrow();
    int indicators = Objects.requireNonNull(job.papers().figures()).study().indicators().size();
    RunWarnings.of(
            all, indicators, job instanceof SimulationJob simulation ? simulation.count() : 1)
        .forEach(this::warn);
    out.println(
        "Wrote "
            + folder
            + ": "
            + Words.count(all.targets(), "row")
            + " in "
            + TextBuffer.rounded(seconds, 2)
            + " s");
    Map<String, Long> backends = new TreeMap<>();
    for (Report report : reports) {
      String backend =
          Tuning.word(report.backend())
              + " on "
              + Words.count(report.threads(), "thread")
              + " ("
              + report.backendReason()
              + ")";
      backends.merge(backend, 1L, Long::sum);
    }
    backends.forEach(
        (backend, count) ->
            out.println("Back end of " + Words.count(count, "partition") + ": " + backend));
  }

  private <T> T checked(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw refusal(e);
    }
  }

  private InputException refusal(IllegalArgumentException cause) {
    return new InputException(options.job(), String.valueOf(cause.getMessage()));
  }

  private void skip(Destination output, String section) {
    warn(
        output.path()
            + " is not written, as Spark makes no "
            + section
            + "; use ikrige run for it");
  }

  private void warn(String line) {
    err.println("warning: " + line);
  }
}
