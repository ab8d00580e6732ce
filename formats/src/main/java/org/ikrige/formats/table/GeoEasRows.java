package org.ikrige.formats.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ikrige.formats.text.Cells;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Limits;
import org.ikrige.formats.text.LineReader;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.TextFile;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a GeoEAS file: a title, the count of columns, a line for each name, then records that
 * are read as Fortran reads them. A record may run on over lines and be followed by a comment.
 */
final class GeoEasRows implements DataRows {

  private final TextFile file;
  private final LineReader lines;
  private final Header header;
  private final List<String> warnings;
  private final Cells cells = new Cells();
  private long line;
  private long longRows;
  private long firstLongRow;

  GeoEasRows(TextFile file, List<String> warnings) throws IOException {
    this.file = file;
    this.warnings = warnings;
    lines = file.open();
    try {
      header = readHeader(file.path(), lines);
    } catch (IOException e) {
      lines.close();
      throw e;
    } catch (InputException e) {
      lines.close();
      throw file.explain(e);
    }
  }

  /** The header that the file has if it is GeoEAS, or null if it cannot be. */
  static @Nullable Header peek(TextFile file) throws IOException {
    try (LineReader lines = file.open()) {
      return readHeader(file.path(), lines);
    } catch (InputException notGeoEas) {
      return null;
    }
  }

  /**
   * Whether a file is GeoEAS whatever its names are: none of them starts with a number, and the
   * line below them has a number for each.
   */
  static boolean isClearlyGeoEas(TextFile file) throws IOException {
    try (LineReader lines = file.open()) {
      List<String> names = readHeader(file.path(), lines).names();
      String row = lines.readLine();
      while (row != null && row.isBlank()) {
        row = lines.readLine();
      }
      return row != null
          && leadingNumbers(row, names.size() + 1) == names.size()
          && names.stream().allMatch(name -> !name.isEmpty() && leadingNumbers(name, 1) == 0);
    } catch (InputException notGeoEas) {
      return false;
    }
  }

  private static int leadingNumbers(String line, int most) {
    Cells cells = new Cells();
    cells.addListDirected(line, most);
    int count = 0;
    while (count < cells.count() && !Double.isNaN(cells.number(count, Notation.FORTRAN))) {
      count++;
    }
    return count;
  }

  /** Refuses a file that looks like GeoEAS but has more columns than the limit. */
  static void refuseTooManyColumns(TextFile file) throws IOException {
    try (LineReader lines = file.open()) {
      lines.readLine();
      String count = Objects.requireNonNullElse(lines.readLine(), "").strip();
      String name = Objects.requireNonNullElse(lines.readLine(), "").strip();
      if (count.matches("\\d{1,9}")
          && Integer.parseInt(count) > Limits.COLUMNS
          && name.matches("\\p{L}.*")) {
        throw new InputException(
            file.path(), 2, Limits.passed(Integer.parseInt(count), "columns", Limits.COLUMNS));
      }
    }
  }

  private static Header readHeader(Path file, LineReader lines) throws IOException {
    String title = lines.readLine();
    String second = lines.readLine();
    while (second != null && second.isBlank()) {
      second = lines.readLine();
    }
    if (title == null || second == null) {
      throw new InputException(file, "the file ends before its count of columns");
    }
    long countLine = lines.line();
    Cells first = new Cells();
    first.addListDirected(second, 1);
    double count = first.count() == 0 ? Double.NaN : first.number(0, Notation.FORTRAN);
    if (!(count >= 1 && count <= Integer.MAX_VALUE && count == Math.rint(count))) {
      throw new InputException(
          file,
          countLine,
          Words.quote(second.strip())
              + " is not a count of columns; a GeoEAS file has a title, that count, and a line"
              + " for each column's name");
    }
    if (count > Limits.COLUMNS) {
      throw new InputException(
          file,
          countLine,
          Limits.passed((long) count, "columns", Limits.COLUMNS)
              + "; is this a GeoEAS file, with its count of columns here?");
    }
    List<String> names = new ArrayList<>();
    int length = 0;
    while (names.size() < count) {
      String name = lines.readLine();
      if (name == null) {
        throw new InputException(
            file,
            lines.line(),
            "the file ends before the names of its " + (int) count + " columns");
      }
      length += name.length();
      if (length > Limits.LINE) {
        throw tooLong(file, lines.line(), "the names of the columns are");
      }
      names.add(Words.tidy(name));
    }
    return new Header(new TableLocation(file, null), countLine, title, names);
  }

