package org.ikrige.formats.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.ikrige.formats.text.Cells;
import org.ikrige.formats.text.Formulas;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Limits;
import org.ikrige.formats.text.TextFile;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Finds a table's format, separator and header row by looking for the wanted column names. It tries
 * a GeoEAS header first, and then the first rows of the text with each separator. In a sheet it
 * tries the first rows. Rows above the header are titles.
 */
final class HeaderSearch {
  /**
   * A way to split the rows of a text.
   *
   * @param joinsUnits whether a word in brackets, such as {@code (ppm)}, belongs to the name before
   *     it
   */
  private record Splitting(char separator, boolean joinsUnits) {}

  private static final List<Splitting> SPLITTINGS =
      List.of(
          new Splitting(',', false),
          new Splitting(';', false),
          new Splitting('\t', false),
          new Splitting('|', false),
          new Splitting(' ', false),
          new Splitting(' ', true));

  /** Stands for the splitting of a sheet, which needs no separator. */
  private static final Splitting CELLS = new Splitting('\0', false);

  private final TableLocation location;
  private final List<Column> columns;

  /** The likeliest header so far. If it lacks a name, it is the one that the refusal shows. */
  private @Nullable Header best;

  private Splitting bestSplitting = CELLS;
  private long bestScore = -1;

  /** A row with too many cells to be a header. It matters only if no other row is one. */
  private @Nullable InputException tooWide;

  private HeaderSearch(TableLocation location, List<Column> columns) {
    this.location = location;
    this.columns = columns;
  }

  /** Opens the table below the header that fits the columns best. */
  static DataRows open(Source source, List<Column> columns, List<String> warnings)
      throws IOException {
    if (TextFile.isZip(source.file())) {
      return Workbook.open(source, columns, warnings);
    }
    TextFile file = TextFile.of(source.file());
    String sheet = source.sheet();
    if (sheet != null) {
      throw new InputException(
          file.path(),
          "is text, not a workbook, so it has no sheet "
              + Words.quote(sheet)
              + "; leave out the sheet");
    }
    try {
      return openText(file, columns, warnings);
    } catch (InputException e) {
      throw file.explain(e);
    }
  }

  private static DataRows openText(TextFile file, List<Column> columns, List<String> warnings)
      throws IOException {
    Header geoEas = GeoEasRows.peek(file);
    int geoEasMatches = geoEas == null ? -1 : geoEas.matches(columns);
    if (geoEasMatches == columns.size()) {
      return new GeoEasRows(file, warnings);
    }
    HeaderSearch search = new HeaderSearch(new TableLocation(file.path(), null), columns);
    boolean settled = false;
    for (int i = 0; i < SPLITTINGS.size() && !settled; i++) {
      try (RawRecords records = new TextRecords(file, SPLITTINGS.get(i).separator())) {
        settled = search.scan(records, SPLITTINGS.get(i));
      }
    }
    Header header = search.result();
    if (header == null) {
      throw new InputException(file.path(), "the file is empty");
    }
    if (geoEas != null) {
      // One name of a GeoEAS file, such as "lead, mg/kg", can pass for a header with one column.
      boolean doubtful = !settled || (columns.size() == 1 && header.line() > geoEas.line());
      if ((geoEas.words() > 1 && geoEasMatches >= header.matches(columns))
          || (doubtful && GeoEasRows.isClearlyGeoEas(file))) {
        file.refuseOtherFormat();
        return new GeoEasRows(file, warnings);
      }
    }
    if (header.matches(columns) < columns.size()) {
      file.refuseOtherFormat();
      GeoEasRows.refuseTooManyColumns(file);
    } else if (!settled) {
      search.refuseSplitHeadings(file, header.line());
    }
    refuseMissingHeader(header, columns);
    char separator = search.bestSplitting.separator();
    return new DelimitedRows(file, separator, RowNames.addTo(header, file, separator, warnings));
  }

  /**
   * The wanted names may have been found only by cutting up headings such as {@code lead (ppm)}. If
   * the line fits its data when split another way, the refusal shows those headings.
   */
  private void refuseSplitHeadings(TextFile file, long line) throws IOException {
    if (fitting(file, line, bestSplitting) != null) {
      return;
    }
    for (Splitting splitting : SPLITTINGS) {
      Header header = fitting(file, line, splitting);
      if (header != null) {
        header.requireAll(columns);
      }
    }
  }

