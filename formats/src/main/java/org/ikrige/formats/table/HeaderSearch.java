package org.ikrige.formats.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.ikrige.formats.text.Cells;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.TextFile;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Finds a table's layout by looking for the wanted names: in a GeoEAS header, or else in one of the
 * first rows under each separator. Rows above the header are titles.
 */
final class HeaderSearch {
  private static final String SEPARATORS = ",;\t| ";
  private static final int MOST_TITLE_ROWS = 200;

  private final TextFile file;
  private final List<Column> columns;

  /** The likeliest header so far. If it lacks a name, it is the one that the refusal shows. */
  private @Nullable Header best;

  private char bestSeparator;
  private long bestScore = -1;

  private HeaderSearch(TextFile file, List<Column> columns) {
    this.file = file;
    this.columns = columns;
  }

  /** Opens the table below the header that fits the columns best. */
  static Rows open(TextFile file, List<Column> columns, List<String> warnings) throws IOException {
    Header geoEas = GeoEasRows.peek(file);
    int geoEasMatches = geoEas == null ? -1 : geoEas.matches(columns);
    if (geoEasMatches == columns.size()) {
      return new GeoEasRows(file, warnings);
    }
    HeaderSearch search = new HeaderSearch(file, columns);
    boolean settled = false;
    for (int i = 0; i < SEPARATORS.length() && !settled; i++) {
      settled = search.scan(SEPARATORS.charAt(i));
    }
    Header header = search.best;
    if (header == null) {
      throw new InputException(file.path(), "the file is empty");
    }
    if (geoEas != null && geoEas.words() > 1 && geoEasMatches >= header.matches(columns)) {
      return new GeoEasRows(file, warnings);
    }
    if (header.words() == 0 && header.matches(columns) == 0) {
      throw new InputException(
          file.path(),
          header.line(),
          "no row names the columns; add a first row with "
              + Words.list(columns.stream().map(Column::name).toList()));
    }
    return new DelimitedRows(file, search.bestSeparator, header);
  }

  /** Whether some row has all the names, and a row of data as wide as itself below it. */
  private boolean scan(char separator) throws IOException {
    try (Records records = new Records(file, separator)) {
      Header above = null;
      for (int row = 0; row <= MOST_TITLE_ROWS && records.next(); row++) {
        Header header =
            new Header(file.path(), records.line(), "", names(records.cells(), separator));
        int matches = header.matches(columns);
        if (above != null && matches < columns.size() && fits(records.cells(), above)) {
          best = above;
          bestSeparator = separator;
          return true;
        }
        above = matches == columns.size() ? header : null;
        // Spaces split any title into many words, so their count says nothing.
        long score = ((long) matches << 32) + (separator == ' ' ? 0 : header.words());
        if (score > bestScore) {
          best = header;
          bestSeparator = separator;
          bestScore = score;
        }
      }
      return false;
    }
  }

  private static boolean fits(Cells cells, Header header) {
    return cells.count() >= header.names().size() && cells.filled() <= header.names().size();
  }

  /** A row's cells as names, without the {@code #} that NumPy and gnuplot put before a header. */
  private static List<String> names(Cells cells, char separator) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < cells.filled(); i++) {
      names.add(Words.tidy(cells.text(i)));
    }
    if (separator == ' ' && names.get(0).equals("#")) {
      names.remove(0);
    } else if (names.get(0).length() > 1 && names.get(0).startsWith("#")) {
      names.set(0, Words.tidy(names.get(0).substring(1)));
    }
    return names;
  }
}