  private static InputException tooLong(Path file, long line, String what) {
    return new InputException(
        file, line, what + " longer than the limit of " + Words.count(Limits.LINE, "character"));
  }

  /** Refuses a delimited table whose first rows of data were mistaken for a GeoEAS header. */
  void refuseDataAsNames() {
    for (int i = 0; i < header.names().size(); i++) {
      cells.clear();
      cells.addListDirected(header.names().get(i), 2);
      if (cells.count() == 2
          && !Double.isNaN(cells.number(0, Notation.FORTRAN) + cells.number(1, Notation.FORTRAN))) {
        throw file.explain(
            new InputException(
                header.file(),
                header.line() + 1 + i,
                "%s stands where the name of column %d is due; a GeoEAS file has a title, the count of columns, and a line for each name"
                    .formatted(Words.quote(header.names().get(i)), i + 1)));
      }
    }
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() throws IOException {
    int width = header.names().size();
    cells.clear();
    String text = "";
    while (cells.count() < width) {
      text = lines.readLine();
      if (text == null && cells.count() == 0) {
        return false;
      }
      if (text == null) {
        throw shortRow(width);
      }
      refuseSemicolons(text, width);
      line = cells.count() == 0 ? lines.line() : line;
      cells.addListDirected(text, width + 1);
      if (lines.line() > line && cells.length() > Limits.LINE) {
        throw tooLong(header.file(), line, "the row is");
      }
      if (cells.filled() == 0) {
        cells.clear();
      }
    }
    if (cells.count() > width && !Double.isNaN(cells.number(width, Notation.FORTRAN))) {
      checkExtraNumbers(text, width);
    }
    return true;
  }

  /** A row of numbers between semicolons would be read as one value, or cut at decimal commas. */
  private void refuseSemicolons(String text, int width) {
    if (text.indexOf(';') > 0
        && text.strip().matches("[-+.,;\\deE]+")
        && text.chars().filter(c -> c == ';').count() >= width - 1) {
      throw new InputException(
          header.file(),
          lines.line(),
          Words.quote(text.strip())
              + " has semicolons, but a GeoEAS file needs spaces, tabs or commas between its values");
    }
  }

  /**
   * Handles numbers beyond the last column. Fortran drops them silently, which can hide a short row
   * or decimal commas.
   */
  private void checkExtraNumbers(String text, int width) {
    if (lines.line() > line) {
      throw shortRow(width);
    }
    if (Cells.hasDecimalCommas(text, width)) {
      throw new InputException(
          header.file(),
          line,
          Words.quote(text.strip())
              + " has decimal commas, but in a GeoEAS file commas separate values; use decimal points");
    }
    firstLongRow = longRows++ == 0 ? line : firstLongRow;
  }

  private InputException shortRow(int width) {
    return new InputException(
        header.file(),
        line,
        "the row that starts with %s does not have the %d values that line %d declares; complete or remove it"
            .formatted(Words.quote(cells.text(0)), width, header.line()));
  }

  @Override
  public Cells cells() {
    return cells;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public double number(Cells own, int cell, int column) {
    return own.number(cell, Notation.FORTRAN);
  }

  @Override
  public void finish() {
    if (longRows > 0) {
      warnings.add(
          "%s: numbers beyond the %d columns of the header are ignored in %s, first on line %d"
              .formatted(
                  header.file(),
                  header.names().size(),
                  Words.count(longRows, "row"),
                  firstLongRow));
    }
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
