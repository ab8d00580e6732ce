package org.ikrige.job.input;

import java.util.Arrays;
import java.util.List;
import org.ikrige.Indicators;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Labels;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;
import org.ikrige.job.spec.Missing;
import org.ikrige.job.spec.Variable;

/** The column of a table that holds a job's variable. */
public record ValueColumn(Variable variable, Column column, Missing missing) {
  private static final double UNLISTED = -1;

  /** Takes the column's heading. */
  public static ValueColumn of(Variable variable, String heading, Missing missing) {
    Column column =
        missing.allowedIn(variable.named() ? Column.labels(heading) : Column.numbers(heading));
    return new ValueColumn(
        variable, variable.indicators().isCategorical() ? column : column.orBounds(), missing);
  }

  /** Returns each row's value as the engine codes it, or NaN. An unlisted category is refused. */
  public double[] values(Table table) {
    if (variable.named()) {
      return positions(table);
    }
    double[] values = SampleColumns.known(table, column, missing::lists);
    Indicators indicators = variable.indicators();
    if (indicators.isCategorical()) {
      double[] listed = new double[indicators.size()];
      // Adding zero makes -0.0 equal to 0.0.
      Arrays.setAll(listed, k -> indicators.value(k) + 0.0);
      Arrays.sort(listed);
      for (int row = 0; row < values.length; row++) {
        if (!Double.isNaN(values[row]) && Arrays.binarySearch(listed, values[row] + 0.0) < 0) {
          throw unlisted(table, row, TextBuffer.plain(values[row]));
        }
      }
    }
    return values;
  }

  private double[] positions(Table table) {
    Labels labels = table.labels(column);
    double[] positions = new double[labels.distinct().size()];
    for (int code = 0; code < positions.length; code++) {
      String label = labels.distinct().get(code);
      int position = variable.names().indexOf(label);
      // A category may be called NA, as sodium is. The job's own list of missing values wins.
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
        throw unlisted(table, row, labels.label(row));
      }
    }
    return values;
  }

  private InputException unlisted(Table table, int row, String value) {
    List<String> labels = variable.indicators().labels();
    String advice = "correct it, or list it under categories or missing";
    if (labels.stream().map(SimilarLabels::key).anyMatch(SimilarLabels.key(value)::equals)) {
      advice = "names match with their case and spacing, so " + advice;
    } else if (value.chars().anyMatch(c -> c > '~')) {
      advice += "; if its letters look wrong, save the file as UTF-8";
    }
    return table.fault(
        row,
        "%s in %s is not among the categories %s; %s"
            .formatted(Words.quote(value), column, Words.list(labels), advice));
  }
}
