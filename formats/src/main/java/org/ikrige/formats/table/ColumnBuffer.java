package org.ikrige.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;

/** Gathers one column while a table is read. Labels are held as codes in order of appearance. */
final class ColumnBuffer {
  private final Column column;
  private final int cell;
  private final Map<String, Integer> codes = new HashMap<>();
  private double[] values = new double[0];

  ColumnBuffer(Column column, Header header) {
    this.column = column;
    cell = header.indexOf(column);
  }

  Column column() {
    return column;
  }

  void resize(int rows) {
    values = Arrays.copyOf(values, rows);
  }

  /** Keeps this column's cell of the current record. */
  void take(Rows rows, int row) {
    values[row] = column.numeric() ? number(rows) : code(Words.tidy(rows.cells().text(cell)));
  }

  private double number(Rows rows) {
    double number = rows.number(cell);
    if (Double.isNaN(number)) {
      String text = Words.tidy(rows.cells().text(cell));
      if (!column.isMissing(text)) {
        String mend =
            text.matches("[-+]?\\d[\\d.,'\\h]+\\d")
                ? "write it without thousands separators"
                : "correct it, or write NA if the value is missing";
        throw new InputException(
            rows.header().file(),
            rows.line(),
            Words.quote(text) + " in " + column + " is not a number; " + mend);
      }
    }
    return number;
  }

  private int code(String label) {
    Integer known = codes.putIfAbsent(label, codes.size());
    return known == null ? codes.size() - 1 : known;
  }

  double[] numbers() {
    return values;
  }

  Labels labels() {
    List<String> sorted = new ArrayList<>(codes.keySet());
    Collections.sort(sorted);
    int[] ranks = new int[sorted.size()];
    codes.forEach((label, code) -> ranks[code] = Collections.binarySearch(sorted, label));
    int[] ranked = new int[values.length];
    for (int row = 0; row < ranked.length; row++) {
      ranked[row] = ranks[(int) values[row]];
    }
    return new Labels(sorted, ranked);
  }
}
