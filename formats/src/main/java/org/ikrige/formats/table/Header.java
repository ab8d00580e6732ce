package org.ikrige.formats.table;

import java.nio.file.Path;
import java.util.List;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;

/**
 * The names of a table's columns.
 *
 * @param title the first line of a GeoEAS file; empty for other tables
 */
record Header(Path file, long line, String title, List<String> names) {
  /** How many of the columns are named here. */
  int matches(List<Column> columns) {
    List<String> folded = names.stream().map(Words::fold).toList();
    int matches = 0;
    for (Column column : columns) {
      matches += folded.contains(Words.fold(column.name())) ? 1 : 0;
    }
    return matches;
  }

  /** How many of the names start with a letter, as names do and most data do not. */
  int words() {
    int words = 0;
    for (String name : names) {
      words += !name.isEmpty() && Character.isLetter(name.charAt(0)) ? 1 : 0;
    }
    return words;
  }

  /** The index of a column's cell in each record. */
  int indexOf(Column column) {
    if (column.position() > names.size()) {
      throw new InputException(
          file, line, column + " is wanted, but the file has " + names.size() + " columns");
    }
    if (column.position() > 0) {
      return column.position() - 1;
    }
    String exact = Words.tidy(column.name());
    if (names.indexOf(exact) >= 0 && names.indexOf(exact) == names.lastIndexOf(exact)) {
      return names.indexOf(exact);
    }
    List<String> folded = names.stream().map(Words::fold).toList();
    int first = folded.indexOf(Words.fold(exact));
    int last = folded.lastIndexOf(Words.fold(exact));
    if (first < 0) {
      throw new InputException(
          file, line, "there is no " + column + "; the columns are " + Words.list(names));
    }
    if (first != last) {
      throw new InputException(
          file,
          line,
          "columns %d and %d are both named %s; rename one"
              .formatted(first + 1, last + 1, Words.quote(exact)));
    }
    return first;
  }
}
