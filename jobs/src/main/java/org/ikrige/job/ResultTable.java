package org.ikrige.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ikrige.formats.output.Field;
import org.ikrige.formats.output.TableSchema;

/** Named columns of equal length. Their numbers are not rounded. */
public final class ResultTable {
  private final List<Field> fields = new ArrayList<>();
  private final double[][] columns;

  ResultTable(TableSchema schema, double[][] columns) {
    schema.axes().forEach(axis -> fields.add(Field.of(axis, Field.Style.EXACT)));
    fields.addAll(schema.fields());
    this.columns = columns;
  }

  /** Returns the names of the columns, in order. */
  public List<String> columnNames() {
    return fields.stream().map(Field::name).toList();
  }

  /** Returns the number of rows. */
  public int rowCount() {
    return columns[0].length;
  }

  /** Returns whether a column holds names, such as those of domains, and not numbers. */
  public boolean holdsLabels(String column) {
    return !fields.get(position(column)).labels().isEmpty();
  }

  /** Returns a copy of a column of numbers, with NaN where a row has no value. */
  public double[] numbers(String column) {
    if (holdsLabels(column)) {
      throw new IllegalArgumentException("the column " + column + " holds labels; call labels");
    }
    return columns[position(column)].clone();
  }

  /** Returns a column of labels, with an empty text where a row has no value. */
  public List<String> labels(String column) {
    if (!holdsLabels(column)) {
      throw new IllegalArgumentException("the column " + column + " holds numbers; call numbers");
    }
    List<String> labels = fields.get(position(column)).labels();
    return Arrays.stream(columns[position(column)])
        .mapToObj(code -> Double.isNaN(code) ? "" : labels.get((int) code))
        .toList();
  }

  private int position(String column) {
    int position = columnNames().indexOf(column);
    if (position < 0) {
      throw new IllegalArgumentException(
          "there is no column " + column + "; the columns are " + columnNames());
    }
    return position;
  }
}
