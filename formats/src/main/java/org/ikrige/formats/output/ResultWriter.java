package org.ikrige.formats.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ikrige.Chunk;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Monitor;
import org.ikrige.Report;
import org.ikrige.Targets;
import org.jspecify.annotations.Nullable;

/**
 * Streams one run into all its outputs. Closing it without a commit leaves the old files as they
 * were.
 */
public final class ResultWriter implements Closeable {
  private final @Nullable Journal journal;
  private final List<PendingFile> files = new ArrayList<>();

  /** The outputs that a checkpoint covers. */
  private final List<PendingFile> streamed = new ArrayList<>();

  private final List<Sheet> sheets = new ArrayList<>();

  /** The sheets, and those that only look on. */
  private final List<Sheet> receivers = new ArrayList<>();

  /** With a journal, the run keeps checkpoints, and may go on from one. */
  public ResultWriter(@Nullable Journal journal) {
    this.journal = journal;
  }

  /** Writes whole texts, and puts them in place only when all are written. */
  public static void save(Map<Destination, String> texts) throws IOException {
    try (ResultWriter writer = new ResultWriter(null)) {
      writer.add(texts);
      writer.commit();
    }
  }

  /** Adds outputs whose text is known. */
  public void add(Map<Destination, String> texts) throws IOException {
    for (Map.Entry<Destination, String> entry : texts.entrySet()) {
      open(entry.getKey()).write(new TextBuffer().append(entry.getValue()));
    }
  }

  /**
   * Creates a temporary file, which is committed and closed with the others. No checkpoint covers
   * it.
   */
  public PendingFile open(Destination destination) {
    files.add(new PendingFile(destination));
    return files.get(files.size() - 1);
  }

  /** Adds an output that is streamed, and writes its start or takes it up where it was left. */
  public PendingFile add(Destination destination, Function<PendingFile, Sheet> start)
      throws IOException {
    Checkpoint.Progress earlier = journal == null ? null : journal.progress(sheets.size());
    PendingFile file =
        new PendingFile(destination, earlier == null ? PendingFile.Mark.START : earlier.mark());
    files.add(file);
    streamed.add(file);
    Sheet sheet = start.apply(file);
    sheets.add(sheet);
    receivers.add(sheet);
    if (earlier != null) {
      sheet.restore(earlier.sums());
    } else {
      if (journal != null) {
        journal.forget();
      }
      sheet.begin();
    }
    return file;
  }

  /** Adds a sheet that sees every chunk, and has no file and no checkpoint. */
  public void watch(Sheet sheet) {
    receivers.add(sheet);
  }

  private long done() {
    return journal == null ? 0 : journal.done();
  }

  /**
   * Estimates the targets that are left into the outputs. Only a grid can be left in the middle.
   */
  public Report write(IndicatorKriging kriging, Targets targets, Monitor monitor)
      throws IOException {
    try {
      if (!(targets instanceof Grid grid)) {
        return kriging.estimate(targets, this::prepare, ResultWriter::take, monitor);
      }
      return kriging.estimate(
          grid,
          done(),
          grid.size(),
          chunk -> prepare(chunk, grid.size()),
          ResultWriter::take,
          monitor);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Estimates the windows that are left into the outputs. */
  public Report write(IndicatorKriging kriging, TargetList list, Monitor monitor)
      throws IOException {
    List<Report> reports = new ArrayList<>();
    list.forEach(
        done(),
        (first, window) -> {
          receivers.forEach(Sheet::nextWindow);
          reports.add(
              write(kriging, window, (done, total) -> monitor.progress(first + done, list.size())));
          passed(first + window.size(), list.size());
        });
    return reports.stream().reduce(Report::plus).orElseThrow();
  }

  /** Says that so many targets or realizations are written, which may be worth a checkpoint. */
  public void passed(long done, long total) throws IOException {
    if (journal != null && done < total && journal.isDue()) {
      List<Checkpoint.Progress> outputs = new ArrayList<>();
      for (int i = 0; i < sheets.size(); i++) {
        outputs.add(new Checkpoint.Progress(streamed.get(i).mark(), sheets.get(i).sums()));
      }
      journal.save(done, streamed, outputs);
    }
  }

  private Sheet.Step prepare(Chunk chunk, long total) {
    Sheet.Step step = prepare(chunk);
    return () -> {
      step.take();
      passed(chunk.first() + chunk.size(), total);
    };
  }

  /** Prepares a chunk for every output. */
  public Sheet.Step prepare(Chunk chunk) {
    List<Sheet.Step> steps = new ArrayList<>();
    for (Sheet sheet : receivers) {
      steps.add(sheet.prepare(chunk));
    }
    return () -> {
      for (Sheet.Step step : steps) {
        step.take();
      }
    };
  }

  /** Takes a step within a callback of the engine, which lets only unchecked exceptions through. */
  public static void take(Sheet.Step step) {
    try {
      step.take();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /**
   * Ends the outputs and puts them in place: the first one last, so that it marks a run that ended
   * well.
   */
  public void commit() throws IOException {
    if (journal != null && journal.holdsWork()) {
      for (PendingFile file : files) {
        file.checkWay();
      }
    }
    for (Sheet sheet : sheets) {
      sheet.end();
    }
    if (journal != null) {
      journal.settle();
      // What a checkpoint promised must not be lost to a power cut once it is gone.
      for (int i = 0; journal.holdsWork() && i < files.size(); i++) {
        files.get(i).force();
      }
      journal.forget();
    }
    PendingFile.commit(files);
  }

  @Override
  public void close() throws IOException {
    if (journal != null) {
      journal.settle();
    }
    IOException failure = null;
    for (PendingFile file : files) {
      try {
        file.close();
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
