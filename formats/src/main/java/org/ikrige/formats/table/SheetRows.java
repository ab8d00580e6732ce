package org.ikrige.formats.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.ikrige.formats.text.Cells;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;

/** The rows of a sheet below its header. Cells outside the named columns are ignored. */
final class SheetRows implements DataRows {
  private final Closeable book;
  private final SheetRecords records;
  private final Header header;
  private final List<String> warnings;
  private final DecimalMark mark;
  private final int[] wanted;
  private final Occurrences hidden = new Occurrences();
  private final Occurrences blankFormulas = new Occurrences();
  private final Occurrences zeroFormulas = new Occurrences();
  private boolean calculated;

  /** How often something was met, and where first. */
  private static final class Occurrences {
    long count;
    long first;

    void add(long line) {
      first = count++ == 0 ? line : first;
    }
  }

  SheetRows(
      Closeable book,
      SheetRecords records,
      Header header,
      List<Column> columns,
      List<String> warnings) {
    this.book = book;
    this.records = records;
    this.header = header;
    this.warnings = warnings;
    wanted = columns.stream().mapToInt(header::indexOf).distinct().toArray();
    mark = new DecimalMark(header, DecimalMark.NEITHER);
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() {
    int width = header.names().size();
    while (records.next()) {
      Cells cells = records.cells();
      while (cells.count() < width) {
        cells.add("");
      }
      int first = 0;
      while (cells.isEmpty(first)) {
        first++;
      }
      if (records.line() > header.line() && isData(cells, first)) {
        header.refuseTotals(records, first);
        noteHiddenRowAndFormulas(cells);
        return true;
      }
    }
    return false;
  }

  /**
   * A row is data if it has a value in a named column, and is not a single comment starting with
   * {@code #}.
   */
  private boolean isData(Cells cells, int first) {
    int width = header.names().size();
    if (width > 1
        && cells.filled() == first + 1
        && cells.text(first).startsWith("#")
        && !Labels.isError(cells.text(first))) {
      return false;
    }
    for (int cell = first; cell < width; cell++) {
      if (!cells.isEmpty(cell) && !header.names().get(cell).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private void noteHiddenRowAndFormulas(Cells cells) {
    if (records.isHidden()) {
      hidden.add(line());
    }
    for (int cell : wanted) {
      if (!records.isFormula(cell)) {
        continue;
      }
      if (cells.isEmpty(cell)) {
        blankFormulas.add(line());
      } else if (cells.is(cell, "0")) {
        zeroFormulas.add(line());
      } else {
        calculated = true;
      }
    }
  }

  @Override
  public Cells cells() {
    return records.cells();
  }

  @Override
  public long line() {
    return records.line();
  }

  @Override
  public double number(Cells cells, int cell, int column) {
    return cells == records.cells() && records.isNumber(cell)
        ? cells.number(cell, Notation.POINT)
        : mark.number(cells, cell, column, line());
  }

  /**
   * Warns of hidden rows, and of formulas that seem never to have been calculated: those store
   * nothing or 0.
   */
  @Override
  public void finish() {
    mark.refuseAmbiguousMarks();
    warn(hidden, "hidden row", "hidden and filtered rows are read like the others");
    if (!calculated) {
      String advice =
          "if they were never calculated, recalculate the workbook in a spreadsheet and save it";
      warn(blankFormulas, "formula", "they store no value, and count as empty; " + advice);
      warn(zeroFormulas, "formula", "they all store 0; " + advice);
    }
  }

  private void warn(Occurrences occurrences, String noun, String text) {
    if (occurrences.count > 0) {
      warnings.add(
          "%s: %s, the first on %s; %s"
              .formatted(
                  header.file(),
                  Words.count(occurrences.count, noun),
                  header.location().place(occurrences.first),
                  text));
    }
  }

  @Override
  public void close() throws IOException {
    try (book) {
      records.close();
    }
  }
}
