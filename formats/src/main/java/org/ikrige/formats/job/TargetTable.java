package org.ikrige.formats.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ikrige.Grid;
import org.ikrige.Targets;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Labels;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** The table that lists a job's targets, or that describes the cells of its grid. */
final class TargetTable {
  /** Checkpoints count on this never changing. */
  private static final int WINDOW = 1 << 18;

  private static final List<String> YES = List.of("true", "yes");
  private static final List<String> NO = List.of("false", "no");

  /** Some targets, with their true values and densities where the table has those. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Window(Targets targets, double @Nullable [] truth, double @Nullable [] densities) {}

  interface Visitor {
    void visit(long first, Window window) throws IOException;
  }

  private final DataFile file;
  private final SampleKeys reader;
  private final @Nullable Column value;
  private final @Nullable Column domain;
  private final @Nullable Column active;
  private final @Nullable Column density;
  private final List<Column> columns = new ArrayList<>();
  private final int sampledDomains;
  private final List<Long> stamp;
  private boolean anyActive;
  private long size;
  private boolean warnedOfCodes;

  TargetTable(Section keys, DataFile file, SampleKeys reader) {
    this.file = file;
    this.reader = reader;
    value = keys.has("value") ? reader.variable.column(keys.text("value"), file.missing()) : null;
    domain = DomainCodes.column(keys, reader.domainColumn);
    active =
        keys.has("active") ? file.missing().allowedIn(Column.labels(keys.text("active"))) : null;
    density =
        keys.has("density") && keys.isText("density")
            ? file.missing().allowedIn(Column.numbers(keys.text("density")))
            : null;
    for (Column column : new @Nullable Column[] {value, domain, active, density}) {
      if (column != null) {
        columns.add(column);
      }
    }
    sampledDomains = reader.domains.labels().size();
    stamp = stamp();
  }

  private List<Long> stamp() {
    return List.of(file.path().toFile().lastModified(), file.path().toFile().length());
  }

  private void checkUnchanged(boolean rowsAgree) {
    if (!rowsAgree || !stamp.equals(stamp())) {
      throw new InputException(file.path(), "changed during the run; run the job again");
    }
  }

  /** The rows of a list, once it is checked. */
  long size() {
    return size;
  }

  Window read(Grid grid) {
    GridRows rows = GridRows.read(file, grid, columns, reader.warnings);
    Window window = window(rows, grid);
    warnOfCodes(rows.table(), List.of());
    return finish(window);
  }

  /** Checks a whole list. Returns all of it or, if it streams and is long, its last window. */
  Window check(boolean streams) {
    Window last = null;
    try (Table.Pieces pieces = open(reader.warnings)) {
      for (Table piece = pieces.first(streams ? WINDOW : Integer.MAX_VALUE, reader.warnings);
          piece != null;
          piece = pieces.next(WINDOW)) {
        last = window(piece);
        warnOfCodes(piece, file.axes());
        size += piece.rows();
      }
    } catch (IOException e) {
      throw InputException.unreadable(file.path(), e);
    }
    return finish(Objects.requireNonNull(last));
  }

  /** Reads a checked list again, from the window that starts at a row. */
  void forEach(long from, Visitor visitor) throws IOException {
    long first = 0;
    try (Table.Pieces pieces = open(new ArrayList<>())) {
      for (Table piece = pieces.next(WINDOW); piece != null; piece = pieces.next(WINDOW)) {
        checkUnchanged(true);
        if (first >= from) {
          visitor.visit(first, window(piece));
        }
        first += piece.rows();
      }
    }
    checkUnchanged(first == size);
  }

  private Table.Pieces open(List<String> warnings) {
    return Table.pieces(
        file.source(), Stream.concat(file.axes().stream(), columns.stream()).toList(), warnings);
  }

