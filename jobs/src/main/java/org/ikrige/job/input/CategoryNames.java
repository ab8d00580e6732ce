package org.ikrige.job.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Source;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;
import org.ikrige.job.spec.Missing;
import org.jspecify.annotations.Nullable;

/**
 * A column of words, which are the names of categories.
 *
 * @param table has the column, and whatever else the caller read with it
 * @param names the distinct words, sorted
 */
public record CategoryNames(Table table, Column column, List<String> names) {
  private static final int FIRST_ROWS = 5000;
  private static final int MOST_CATEGORIES = 64;

  /**
   * Returns null if a column's first rows hold numbers, and else reads it. A mixture of words and
   * numbers is taken for names only if it is known to be categorical.
   *
   * @param reader reads the whole table, with the given column
   */
  public static @Nullable CategoryNames read(
      Source source,
      List<Column> axes,
      String heading,
      Missing missing,
      boolean categorical,
      Function<Column, Table> reader) {
    Column column = missing.allowedIn(Column.labels(heading));
    Path file = source.file();
    // The coordinates help to find the header, and the sheet.
    List<Column> wanted = new ArrayList<>(List.of(column));
    axes.forEach(axis -> wanted.add(Column.labels(axis.name())));
    boolean mixed;
    try (Table.Pieces pieces = Table.pieces(source, wanted, new ArrayList<>())) {
      Table first = pieces.next(FIRST_ROWS);
      List<String> seen = first == null ? List.of() : present(first, column, missing);
      if (seen.stream().allMatch(CategoryNames::isNumber) || (!categorical && hasValues(seen))) {
        return null;
      }
      mixed = seen.stream().anyMatch(CategoryNames::isNumber);
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
    Table table = reader.apply(column);
    List<String> names = present(table, column, missing);
    if (mixed && !categorical && hasValues(names)) {
      return null;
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
    return new CategoryNames(table, column, names);
  }

  private static boolean isNumber(String label) {
    return !Double.isNaN(Notation.FORTRAN.parse(label.replace(',', '.')));
  }

  /** Whether there are numbers other than no-data codes, which a column of words may have too. */
  private static boolean hasValues(List<String> labels) {
    return labels.stream().anyMatch(label -> isNumber(label) && !DataWarnings.isCode(label));
  }

  private static List<String> present(Table table, Column column, Missing missing) {
    return table.labels(column, table.allRows(), column.missing()).distinct().stream()
        .filter(label -> !column.isMissing(label) && !missing.lists(Notation.POINT.parse(label)))
        .toList();
  }
}
