package org.ikrige.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.spark.SparkContext;
import org.ikrige.Monitor;
import org.ikrige.Report;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.product.EstimateTable;
import org.ikrige.job.product.Part;
import org.ikrige.job.run.InputDigest;
import org.ikrige.job.run.JobExecutor;
import org.ikrige.job.run.JobFiles;
import org.ikrige.job.run.OutputFile;
import org.ikrige.job.run.Pipeline;
import org.ikrige.job.run.PlannedJob;
import org.jspecify.annotations.Nullable;

/**
 * Computes a job on Spark. Tasks write the large tables as Parquet, and the parts of all other
 * products as side files. The driver reads those in order, and puts the outputs in place.
 */
final class SparkExecutor implements JobExecutor {
  /** The tables that have a row for each target or block, with the main result first. */
  static final List<String> PARQUET_TABLES = List.of(EstimateTable.RESULT, "localisation");

  private static final String CODEC = "spark.sql.parquet.compression.codec";

  private final SubmitOptions options;
  private final Supplier<SparkContext> contexts;
  private final JobLog log;
  private final DriverFiles driverFiles = new DriverFiles();
  private final Map<String, ParquetFolder> folders = new LinkedHashMap<>();
  private JobFiles files = JobFiles.NONE;
  private Map<String, TableSchema> schemas = Map.of();
  private String inputDigest = "";
  private @Nullable Connection connection;
  private @Nullable RunFolder run;
  private boolean isResumed;
  private long resumedAfter;
  private boolean isCommitted;

  /** The main result, if it needs every target and so is written by the driver. */
  private @Nullable PartitionFiles gatheredResult;

  private record Connection(
      SparkContext spark,
      EngineSettings settings,
      CompressionCodecName codec,
      StagingFolder staging) {}

  SparkExecutor(SubmitOptions options, Supplier<SparkContext> contexts, JobLog log) {
    this.options = options;
    this.contexts = contexts;
    this.log = log;
  }

  @Override
  public String open(JobFiles jobFiles) throws IOException {
    files = jobFiles;
    inputDigest =
        InputDigest.of(
            files.inputs(), files.tables().keySet() + (files.report() == null ? "" : " report"));
    if (!options.resumes()) {
      return "";
    }
    connect();
    StagingFolder staging = connection().staging();
    RunFolder earlier = staging.runToResume(digest()).orElse(null);
    if (earlier == null) {
      log.warnings()
          .add("there is no checkpoint in " + staging + ", so the run starts from the beginning");
      return "";
    }
    run = earlier;
    isResumed = true;
    return earlier.checkpoint().orElseThrow().plan();
  }

  private String digest() {
    return inputDigest + " " + connection().settings().options(1).precision();
  }

  /** Starts Spark if it has not started, and checks its settings and the Parquet folders. */
  void connect() {
    if (connection != null) {
      return;
    }
    String given = options.output();
    String output = given != null ? given : ParquetFolder.beside(files.main().path());
    SparkContext spark = contexts.get();
    EngineSettings settings;
    try {
      settings = EngineSettings.of(spark.getConf());
    } catch (IllegalArgumentException e) {
      throw new InputException(options.job(), String.valueOf(e.getMessage()));
    }
    CompressionCodecName codec = codec(spark.getConf().get(CODEC, "snappy"));
    try {
      connection =
          new Connection(
              spark, settings, codec, openFolders(new Path(output), spark.hadoopConfiguration()));
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(output, "cannot be written: " + e.getMessage());
    }
  }

  private static CompressionCodecName codec(String name) {
    try {
      return CompressionCodecName.fromConf(name.equalsIgnoreCase("none") ? null : name);
    } catch (IllegalArgumentException e) {
      throw new InputException(CODEC, Words.quote(name) + " is not a codec of Parquet");
    }
  }

  private StagingFolder openFolders(Path output, Configuration hadoop) throws IOException {
    FileSystem storage = RunFolder.fileSystem(output, hadoop);
    Path path = storage.makeQualified(output);
    for (String table : PARQUET_TABLES) {
      if (files.tables().containsKey(table)) {
        Path folder = table.equals(EstimateTable.RESULT) ? path : sibling(path, table);
        folders.put(table, new ParquetFolder(storage, folder, options.overwrites()));
      }
    }
    if (path.toUri().getScheme().equals("file") && !storage.exists(path.getParent())) {
      throw new InputException(
          ParquetFolder.shown(path), "its folder does not exist; create it first");
    }
    return StagingFolder.of(storage, path);
  }

  private static Path sibling(Path result, String table) {
    String stem = result.getName().replaceFirst("(?i)\\.parquet$", "");
    return new Path(
        result.getParent(), new Path(null, null, "./" + stem + "." + table + ".parquet"));
  }

  private Connection connection() {
    return Objects.requireNonNull(connection);
  }

  private RunFolder run() {
    return Objects.requireNonNull(run);
  }

  private TableSchema schema(String table) {
    return Objects.requireNonNull(schemas.get(table));
  }

