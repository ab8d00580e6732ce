package org.ikrige.spark;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.ikrige.Backend;
import org.ikrige.BackendUnavailableException;
import org.ikrige.Monitor;
import org.ikrige.Precision;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.StandardOutput;
import org.ikrige.formats.text.InputException;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.product.EngineOptions;
import org.ikrige.job.product.EstimateTable;
import org.ikrige.job.run.JobFiles;
import org.ikrige.job.run.JobSource;
import org.ikrige.job.run.OutputFile;
import org.ikrige.job.run.PlannedJob;
import org.ikrige.job.run.Runner;
import org.ikrige.job.setup.JobSetup;
import org.ikrige.job.spec.JobSpec;

/**
 * The main class for {@code spark-submit}, which runs a job file and writes Parquet. As with {@code
 * ikrige run}, the exit status is 0 for success, 2 for wrong input, and 1 for any other failure.
 */
public final class Submit {
  private Submit() {}

  /** Runs a job; {@code --help} lists the options. */
  public static void main(String[] arguments) {
    AtomicReference<SparkContext> context = new AtomicReference<>();
    Supplier<SparkContext> connect =
        () -> {
          SparkContext started = SparkContext.getOrCreate(configuration());
          context.set(started);
          return started;
        };
    int status;
    try {
      if (mustConnectFirst(configuration())) {
        context.set(SparkContext.getOrCreate(configuration()));
      }
      status = run(List.of(arguments), connect, System.out, System.err);
    } finally {
      Optional.ofNullable(context.get()).ifPresent(SparkContext::stop);
    }
    // YARN takes any call of exit for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }

  private static SparkConf configuration() {
    return new SparkConf().setIfMissing("spark.app.name", "ikrige");
  }

  /**
   * YARN's cluster mode fails a driver that has no context after {@code spark.yarn.am.waitTime},
   * and a fit may take longer. Elsewhere, no executors are held while the driver fits.
   */
  static boolean mustConnectFirst(SparkConf configuration) {
    return configuration.get("spark.master", "").equals("yarn")
        && configuration.get("spark.submit.deployMode", "").equals("cluster");
  }

  /** Runs a command, and returns its exit status. */
  static int run(
      List<String> arguments, Supplier<SparkContext> connect, PrintStream out, PrintStream err) {
    try {
      if (arguments.contains("--help") || arguments.contains("-h")) {
        out.print(SubmitOptions.USAGE);
      } else {
        runJob(SubmitOptions.of(arguments), connect, log(err)).forEach(out::println);
      }
      StandardOutput.check(out);
      return 0;
    } catch (InputException e) {
      err.println("ikrige: " + e.getMessage());
      return 2;
    } catch (IOException | BackendUnavailableException e) {
      err.println("ikrige: " + e.getMessage());
      return 1;
    } catch (OutOfMemoryError e) {
      err.println("ikrige: the driver is out of memory; allow more with --driver-memory");
      return 1;
    }
  }

  private static List<String> runJob(
      SubmitOptions options, Supplier<SparkContext> connect, JobLog log) throws IOException {
    JobSpec spec = JobSpec.read(options.job());
    JobFiles files = files(spec, options);
    int threads = Runtime.getRuntime().availableProcessors();
    JobSource.Loader loader = JobSetup.source(spec, files, null, threads, log).loader();
    SparkExecutor executor = new SparkExecutor(options, connect, log);
    JobSource source =
        new JobSource(
            files,
            storedPlan -> {
              PlannedJob job = loader.load(storedPlan);
              executor.connect();
              return options.overwrites() ? job : keepingSavedJob(job, log);
            });
    // The driver's engine only checks the job and cuts it into partitions.
    EngineOptions onDriver = EngineOptions.of(Backend.AUTO, Precision.DOUBLE, threads);
    return Runner.run(source, onDriver, executor, log).summary();
  }

  /** Returns the job's files. With {@code --output}, there is always a main result. */
  private static JobFiles files(JobSpec spec, SubmitOptions options) {
    JobFiles named = JobFiles.of(spec, null, options.report());
    Map<String, OutputFile> tables = new LinkedHashMap<>(named.tables());
    if (options.output() != null) {
      tables.putIfAbsent(EstimateTable.RESULT, tables.values().iterator().next());
    }
    // Parquet stores labels as text and has coordinates, whatever format the job names.
    tables.replaceAll(
        (name, file) ->
            SparkExecutor.PARQUET_TABLES.contains(name)
                ? new OutputFile(file.destination(), file.layout(), false, null)
                : file);
    return new JobFiles(named.inputs(), tables, named.report(), null);
  }

  /** An earlier saved job may describe a local result, which this run does not replace. */
  private static PlannedJob keepingSavedJob(PlannedJob job, JobLog log) {
    Map<Destination, String> texts = new LinkedHashMap<>();
    job.texts()
        .forEach(
            (file, text) -> {
              if (Files.exists(file.path())) {
                log.warnings()
                    .add(file.path() + " exists, and is left as it is; --overwrite replaces it");
              } else {
                texts.put(file, text);
              }
            });
    return new PlannedJob(
        job.name(), job.computation(), job.targets(), job.plan(), job.hasChoices(), texts);
  }

  private static JobLog log(PrintStream err) {
    return new JobLog(
        new JobLog.Listener() {
          @Override
          public Monitor start(String step) {
            return Monitor.NONE;
          }

          @Override
          public void warn(List<String> warnings) {
            warnings.forEach(warning -> err.println("warning: " + warning));
          }
        });
  }
}
