package org.ikrige.formats.table;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.ikrige.formats.text.Cells;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.TextFile;
import org.ikrige.formats.text.Words;

/**
 * Recognises the row names that R's {@code write.table} puts first in each row, with no heading.
 *
 * <p>An unnamed last column or a decimal comma also gives rows one cell more than the header, and
 * taking those for row names would shift every column. So the first cells must all differ and look
 * like names, and the user is warned unless they are R's own row numbers, quoted as the header is.
 */
final class RowNames {
  private static final int ROWS_EXAMINED = 1000;
  private static final int LONGEST_NAME = 200;

  /** A longer number without quotes is more likely a map coordinate than a row's number. */
  private static final int ROW_NUMBER_DIGITS = 5;

  private static final Pattern ROW_NUMBER = Pattern.compile("[1-9]\\d*");

  /** Under such a heading, a first column of distinct names is the one that is meant. */
  private static final Pattern IDENTIFIER =
      Pattern.compile(".*(id|name|number)|no\\.?|nr|index|sample|site|station|point|.*hole|well");

  private final Set<String> names = new HashSet<>();
  private boolean quotedHeader;
  private boolean quoted = true;
  private boolean numbered = true;
  private boolean full = true;
  private boolean someFull;
  private boolean decimalPoints;

  private RowNames() {}

  /** The header with an empty name for the row names if the file has them, or else as it is. */
  static Header addTo(Header header, TextFile file, char separator, List<String> warnings)
      throws IOException {
    RowNames rows = new RowNames();
    try (TextRecords records = new TextRecords(file, separator)) {
      if (!rows.examine(records, header)) {
        return header;
      }
    }
    if (!(rows.quotedHeader && rows.quoted && rows.numbered)) {
      // Without quotes, 1,5,3 under x,v may be 1.5 and 3.
      boolean mayBeDecimals = separator == ',' && rows.numbered && !rows.decimalPoints;
      if (mayBeDecimals || IDENTIFIER.matcher(Words.fold(header.names().get(0))).matches()) {
        return header;
      }
      warnings.add(
          "%s: the rows have one cell more than the header on line %d, so their first cell is taken for a row name, as R writes it; if another column is the unnamed one, name it"
              .formatted(file.path(), header.line()));
    }
    return header.withUnnamedFirst();
  }

  /** Whether the first rows below the header all have an extra cell that can be a row name. */
  private boolean examine(TextRecords records, Header header) throws IOException {
    int width = header.names().size();
    while (names.size() < ROWS_EXAMINED && records.next()) {
      Cells cells = records.cells();
      if (records.line() == header.line()) {
        if (cells.count() > cells.filled()) {
          return false;
        }
        quotedHeader = records.hasQuotes();
      }
      if (records.line() <= header.line() || cells.text(0).startsWith("#")) {
        continue;
      }
      String name = cells.text(0);
      if (cells.count() != width + 1 || name.length() > LONGEST_NAME || !names.add(name)) {
        return false;
      }
      boolean number = ROW_NUMBER.matcher(name).matches();
      quoted &= records.quotesFirstCellButNotAll();
      numbered &= number;
      full &= !cells.isEmpty(width);
      someFull |= !cells.isEmpty(width);
      boolean word = !name.isEmpty() && Double.isNaN(Notation.POINT.parse(name.replace(',', '.')));
      boolean smallNumber = number && name.length() <= ROW_NUMBER_DIGITS;
      if (!quoted && !(full && (smallNumber || word))) {
        return false;
      }
      for (int cell = 1; cell <= width && !decimalPoints; cell++) {
        decimalPoints = cells.holds(cell, '.');
      }
    }
    return someFull;
  }
}
