package org.ikrige.formats.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Source;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;

/** Tells a column of categories from one of numbers, before anything else is known of it. */
final class ValueColumn {
  private static final int FIRST_ROWS = 5000;
  private static final int MOST_CATEGORIES = 64;

  private ValueColumn() {}

  /**
   * Returns the sorted names in a column of words, or none when its first rows hold numbers. A
   * mixture is names only if it is known to be categorical.
   */
  static List<String> names(
      Source source, List<Column> axes, String heading, Missing missing, boolean categorical) {
    Column column = missing.allowedIn(Column.labels(heading));
    Path file = source.file();
    // The coordinates help to find the header, and the sheet.
    List<Column> wanted = new ArrayList<>(List.of(column));
    axes.forEach(axis -> wanted.add(Column.labels(axis.name())));
    Source found;
    boolean mixed;
    try (Table.Pieces pieces = Table.pieces(source, wanted, new ArrayList<>())) {
      found = pieces.source();
      Table first = pieces.next(FIRST_ROWS);
      List<String> seen = first == null ? List.of() : present(first, column, missing);
      if (seen.stream().allMatch(ValueColumn::isNumber) || (!categorical && hasValues(seen))) {
        return List.of();
      }
      mixed = seen.stream().anyMatch(ValueColumn::isNumber);
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
    List<String> names =
        present(Table.read(found, List.of(column), new ArrayList<>()), column, missing);
    if (mixed && !categorical && hasValues(names)) {
      return List.of();
    }
    if (names.size() > MOST_CATEGORIES) {
      throw new InputException(
          file,
          column
              + " holds "
              + names.size()
              + " different words, too many for categories; name another column");
    }
    if (!categorical && names.stream().allMatch(name -> name.matches("[<>-]?\\d.*"))) {
      throw new InputException(
          file,
          column
              + " holds such values as "
              + Words.quote(names.get(names.size() - 1))
              + "; write plain numbers, or say that they are categories");
    }
    return names;
  }

  private static boolean isNumber(String label) {
    return !Double.isNaN(Notation.FORTRAN.parse(label.replace(',', '.')));
  }

  /** Whether there are numbers other than no-data codes, which a column of words may have too. */
  private static boolean hasValues(List<String> labels) {
    return labels.stream().anyMatch(label -> isNumber(label) && !Suspects.isCode(label));
  }

  private static List<String> present(Table table, Column column, Missing missing) {
    return table.labels(column, table.allRows(), column.missing()).distinct().stream()
        .filter(label -> !column.isMissing(label) && !missing.lists(Notation.POINT.parse(label)))
        .toList();
  }
}