  /** A line as a header of several columns, or null if the first row of data does not fit it. */
  private @Nullable Header fitting(TextFile file, long line, Splitting splitting)
      throws IOException {
    Header header = null;
    try (RawRecords records = new TextRecords(file, splitting.separator())) {
      while (records.next() && records.cells().filled() <= Limits.COLUMNS) {
        if (records.line() == line) {
          header = new Header(location, line, "", names(records.cells(), splitting));
        } else if (records.line() > line && !records.cells().text(0).startsWith("#")) {
          return header != null && header.names().size() > 1 && fits(records.cells(), header)
              ? header
              : null;
        }
      }
    }
    return null;
  }

  /** The row of a sheet that fits the columns best, or null if the sheet is empty. */
  static @Nullable Header inSheet(SheetRecords records, List<Column> columns) throws IOException {
    HeaderSearch search = new HeaderSearch(records.location(), columns);
    search.scan(records, CELLS);
    return search.result();
  }

  static void refuseMissingHeader(Header header, List<Column> columns) {
    if (header.words() == 0 && header.matches(columns) == 0) {
      throw header
          .location()
          .fault(
              header.line(),
              "no row names the columns; add a first row with "
                  + Words.list(columns.stream().map(Column::name).toList()));
    }
  }

  private @Nullable Header result() {
    if (tooWide != null && (best == null || best.matches(columns) < columns.size())) {
      throw tooWide;
    }
    return best;
  }

  /** Whether some row has all the names, and a row of data as wide as itself below it. */
  private boolean scan(RawRecords records, Splitting splitting) throws IOException {
    boolean spaces = splitting.separator() == ' ';
    Header above = null;
    for (int row = 0; row <= Limits.TITLE_ROWS && records.next(); row++) {
      int width = records.cells().filled();
      if (width > Limits.COLUMNS) {
        if (tooWide == null) {
          tooWide = location.fault(records.line(), Limits.passed(width, "columns", Limits.COLUMNS));
        }
        return false;
      }
      Header header = new Header(location, records.line(), "", names(records.cells(), splitting));
      int matches = header.matches(columns);
      if (above != null
          && matches < columns.size()
          && (splitting.equals(CELLS)
              || fits(records.cells(), above)
              || (!spaces && fitsWithRowName(records.cells(), above)))) {
        best = above;
        bestSplitting = splitting;
        return true;
      }
      above = matches == columns.size() ? header : null;
      // Spaces split any title into many words, so the count of words is no evidence there.
      long score = ((long) matches << 32) + (spaces ? 0 : header.words());
      if (score > bestScore) {
        best = header;
        bestSplitting = splitting;
        bestScore = score;
      }
    }
    return false;
  }

  private static boolean fits(Cells cells, Header header) {
    return cells.count() >= header.names().size() && cells.filled() <= header.names().size();
  }

  private static boolean fitsWithRowName(Cells cells, Header header) {
    return header.names().size() > 1 && cells.count() == header.names().size() + 1;
  }

  /** A row's cells as names, without the {@code #} that NumPy and gnuplot put before a header. */
  private static List<String> names(Cells cells, Splitting splitting) {
    List<String> names = new ArrayList<>();
    int width = cells.filled();
    for (int i = 0; i < width; i++) {
      String name = Words.tidy(Formulas.unguard(cells.text(i)));
      if (splitting.joinsUnits() && i > 0 && isUnit(name) && !isUnit(cells.text(i - 1))) {
        name = names.remove(names.size() - 1) + " " + name;
      }
      names.add(name);
    }
    if (splitting.separator() == ' ' && names.get(0).equals("#")) {
      names.remove(0);
    } else if (names.get(0).length() > 1 && names.get(0).startsWith("#")) {
      names.set(0, Words.tidy(names.get(0).substring(1)));
    }
    return names;
  }

  private static boolean isUnit(String word) {
    return (word.startsWith("(") && word.endsWith(")"))
        || (word.startsWith("[") && word.endsWith("]"));
  }
}
