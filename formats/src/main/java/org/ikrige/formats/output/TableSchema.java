package org.ikrige.formats.output;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ikrige.Targets;
import org.jspecify.annotations.Nullable;

/**
 * The columns and the size of a result, which are known before any row is.
 *
 * @param fields the columns that follow the coordinates
 * @param places the grid of the rows, or some of their points; null if rows have no coordinates
 * @param rows the number of rows; for a table with no coordinates, an upper bound
 * @param firstRealization 0, unless the rows are realizations of a grid, one after another. The
 *     first field then holds their numbers, which binary formats turn into layers
 */
public record TableSchema(
    List<Field> fields, @Nullable Targets places, long rows, int firstRealization)
    implements Serializable {
  /** A table that does not hold realizations. */
  public TableSchema(List<Field> fields, @Nullable Targets places, long rows) {
    this(fields, places, rows, 0);
  }

  /** Returns the names of the coordinates. */
  public List<String> axes() {
    return List.of("x", "y", "z").subList(0, places == null ? 0 : places.dimensions());
  }

  /** Returns the first field that a binary format stores as a column. */
  int firstBinaryField() {
    return firstRealization > 0 ? 1 : 0;
  }

  List<String> names(int firstField) {
    List<String> names = new ArrayList<>();
    for (Field field : fields.subList(firstField, fields.size())) {
      names.add(field.name());
    }
    return names;
  }

  /** Returns {@code [column][row]} for a binary format, with labels numbered as in GeoEAS. */
  double[][] binaryColumns(ColumnBatch batch) {
    double[][] columns = new double[fields.size() - firstBinaryField()][];
    for (int i = 0; i < columns.length; i++) {
      List<String> labels = fields.get(i + firstBinaryField()).labels();
      columns[i] = batch.column(i + firstBinaryField());
      if (!labels.isEmpty()) {
        double[] codes = TableFormat.numbers(labels);
        columns[i] =
            Arrays.stream(columns[i]).map(at -> Double.isNaN(at) ? at : codes[(int) at]).toArray();
      }
    }
    return columns;
  }
}