  @Override
  public List<Report> compute(
      PlannedJob job, Pipeline<?, ?> pipeline, Consumer<Part> parts, Monitor monitor)
      throws IOException {
    schemas = pipeline.tables();
    openOutputs(job);
    List<Partition> finished = isResumed ? resume(pipeline) : start(job);
    resumedAfter = Partition.total(finished);
    log.showWarnings();
    Connection cluster = connection();
    List<Partition> partitions = new ArrayList<>(finished);
    List<Report> reports;
    try (JobTasks tasks =
        new JobTasks(
            cluster.spark(), cluster.settings(), job.computation(), run(), cluster.codec())) {
      tasks.probe();
      tasks.addUnfinished(job, pipeline, finished, options.partitions());
      reports = tasks.run();
      partitions.addAll(tasks.partitions());
    }
    log.notes().add("Computed " + Words.count(reports.size(), "partition") + " on Spark");
    partitions.sort(Comparator.comparingLong(Partition::from));
    for (Partition partition : partitions) {
      run().readTotals(partition, parts);
    }
    if (folders.containsKey(EstimateTable.RESULT) && !pipeline.isStreamed(EstimateTable.RESULT)) {
      gatheredResult =
          new PartitionFiles(run(), new Partition(0, job.computation().size()), cluster.codec());
      gatheredResult.openTable(EstimateTable.RESULT, schema(EstimateTable.RESULT));
    }
    return reports;
  }

  private void openOutputs(PlannedJob job) throws IOException {
    for (Map.Entry<String, OutputFile> output : files.tables().entrySet()) {
      String table = output.getKey();
      if (folders.containsKey(table)) {
        try {
          ParquetTableWriter.columns(schema(table));
        } catch (IllegalArgumentException e) {
          throw new InputException(job.name(), String.valueOf(e.getMessage()));
        }
      } else {
        driverFiles
            .openTable(table, output.getValue(), schema(table))
            .ifPresent(log.warnings()::add);
      }
    }
    job.texts().keySet().forEach(driverFiles::openText);
    Optional.ofNullable(files.report()).ifPresent(driverFiles::openText);
  }

  private List<Partition> start(PlannedJob job) {
    StagingFolder staging = connection().staging();
    try {
      if (!staging.runs().isEmpty()) {
        log.warnings()
            .add(
                "starting again, though "
                    + staging
                    + " holds an unfinished run; it is kept for"
                    + " --resume until this one ends");
      }
      run = staging.newRun();
      run()
          .create(
              new RunFolder.Checkpoint(digest(), job.planText()), List.copyOf(folders.keySet()));
    } catch (IOException e) {
      throw new InputException(staging.toString(), "cannot be written: " + e.getMessage());
    }
    return List.of();
  }

  /** Returns the partitions that need not be computed again. */
  private List<Partition> resume(Pipeline<?, ?> pipeline) throws IOException {
    List<Partition> finished =
        run().finished(folders.keySet().stream().filter(pipeline::isStreamed).toList());
    if (Partition.total(finished) == pipeline.computation().size()) {
      // The summary and the warnings need a report of the engine, so one partition runs again.
      finished = finished.subList(0, finished.size() - 1);
    }
    run().keepOnly(finished, List.copyOf(folders.keySet()));
    return finished;
  }

  @Override
  public TableSink sink(String table) {
    return gatheredResult != null && table.equals(EstimateTable.RESULT)
        ? gatheredResult.sink(table)
        : driverFiles.sink(table);
  }

  @Override
  public long resumedAfter() {
    return resumedAfter;
  }

  @Override
  public List<String> outputs() {
    return Stream.concat(
            folders.values().stream().map(ParquetFolder::toString), driverFiles.names().stream())
        .toList();
  }

  @Override
  public void commit(Map<Destination, String> texts) throws IOException {
    if (gatheredResult != null) {
      gatheredResult.publish();
    }
    List<Map.Entry<String, ParquetFolder>> tables = new ArrayList<>(folders.entrySet());
    for (Map.Entry<String, ParquetFolder> table : tables) {
      table.getValue().checkRows(run().table(table.getKey()), schema(table.getKey()).rows());
    }
    driverFiles.commit(texts);
    // The main result comes last, so that it marks a run that ended well.
    Collections.reverse(tables);
    for (Map.Entry<String, ParquetFolder> table : tables) {
      table.getValue().replaceWith(run().table(table.getKey()));
    }
    isCommitted = true;
    try {
      connection().staging().removeAll();
    } catch (IOException e) {
      log.warnings().add(connection().staging() + " is no longer needed, but cannot be removed");
    }
  }

  /** When in doubt, the run's folder is taken to hold work, and is kept. */
  private boolean canResume() {
    try {
      return run != null && !isCommitted && !run.finished(List.of()).isEmpty();
    } catch (IOException e) {
      return true;
    }
  }

  @Override
  public IOException explain(IOException failure) {
    return canResume()
        ? new IOException(
            failure.getMessage() + "; mend that, and run it again with --resume to go on", failure)
        : failure;
  }

  @Override
  public void close() throws IOException {
    try (driverFiles) {
      if (gatheredResult != null) {
        gatheredResult.close();
      }
      if (run != null && !isCommitted && !canResume()) {
        connection().staging().remove(run());
      }
    }
  }
}
