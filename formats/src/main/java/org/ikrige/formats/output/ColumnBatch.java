package org.ikrige.formats.output;

import java.util.Objects;
import org.ikrige.Chunk;
import org.ikrige.Targets;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows of a result, as columns in the order of its {@link TableSchema}. NaN stands for
 * no value. A batch that holds the engine's chunk is valid only as long as that is.
 *
 * @param row the position of its first row in the whole table
 * @param places gives the coordinates, if the table has any
 * @param first the position of its first row among the places
 * @param probabilities the leading columns, if the table starts with probabilities. They are not
 *     copied, since they are most of a result
 * @param values the other columns
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record ColumnBatch(
    long row,
    @Nullable Targets places,
    long first,
    @Nullable Chunk probabilities,
    double[][] values) {
  /** Rows of a table with no coordinates. */
  public static ColumnBatch of(double[][] values) {
    return new ColumnBatch(0, null, 0, null, values);
  }

  /** Returns the number of rows. */
  public int size() {
    return probabilities != null ? probabilities.size() : values[0].length;
  }

  /** Returns one column, which the caller must not change. */
  public double[] column(int field) {
    int leading = probabilities == null ? 0 : probabilities.indicatorCount();
    if (probabilities == null || field >= leading) {
      return values[field - leading];
    }
    double[] column = new double[size()];
    probabilities.copyColumn(field, column, 0);
    return column;
  }

  /** Returns one coordinate of every row. */
  public double[] coordinates(int axis) {
    Targets targets = Objects.requireNonNull(places);
    double[] column = new double[size()];
    for (int i = 0; i < column.length; i++) {
      column[i] =
          axis == 0
              ? targets.x(first + i)
              : axis == 1 ? targets.y(first + i) : targets.z(first + i);
    }
    return column;
  }
}
