package org.ikrige.job.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ikrige.Grid;
import org.ikrige.Monitor;
import org.ikrige.Precision;
import org.ikrige.Report;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.DiskSpaceCheck;
import org.ikrige.formats.output.Layout;
import org.ikrige.formats.output.NumpyLayout;
import org.ikrige.formats.output.PendingFile;
import org.ikrige.formats.output.PendingFiles;
import org.ikrige.formats.output.TableFile;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.product.Part;
import org.jspecify.annotations.Nullable;

/** Computes a job on this machine, and streams its tables to their files, with checkpoints. */
public final class FileExecutor implements JobExecutor {
  private final @Nullable CheckpointOptions checkpointOptions;
  private final Precision precision;
  private final boolean checksSpace;
  private final JobLog log;
  private final PendingFiles pending = new PendingFiles();
  private final Map<String, TableFile> tables = new LinkedHashMap<>();
  private final Map<Path, PendingFile> texts = new HashMap<>();
  private final List<String> written = new ArrayList<>();
  private JobFiles files = JobFiles.NONE;
  private volatile @Nullable CheckpointKeeper keeper;

  /**
   * Opens nothing yet.
   *
   * @param checkpoints null for a command that has none
   * @param checksSpace whether to refuse outputs that seem too large for their disk
   */
  public FileExecutor(
      @Nullable CheckpointOptions checkpoints,
      Precision precision,
      boolean checksSpace,
      JobLog log) {
    checkpointOptions = checkpoints;
    this.precision = precision;
    this.checksSpace = checksSpace;
    this.log = log;
  }

  @Override
  public String open(JobFiles jobFiles) {
    files = jobFiles;
    CheckpointKeeper opened = new CheckpointKeeper(files, checkpointOptions, log.warnings());
    keeper = opened;
    return opened.storedPlan();
  }

  private CheckpointKeeper keeper() {
    return Objects.requireNonNull(keeper);
  }

  @Override
  public List<Report> compute(
      PlannedJob job, Pipeline<?, ?> pipeline, Consumer<Part> parts, Monitor monitor)
      throws IOException {
    Map<String, TableSchema> schemas = pipeline.tables();
    Map<String, Layout> layouts = new LinkedHashMap<>();
    files
        .tables()
        .forEach(
            (name, file) ->
                layouts.put(name, file.layout().apply(Objects.requireNonNull(schemas.get(name)))));
    CheckpointKeeper checkpoints = keeper();
    checkpoints.start(job, new ResumeCheck(job, pipeline, layouts, precision));
    checkSpace(pipeline, schemas, layouts);
    Map<String, PendingFile> streamed = new LinkedHashMap<>();
    for (Map.Entry<String, OutputFile> output : files.tables().entrySet()) {
      String name = output.getKey();
      PendingFile file =
          pending.open(
              output.getValue().destination(),
              pipeline.isStreamed(name) ? checkpoints.mark(name) : null);
      // Opening the main result has shown that no other run is using its checkpoint.
      checkpoints.removeIfNotResumed();
      if (pipeline.isStreamed(name)) {
        streamed.put(name, file);
      }
      Layout layout = Objects.requireNonNull(layouts.get(name));
      tables.put(name, new TableFile(layout, file));
      written.add(output.getValue().destination().path().toString());
      layout
          .caution()
          .ifPresent(
              caution ->
                  log.warnings().add(output.getValue().destination().path() + ": " + caution));
    }
    openTexts(job, schemas);
    log.showWarnings();
    checkpoints.replayParts(parts);
    long size = job.computation().size();
    return pipeline.runAll(
        job.targets(),
        checkpoints.done(),
        new Pipeline.Outlet() {
          @Override
          public TableSink sink(String table) {
            return FileExecutor.this.sink(table);
          }

          @Override
          public void accept(Part part) {
            parts.accept(part);
            checkpoints.record(part);
          }

          @Override
          public void reached(long position) {
            if (position < size) {
              checkpoints.saveIfDue(position, streamed);
            }
          }
        },
        monitor);
  }

  private void checkSpace(
      Pipeline<?, ?> pipeline, Map<String, TableSchema> schemas, Map<String, Layout> layouts) {
    DiskSpaceCheck space = new DiskSpaceCheck();
    double left = 1 - (double) resumedAfter() / (double) Math.max(1, pipeline.computation().size());
    files
        .tables()
        .forEach(
            (name, file) -> {
              double bytes =
                  Objects.requireNonNull(layouts.get(name))
                          .bytesEach(pipeline.computation().activeShare())
                      * (double) Objects.requireNonNull(schemas.get(name)).rows();
              space.claim(
                  file.destination(),
                  !checksSpace ? 0 : pipeline.isStreamed(name) ? bytes * left : bytes);
            });
  }

  /** Opens the small outputs now, so that one that cannot be written stops the run at its start. */
  private void openTexts(PlannedJob job, Map<String, TableSchema> schemas) throws IOException {
    for (Map.Entry<String, OutputFile> output : files.tables().entrySet()) {
      Destination gridFile = output.getValue().gridFile();
      if (gridFile != null
          && Objects.requireNonNull(schemas.get(output.getKey())).places() instanceof Grid grid) {
        pending.open(gridFile, null).write(new TextBuffer().append(NumpyLayout.describe(grid)));
        written.add(gridFile.path().toString());
      }
    }
    Stream.concat(job.texts().keySet().stream(), Stream.of(files.debug(), files.report()))
        .filter(Objects::nonNull)
        .forEach(text -> texts.put(text.path(), pending.open(text, null)));
  }

  @Override
  public TableSink sink(String table) {
    TableSink file = tables.get(table);
    return file != null ? file : TableSink.NONE;
  }

  @Override
  public long resumedAfter() {
    return keeper().done();
  }

  @Override
  public List<String> outputs() {
    return written;
  }

  @Override
  public void commit(Map<Destination, String> finished) throws IOException {
    for (Map.Entry<Destination, String> text : finished.entrySet()) {
      Objects.requireNonNull(texts.get(text.getKey().path()))
          .write(new TextBuffer().append(text.getValue()));
    }
    for (TableFile table : tables.values()) {
      table.end();
    }
    keeper().awaitSave();
    if (canResume()) {
      // The work that the checkpoint holds must not be lost to a power cut once that is gone.
      pending.secure();
    }
    pending.commit();
    keeper().remove();
  }

  /** Returns whether a checkpoint would let another run go on. Any thread may ask. */
  public boolean canResume() {
    CheckpointKeeper checkpoints = keeper;
    return checkpoints != null && checkpoints.holdsWork();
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
    try (pending) {
      if (keeper != null) {
        keeper().close();
      }
    }
  }
}