  /** Of a long list, only the first window that has suspects is reported. */
  private void warnOfCodes(Table table, List<Column> axes) {
    if (warnedOfCodes) {
      return;
    }
    List<String> found = new ArrayList<>();
    Suspects.coordinates(table, axes, table.allRows(), found);
    if (value != null && !reader.variable.indicators().isCategorical()) {
      Suspects.numbers(table, value, file.missing(), found);
    }
    if (density != null) {
      Suspects.densities(table, density, file.missing(), found);
    }
    warnedOfCodes = !found.isEmpty();
    // The targets' file may be that of the samples, which has had its warnings.
    found.removeAll(reader.warnings);
    reader.warnings.addAll(found);
  }

  private Window finish(Window window) {
    List<String> labels = reader.domains.labels();
    if (sampledDomains > 0 && labels.size() > sampledDomains) {
      reader.warnings.add(
          file.path()
              + ": no sample lies in the domains "
              + Words.list(labels.subList(sampledDomains, labels.size()))
              + "; the samples have "
              + Words.list(labels.subList(0, sampledDomains)));
    }
    if (!anyActive) {
      throw new InputException(file.path(), "no target is both active and in a domain");
    }
    return window;
  }

  private Window window(Table piece) {
    return window(GridRows.ofPoints(piece), file.places(piece, piece.allRows()));
  }

  private Window window(GridRows rows, Targets places) {
    Table table = rows.table();
    int[] nodes = rows.nodes();
    boolean[] mask = new boolean[(int) places.size()];
    int[] given =
        domain == null
            ? null
            : reader.domains.of(table, domain, table.allRows(), false, file.missing());
    int[] codes = new int[given == null ? 0 : mask.length];
    Arrays.fill(codes, -1);
    boolean[] flags = active == null ? null : flags(table, active, file.missing());
    int activeCount = 0;
    for (int row = 0; row < nodes.length; row++) {
      mask[nodes[row]] = (flags == null || flags[row]) && (given == null || given[row] >= 0);
      activeCount += mask[nodes[row]] ? 1 : 0;
      if (given != null) {
        codes[nodes[row]] = given[row];
      }
    }
    anyActive |= activeCount > 0;
    Targets masked = activeCount < mask.length ? places.masked(mask) : places;
    return new Window(
        given == null ? masked : masked.inDomains(codes),
        value == null ? null : rows.spread(reader.variable.values(table, value, file.missing())),
        density == null ? null : densities(rows, density, mask));
  }

  private double[] densities(GridRows rows, Column column, boolean[] mask) {
    double[] values = SampleColumns.known(rows.table(), column, file.missing()::lists);
    for (int row = 0; row < values.length; row++) {
      if (mask[rows.nodes()[row]] && !(values[row] >= 0)) {
        throw rows.table()
            .fault(row, column + " is missing or negative; give every active target its density");
      }
    }
    return rows.spread(values);
  }

  private static boolean[] flags(Table table, Column column, Missing missing) {
    Labels labels = table.labels(column);
    int[] meanings =
        labels.distinct().stream().mapToInt(label -> meaning(label, column, missing)).toArray();
    boolean[] flags = new boolean[table.rows()];
    for (int row = 0; row < flags.length; row++) {
      if (meanings[labels.code(row)] < 0) {
        throw table.fault(
            row,
            Words.quote(labels.label(row))
                + " in "
                + column
                + " is not 1 or 0, true or false, yes or no; correct it");
      }
      flags[row] = meanings[labels.code(row)] == 1;
    }
    return flags;
  }

  /** 1 for active, 0 for not or missing, and -1 for anything else. */
  private static int meaning(String label, Column column, Missing missing) {
    double number = Notation.FORTRAN.parse(label.replace(',', '.'));
    if (number == 0
        || NO.contains(Words.fold(label))
        || column.isMissing(label)
        || missing.lists(number)) {
      return 0;
    }
    return number == 1 || YES.contains(Words.fold(label)) ? 1 : -1;
  }
}
