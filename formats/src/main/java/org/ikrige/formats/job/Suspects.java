package org.ikrige.formats.job;

import java.util.List;
import org.ikrige.Indicators;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.Words;

/** Warnings about numbers that can be used, but are probably not what the user means. */
final class Suspects {
  private static final List<Double> PLACEHOLDERS = List.of(-99.0, -999.0, -9999.0, -99999.0);
  private static final double HUGE = 1e20;

  private Suspects() {}

  /** A placeholder stands far from the data, so a value with neighbours near it is left alone. */
  static void placeholders(Table table, Column column, int[] rows, List<String> warnings) {
    double[] values = table.numbers(column);
    int first = -1;
    int count = 0;
    double lowestOther = Double.POSITIVE_INFINITY;
    for (int row : rows) {
      double value = values[row];
      if (Math.abs(value) >= HUGE || (value < 0 && PLACEHOLDERS.contains(value))) {
        first = count++ == 0 ? row : first;
      } else {
        lowestOther = Math.min(lowestOther, value);
      }
    }
    if (count > 0 && (Math.abs(values[first]) >= HUGE || values[first] < 2 * lowestOther)) {
      warnings.add(
          "%s: %s in %s, such as %s on line %d, may mean no value but will be used as data"
              .formatted(
                  table.file(),
                  Words.count(count, "number"),
                  column,
                  TextBuffer.plain(values[first]),
                  table.line(first)));
    }
  }

  /** Thresholds that all lie to one side of the data point to a slip in the unit. */
  static void thresholds(Table table, double[] values, Indicators given, List<String> warnings) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      lowest = Math.min(lowest, value);
      highest = Math.max(highest, value);
    }
    if (given.value(0) > highest || given.value(given.size() - 1) < lowest) {
      warnings.add(
          "%s: the values run from %s to %s, so no threshold splits them; check the unit"
              .formatted(table.file(), TextBuffer.plain(lowest), TextBuffer.plain(highest)));
    }
  }
}
