package org.ikrige.formats.table;

import java.io.IOException;
import org.ikrige.formats.text.Cells;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.TextFile;
import org.ikrige.formats.text.Words;

/** The rows of a table with a separator between its cells and a row of names on top. */
final class DelimitedRows implements DataRows {

  private final Header header;
  private final char separator;
  private final TextRecords records;
  private final DecimalMark mark;

  DelimitedRows(TextFile file, char separator, Header header) throws IOException {
    this.header = header;
    this.separator = separator;
    records = new TextRecords(file, separator);
    mark = new DecimalMark(header, separator == ';' ? ',' : '.');
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() throws IOException {
    int width = header.names().size();
    while (records.next()) {
      Cells cells = records.cells();
      if (records.line() <= header.line()) {
        continue;
      }
      if (records.hasQuotes()) {
        refuseRowsInsideQuotes(cells, width);
      }
      if (cells.count() >= width && cells.filled() <= width) {
        header.refuseTotals(records, 0);
        return true;
      }
      // A full row that starts with # is data: holes are often named so.
      if (!cells.text(0).startsWith("#")) {
        throw wrongCellCount(cells, width);
      }
    }
    return false;
  }

  private InputException wrongCellCount(Cells cells, int width) {
    String advice;
    if (cells.count() < width) {
      advice = separator == ' ' ? "write NA for a missing value" : "complete or remove the row";
    } else if (separator == ',') {
      advice =
          "a decimal comma, or a comma in a text, needs quotes around its cell, and every column needs a name";
    } else {
      advice = "name every column, and put quotes around a cell that holds the separator";
    }
    return new InputException(
        header.file(),
        line(),
        "the row that starts with %s has %s, but the header on line %d has %d; %s"
            .formatted(
                Words.quote(cells.text(0)),
                Words.count(cells.count(), "cell"),
                header.line(),
                width,
                advice));
  }

  /**
   * A quoted cell may span lines, but if one of those lines looks like a whole row, a closing quote
   * is missing.
   */
  private void refuseRowsInsideQuotes(Cells cells, int width) {
    for (int cell = 0; cell < cells.count(); cell++) {
      if (cells.holds(cell, '\n')
          && cells.text(cell).lines().skip(1).anyMatch(line -> isRow(line, width))) {
        throw new InputException(
            header.file(),
            line(),
            "the quote that opens cell "
                + (cell + 1)
                + " is not closed, so the cell includes the rows below; close it");
      }
    }
  }

  private boolean isRow(String line, int width) {
    String split = separator == ' ' ? Words.fold(line) : line;
    return split.chars().filter(c -> c == separator).count() == width - 1
        && split.chars().anyMatch(Character::isDigit);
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
    return mark.number(cells, cell, column, records.line());
  }

  @Override
  public void finish() {
    mark.refuseAmbiguousMarks();
  }

  @Override
  public void close() throws IOException {
    records.close();
  }
}
