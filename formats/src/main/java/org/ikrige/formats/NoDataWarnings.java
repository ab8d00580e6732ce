package org.ikrige.formats;

import java.util.List;
import java.util.stream.Collectors;
import org.ikrige.Samples;
import org.ikrige.formats.NoDataCodes.Finding;
import org.ikrige.formats.NoDataCodes.Kind;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.Words;

/** Warns of what {@link NoDataCodes} finds in the columns of a table. */
public final class NoDataWarnings {
  private NoDataWarnings() {}

  /**
   * Warns of codes and of negative detection limits in the given rows of a column of values.
   *
   * @param advice advice on how to exclude a code, such as "list it under missing"
   */
  public static void ofValues(
      Table table, Column column, int[] rows, String advice, List<String> warnings) {
    List<Finding> findings = NoDataCodes.inValues(measured(table, column, rows));
    List<Finding> codes = findings.stream().filter(f -> f.kind() != Kind.BELOW_DETECTION).toList();
    List<Finding> limits = findings.stream().filter(f -> f.kind() == Kind.BELOW_DETECTION).toList();
    ofCodes(table, column, rows, codes, advice, warnings);
    if (!limits.isEmpty()) {
      String limit = TextBuffer.plain(-limits.get(0).value());
      warnings.add(
          "%s: %s will be used as data, but negative numbers among positive values often mean below detection, here below %s; if they mean no value instead, %s"
              .formatted(table.file(), describe(table, column, rows, limits), limit, advice));
    }
  }

  /** Warns of codes in the given rows of a column of coordinates. */
  public static void ofCoordinates(Table table, Column column, int[] rows, List<String> warnings) {
    List<Finding> findings = NoDataCodes.inCoordinates(Table.pick(table.numbers(column), rows));
    ofCodes(table, column, rows, findings, "correct the coordinate or remove the row", warnings);
  }

  /** Warns of findings, whose indices are positions in {@code rows}. */
  public static void ofCodes(
      Table table,
      Column column,
      int[] rows,
      List<Finding> codes,
      String advice,
      List<String> warnings) {
    if (!codes.isEmpty()) {
      warnings.add(
          "%s: %s may mean no value but will be used as data; if so, %s"
              .formatted(table.file(), describe(table, column, rows, codes), advice));
    }
  }

  /** The numbers in some rows, with NaN for a bound such as {@code >9999}, which is no code. */
  public static double[] measured(Table table, Column column, int[] rows) {
    double[] values = Table.pick(table.numbers(column), rows);
    Samples.Censoring[] kinds = table.censoring(column, rows);
    for (int i = 0; i < values.length; i++) {
      if (kinds[i] != Samples.Censoring.NONE) {
        values[i] = Double.NaN;
      }
    }
    return values;
  }

  /** As in: 7 numbers in column "Au" (first -9 on line 2, 9999 on line 5). */
  private static String describe(Table table, Column column, int[] rows, List<Finding> findings) {
    int count = findings.stream().mapToInt(Finding::count).sum();
    return findings.stream()
        .map(found -> TextBuffer.plain(found.value()) + " on " + table.place(rows[found.first()]))
        .collect(
            Collectors.joining(
                ", ",
                Words.count(count, "number")
                    + " in "
                    + column
                    + (count > findings.size() ? " (such as " : " ("),
                ")"));
  }
}
