package org.ikrige.job.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.ikrige.Chunk;
import org.ikrige.Grid;
import org.ikrige.Indicators;
import org.ikrige.Monitor;
import org.ikrige.Report;
import org.ikrige.Targets;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.output.ArrayChunk;
import org.ikrige.formats.output.Field;
import org.ikrige.formats.output.OrderedTasks;
import org.ikrige.formats.output.TableFormat;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Labels;
import org.ikrige.formats.table.Source;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The probabilities of an earlier run of a job, read piece by piece and checked against its
 * targets.
 */
public final class StoredResult implements AutoCloseable {
  private static final int ROWS_IN_A_PIECE = 1 << 14;

  /** What a GeoEAS result has for no value. No probability comes near it. */
  private static final double NO_VALUE = -999;

  private final Path file;
  private final long size;
  private final List<String> warnings;
  private final List<Column> axes = new ArrayList<>();
  private final List<Column> probabilities = new ArrayList<>();
  private final Map<String, Column> ofSearch = new HashMap<>();

  /** The labels of the domains that the probabilities were estimated in, or none. */
  private final List<String> domains;

  private final Column domain = Column.labels("domain");
  private Table.@Nullable Pieces pieces;
  private long read;
  private long unestimated;

  /** Whether a resumed run passed over rows, which are not counted. */
  private boolean hasSkipped;

  /**
   * Opens nothing yet.
   *
   * @param searchColumns those of {@code pass}, {@code neighbours} and {@code reason} that it must
   *     have
   */
  public StoredResult(
      Path file,
      TargetGeometry targets,
      Indicators indicators,
      List<String> searchColumns,
      List<String> domains,
      List<String> warnings) {
    this.file = file;
    this.domains = domains;
    this.warnings = warnings;
    size = targets.size();
    List.of("x", "y", "z")
        .subList(0, targets.places().dimensions())
        .forEach(name -> axes.add(Column.numbers(name)));
    Field.probabilities(indicators)
        .forEach(field -> probabilities.add(Column.numbers(field.name())));
    searchColumns.forEach(
        name ->
            ofSearch.put(name, name.equals("reason") ? Column.labels(name) : Column.numbers(name)));
  }

  /**
   * Reads the rows {@code [from, to)} of a window. Workers prepare them, and their steps run in
   * order.
   */
  public void read(
      TargetWindow window,
      long from,
      long to,
      Function<Chunk, Runnable> prepare,
      int threads,
      Monitor monitor) {
    if (from < read) {
      close();
    }
    while (read < from) {
      read += next(from).rows();
      hasSkipped = true;
    }
    try (OrderedTasks steps = new OrderedTasks(threads)) {
      while (read < to) {
        Chunk chunk = chunk(next(to), window);
        read += chunk.size();
        long done = read - from;
        steps.add(
            () -> {
              Runnable step = prepare.apply(chunk);
              return () -> {
                step.run();
                monitor.progress(done, to - from);
              };
            });
      }
      steps.finish();
    }
    if (to == size) {
      finish();
    }
  }

  private Table next(long end) {
    if (pieces == null) {
      List<Column> columns = new ArrayList<>(axes);
      columns.addAll(probabilities);
      columns.addAll(ofSearch.values());
      if (!domains.isEmpty()) {
        columns.add(domain);
      }
      pieces = Table.pieces(Source.of(file), columns, warnings);
    }
    // Pieces end at the same rows wherever a run starts, so that sums over them do not change.
    Table piece = pieces.next((int) Math.min(end - read, ROWS_IN_A_PIECE - read % ROWS_IN_A_PIECE));
    if (piece == null) {
      throw new InputException(
          file,
          "has "
              + read
              + " rows, but the job has "
              + size
              + " targets; is it cut off, or from another job?");
    }
    return piece;
  }

  private void finish() {
    Table extra = Objects.requireNonNull(pieces).next(1);
    if (extra != null) {
      throw extra.fault(
          0, "the job has only " + size + " targets; is this result from another job?");
    }
    if (unestimated > 0) {
      warnings.add(
          file
              + " has no estimate for "
              + (hasSkipped ? "at least " : "")
              + Words.count(unestimated, "active target"));
    }
  }

