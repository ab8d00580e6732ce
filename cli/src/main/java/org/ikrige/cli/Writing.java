package org.ikrige.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ikrige.Report;
import org.ikrige.formats.Estimation;
import org.ikrige.formats.Job;
import org.ikrige.formats.job.Figures;
import org.ikrige.formats.output.Columns;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.Fields;
import org.ikrige.formats.output.Journal;
import org.ikrige.formats.output.PendingFile;
import org.ikrige.formats.output.ResultWriter;
import org.ikrige.formats.output.Room;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The outputs of one run: their room on the disk, their checkpoints, and what is written beside
 * them.
 */
final class Writing implements AutoCloseable {
  private static final String HINT = "run it again with --resume to go on";

  final ResultWriter writer;

  /** Null unless a report is asked for. */
  final @Nullable Reporting reporting;

  private final Job.Papers papers;
  private final Journal journal;
  private final Thread farewell;
  private @Nullable PendingFile logFile;
  private @Nullable PendingFile pageFile;

  /**
   * Checks that the run can start.
   *
   * @param sizes about the bytes of each large output, the result first
   * @param total the targets or realizations
   * @param obstacle why the job cannot be resumed, or null
   * @param comparison checks the work that a checkpoint holds
   */
  Writing(
      Request request,
      Job job,
      Map<Destination, Double> sizes,
      long total,
      @Nullable String obstacle,
      Journal.Comparison comparison,
      Console console)
      throws IOException {
    papers = job.papers();

    journal =
        console.warning(
            warnings ->
                new Journal(sizes.keySet(), papers.inputs(), obstacle, request.wish(), warnings));
    List<String> warnings = new ArrayList<>();
    if (job instanceof Estimation estimation && hasUncheckableTonnage(estimation)) {
      journal.startAgain(
          "the tonnage so far depends on declustering weights that the checkpoint does not record",
          warnings);
    }
    journal.verify(sizes.keySet().iterator().next(), request.precision(), comparison, warnings);
    console.warn(warnings);
    if (request.checksSpace()) {
      Room room = new Room();
      sizes.forEach(
          (output, bytes) -> room.claim(output, bytes * (1 - (double) done() / (double) total)));
    }
    Path page = request.report();
    Figures figures = papers.figures();
    reporting =
        page == null || figures == null
            ? null
            : new Reporting(page, "run", figures, request.threads(), console);
    if (reporting != null && done() > 0) {
      console.warn(List.of("the report's maps and counts cover only the part after --resume"));
    }
    writer = new ResultWriter(journal);
    farewell =
        new Thread(
            () -> {
              if (journal.holdsWork()) {
                console.err().println("ikrige: stopped; " + HINT);
              }
            });
    Runtime.getRuntime().addShutdownHook(farewell);
  }

  /** Other weights would show in the tonnage, but in no column of the result. */
  private static boolean hasUncheckableTonnage(Estimation job) {
    Figures figures = job.papers().figures();
    Supplier<Columns> columns = job.columns();
    return job.outputs().size() > 1
        && figures != null
        && figures.choseOnlyWeights()
        && columns != null
        && columns.get().fields().stream()
            .noneMatch(field -> field.style() == Fields.Style.SIGNIFICANT);
  }

  /** Returns the targets or realizations that an earlier run wrote. */
  long done() {
    return journal.done();
  }

  /** Opens the small outputs, after the large ones, which are thereby put in place last. */
  void openOthers() throws IOException {
    writer.add(papers.texts());
    Job.Log log = papers.log();
    logFile = log == null ? null : writer.open(log.destination());
    pageFile = reporting == null ? null : writer.open(reporting.destination);
  }

  /**
   * Puts every output in place.
   *
   * @param report null when nothing was kriged
   * @param summary the run's closing lines
   */
  void commit(@Nullable Report report, List<String> summary) throws IOException {
    if (reporting != null && pageFile != null) {
      reporting.lap("The run and its outputs");
      if (report != null) {
        reporting.page().add(report);
      }
      pageFile.write(
          new TextBuffer()
              .append(
                  reporting.html(
                      Stream.concat(papers.notes().stream(), summary.stream()).toList())));
    }
    Job.Log log = papers.log();
    if (log != null && logFile != null && report != null) {
      String scope = done() > 0 ? " These counts cover only the part after --resume.\n" : "";
      logFile.write(new TextBuffer().append(log.text().apply(report) + scope));
    }
    writer.commit();
  }

  /** Returns a failure to write, with what the user can do about it. */
  IOException explained(IOException failure) {
    return journal.holdsWork()
        ? new IOException(failure.getMessage() + "; mend that, and " + HINT, failure)
        : failure;
  }

  /** Returns the lines that follow a summary. */
  List<String> lines(Collection<Destination> outputs, String unit) {
    List<String> lines = new ArrayList<>();
    if (done() > 0) {
      lines.add(
          "Resumed after "
              + Words.count(done(), unit)
              + ", which the counts and warnings leave out");
    }
    Stream.concat(outputs.stream().skip(1), papers.texts().keySet().stream())
        .forEach(other -> lines.add("Wrote " + other.path()));
    if (reporting != null) {
      lines.add("Wrote " + reporting.destination.path());
    }
    return lines;
  }

  @Override
  public void close() throws IOException {
    try {
      Runtime.getRuntime().removeShutdownHook(farewell);
    } catch (IllegalStateException shuttingDown) {
      // It has its say.
    }
    writer.close();
  }
}
