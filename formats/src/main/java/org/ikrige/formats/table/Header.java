package org.ikrige.formats.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ikrige.formats.text.Words;

/** The names of a table's columns. */
final class Header {
  private static final String[] TOTALS = {"total", "totals", "subtotal", "grand total", "sum"};

  private final TableLocation location;
  private final long line;
  private final String title;
  private final List<String> names;

  /** The column indices for each name, ignoring case and spacing. */
  private final Map<String, List<Integer>> folded = new HashMap<>();

  /** The title is the first line of a GeoEAS file, and empty for other tables. */
  Header(TableLocation location, long line, String title, List<String> names) {
    this.location = location;
    this.line = line;
    this.title = title;
    this.names = names;
    for (int i = 0; i < names.size(); i++) {
      String key = Words.fold(names.get(i));
      folded.putIfAbsent(key, new ArrayList<>(1));
      Objects.requireNonNull(folded.get(key)).add(i);
    }
  }

  TableLocation location() {
    return location;
  }

  Path file() {
    return location.file();
  }

  long line() {
    return line;
  }

  String title() {
    return title;
  }

  List<String> names() {
    return names;
  }

  /** This header, for rows that start with one more cell. */
  Header withUnnamedFirst() {
    List<String> wider = new ArrayList<>(names);
    wider.add(0, "");
    return new Header(location, line, title, wider);
  }

  /** How many of the columns are named here. */
  int matches(List<Column> columns) {
    int matches = 0;
    for (Column column : columns) {
      matches += folded.containsKey(Words.fold(column.name())) ? 1 : 0;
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

  /** Refuses this header unless it has each of the columns once. */
  void requireAll(List<Column> columns) {
    columns.forEach(this::indexOf);
  }

  /** The index of a column's cell in each record. */
  int indexOf(Column column) {
    if (column.position() > names.size()) {
      throw location.fault(
          line, column + " is wanted, but the file has " + names.size() + " columns");
    }
    if (column.position() > 0) {
      return column.position() - 1;
    }
    String exact = Words.tidy(column.name());
    List<Integer> alike = folded.get(Words.fold(exact));
    if (alike == null) {
      throw location.fault(
          line,
          "there is no " + column + "; the columns are " + Words.list(names) + wholeHeading(exact));
    }
    if (alike.size() == 1) {
      return alike.get(0);
    }
    if (names.indexOf(exact) >= 0 && names.indexOf(exact) == names.lastIndexOf(exact)) {
      return names.indexOf(exact);
    }
    throw location.fault(
        line,
        "columns %d and %d are both named %s; rename one"
            .formatted(alike.get(0) + 1, alike.get(alike.size() - 1) + 1, Words.quote(exact)));
  }

  /** A hint for a name that lacks the unit or the other words of its heading. */
  private String wholeHeading(String name) {
    String start = Words.fold(name);
    return names.stream()
        .filter(heading -> Words.fold(heading).startsWith(start))
        .filter(heading -> !Character.isLetterOrDigit(Words.fold(heading).charAt(start.length())))
        .findFirst()
        .map(heading -> ". Give the whole heading, as in " + Words.quote(heading))
        .orElse("");
  }

  /** Refuses a spreadsheet's row of totals, which would be read as a sample far from the others. */
  void refuseTotals(RawRecords row, int firstCell) {
    for (String label : TOTALS) {
      if (row.cells().is(firstCell, label)) {
        throw location.fault(
            row.line(),
            Words.quote(row.cells().text(firstCell)) + " starts a row of sums; remove it");
      }
    }
  }
}