  @Override
  public void close() {
    try {
      if (pieces != null) {
        pieces.close();
      }
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
    pieces = null;
    read = 0;
    unestimated = 0;
  }

  private Chunk chunk(Table piece, TargetWindow window) {
    Targets targets = window.targets();
    long first = read - window.offset();
    ArrayChunk chunk = new ArrayChunk(first, piece.rows(), probabilities.size());
    for (int axis = 0; axis < axes.size(); axis++) {
      checkPlaces(piece, axis, targets, first);
    }
    for (int k = 0; k < probabilities.size(); k++) {
      chunk.columns[k] =
          SampleColumns.known(piece, probabilities.get(k), value -> value == NO_VALUE);
    }
    double[] neighbours = numbers(piece, "neighbours");
    double[] passes = numbers(piece, "pass");
    Column reason = ofSearch.get("reason");
    Labels stored = domains.isEmpty() ? null : piece.labels(domain);
    Labels reasons = reason == null ? null : piece.labels(reason);
    for (int row = 0; row < piece.rows(); row++) {
      boolean absent = Double.isNaN(chunk.columns[0][row]);
      boolean active = targets.isActive(first + row);
      for (double[] column : chunk.columns) {
        if (Double.isNaN(column[row]) != absent) {
          throw piece.fault(row, "only some of its probabilities are there; the file is damaged");
        }
        if (column[row] < -1 || column[row] > 2) {
          throw piece.fault(
              row,
              TextBuffer.plain(column[row])
                  + " is not a probability; leave a cell with no value empty");
        }
        column[row] = active ? column[row] : Double.NaN;
      }
      unestimated += active && absent ? 1 : 0;
      if (stored != null && active && !absent) {
        checkDomain(piece, stored.label(row), row, targets.domain(first + row));
      }
      Report.Cause cause = absent && reasons != null ? cause(piece, reasons, row) : null;
      chunk.describe(
          row,
          (int) neighbours[row],
          active && !absent ? (int) passes[row] : 0,
          active ? cause : Report.Cause.INACTIVE);
    }
    return chunk;
  }

  private void checkDomain(Table piece, String label, int row, int code) {
    if (!label.equals(
        piece.title().isEmpty() ? domains.get(code) : TableFormat.GEO_EAS.label(domains, code))) {
      throw piece.fault(
          row,
          "it was estimated in the domain "
              + Words.quote(label)
              + ", but now lies in "
              + Words.quote(domains.get(code))
              + "; krige again");
    }
  }

  private double[] numbers(Table piece, String name) {
    Column column = ofSearch.get(name);
    return column == null ? new double[piece.rows()] : piece.numbers(column);
  }

  private static Report.Cause cause(Table piece, Labels reasons, int row) {
    for (int i = 0; i < Field.REASONS.size(); i++) {
      if (List.of(Field.REASONS.get(i), Integer.toString(i + 1)).contains(reasons.label(row))) {
        return Field.CAUSES.get(i);
      }
    }
    throw piece.fault(
        row,
        Words.quote(reasons.label(row))
            + " is not one of the reasons "
            + Words.list(Field.REASONS));
  }

  /** A spreadsheet may have rounded the coordinates. */
  private void checkPlaces(Table piece, int axis, Targets targets, long first) {
    double[] found = piece.required(axes.get(axis), piece.allRows());
    for (int row = 0; row < found.length; row++) {
      long target = first + row;
      double wanted =
          axis == 0 ? targets.x(target) : axis == 1 ? targets.y(target) : targets.z(target);
      if (Math.abs(found[row] - wanted)
          > (targets instanceof Grid grid
              ? 0.05 * grid.spacing(axis)
              : 1e-9 * Math.abs(wanted) + 1e-12)) {
        throw piece.fault(
            row,
            "%s is %s, but the job's target lies at %s; is this result from another job?"
                .formatted(axes.get(axis), TextBuffer.plain(found[row]), TextBuffer.plain(wanted)));
      }
    }
  }
}
