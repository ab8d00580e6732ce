package org.ikrige.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ikrige.Samples;
import org.ikrige.formats.text.Cells;
import org.ikrige.formats.text.Formulas;
import org.ikrige.formats.text.Words;

/** Gathers one column while a table is read. Labels are held as codes in order of appearance. */
final class ColumnBuffer {
  private static final Pattern BOUND = Pattern.compile("([<>]=?|[≤≥]).+");

  private final BitSet below = new BitSet();
  private final BitSet above = new BitSet();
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
  void take(DataRows rows, int row) {
    values[row] =
        column.numeric()
            ? number(rows, row)
            : code(Words.tidy(Formulas.unguard(rows.cells().text(cell))));
  }

  private double number(DataRows rows, int row) {
    double number = rows.number(rows.cells(), cell, cell);
    if (Double.isNaN(number)) {
      String text = Words.tidy(rows.cells().text(cell));
      number = column.takesBounds() && !column.isMissing(text) ? bound(text, rows, row) : number;
      if (Double.isNaN(number) && !column.isMissing(text)) {
        throw rows.header()
            .location()
            .fault(
                rows.line(),
                Words.quote(text) + " in " + column + " is not a number; " + advice(text, row));
      }
    }
    return number;
  }

  private static String advice(String text, int row) {
    if (Labels.isError(text)) {
      return Labels.ERROR_ADVICE;
    }
    if (text.matches("\\d{4}-\\d\\d-\\d\\d.*")) {
      return "it is a date, which a spreadsheet may have made of a number; format the column as numbers, and check it";
    }
    if (text.matches("[-+]?\\d[\\d.,'\\h]+\\d")) {
      return "write it without thousands separators";
    }
    if (text.chars().anyMatch(c -> c > '9' && Character.isDigit(c))) {
      return "write it with the plain digits 0 to 9";
    }
    return row == 0 && text.chars().noneMatch(Character::isDigit)
        ? "write NA if the value is missing, or remove a row of units"
        : "correct it, or write NA if the value is missing";
  }

  private double bound(String text, DataRows rows, int row) {
    Matcher match = BOUND.matcher(text);
    if (!match.matches()) {
      return Double.NaN;
    }
    Cells rest = new Cells();
    rest.add(text.toCharArray(), match.end(1), text.length());
    double number = rows.number(rest, 0, cell);
    String sign = match.group(1);
    (sign.startsWith("<") || sign.equals("≤") ? below : above).set(row);
    // ">" excludes its bound, while the engine's intervals include theirs.
    return sign.equals(">") ? Math.nextUp(number) : number;
  }

  Samples.Censoring censoring(int row) {
    return below.get(row)
        ? Samples.Censoring.BELOW
        : above.get(row) ? Samples.Censoring.ABOVE : Samples.Censoring.NONE;
  }

  /** The rows that hold a bound. */
  BitSet bounded() {
    BitSet rows = (BitSet) below.clone();
    rows.or(above);
    return rows;
  }

  private int code(String label) {
    Integer known = codes.get(label);
    if (known == null) {
      known = codes.size();
      codes.put(label, known);
    }
    return known;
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
