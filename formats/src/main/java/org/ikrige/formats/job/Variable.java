package org.ikrige.formats.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ikrige.Indicators;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Labels;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Limits;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;

/**
 * What a job estimates, and how a column of its values is read.
 *
 * @param named whether the indicators are categories known by name
 */
record Variable(Indicators indicators, boolean named) {
  private static final double UNLISTED = -1;

  /** Reads the thresholds or the categories. */
  static Variable of(Section keys) {
    keys.limit("thresholds", Limits.INDICATORS);
    keys.limit("categories", Limits.INDICATORS);
    if (keys.has("thresholds")) {
      keys.without("a job has thresholds or categories, not both", "categories");
      return new Variable(
          keys.checked("thresholds", () -> Indicators.thresholds(keys.numbers("thresholds"))),
          false);
    }
    List<Object> entries = keys.list("categories", Object.class, "a list of names or of numbers");
    if (entries.isEmpty() || entries.get(0) instanceof Number) {
      return new Variable(
          keys.checked("categories", () -> Indicators.categories(keys.numbers("categories"))),
          false);
    }
    List<String> names = new ArrayList<>();
    for (String name : keys.list("categories", String.class, "all names or all numbers")) {
      names.add(Words.tidy(name));
    }
    return new Variable(
        keys.checked("categories", () -> Indicators.categories(names.toArray(new String[0]))),
        true);
  }

  /** The words for values, which are none when the values are numbers. */
  List<String> names() {
    return named ? indicators.labels() : List.of();
  }

  /** The column that holds this variable under a heading. */
  Column column(String name, Missing missing) {
    Column column = missing.allowedIn(named ? Column.labels(name) : Column.numbers(name));
    return indicators.isCategorical() ? column : column.orBounds();
  }

  /** Each row's value as the engine codes it, or NaN. An unlisted category is refused. */
  double[] values(Table table, Column column, Missing missing) {
    if (named) {
      return positions(table, column, missing);
    }
    double[] values = SampleColumns.known(table, column, missing::lists);
    if (indicators.isCategorical()) {
      double[] listed = new double[indicators.size()];
      Arrays.setAll(listed, k -> indicators.value(k) + 0.0);
      Arrays.sort(listed);
      for (int row = 0; row < values.length; row++) {
        if (!Double.isNaN(values[row]) && Arrays.binarySearch(listed, values[row] + 0.0) < 0) {
          throw unlisted(table, row, column, TextBuffer.plain(values[row]));
        }
      }
    }
    return values;
  }

  private double[] positions(Table table, Column column, Missing missing) {
    Labels labels = table.labels(column);
    double[] positions = new double[labels.distinct().size()];
    for (int code = 0; code < positions.length; code++) {
      String label = labels.distinct().get(code);
      int position = indicators.labels().indexOf(label);
      // A category may be called NA, as sodium is; the job's own list of missing values wins.
      boolean absent =
          column.missing().contains(label)
              || missing.lists(Notation.POINT.parse(label))
              || (position < 0 && column.isMissing(label));
      positions[code] = absent ? Double.NaN : position;
    }
    double[] values = new double[table.rows()];
    for (int row = 0; row < values.length; row++) {
      values[row] = positions[labels.code(row)];
      if (values[row] == UNLISTED) {
        throw unlisted(table, row, column, labels.label(row));
      }
    }
    return values;
  }

  private InputException unlisted(Table table, int row, Column column, String value) {
    String mend = "correct it, or list it under categories or missing";
    if (indicators.labels().stream()
        .map(SimilarLabels::key)
        .anyMatch(SimilarLabels.key(value)::equals)) {
      mend = "names match with their case and spacing, so " + mend;
    } else if (value.chars().anyMatch(c -> c > '~')) {
      mend += "; if its letters look wrong, save the file as UTF-8";
    }
    return table.fault(
        row,
        "%s in %s is not among the categories %s; %s"
            .formatted(Words.quote(value), column, Words.list(indicators.labels()), mend));
  }
}
