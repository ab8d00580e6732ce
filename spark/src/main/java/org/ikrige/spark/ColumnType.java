package org.ikrige.spark;

import java.util.List;
import org.ikrige.formats.output.Field;

/** The type of a result's column, in a dataset and in a Parquet file alike. */
enum ColumnType {
  /** The position of a row's target, as a long. It is never null. */
  INDEX,
  /** A double that is never null. */
  COORDINATE,
  DOUBLE,
  INTEGER,
  /** A string. The engine's value is a position among the field's labels. */
  LABEL;

  static ColumnType of(Field field) {
    if (!field.labels().isEmpty()) {
      return LABEL;
    }
    return field.style() == Field.Style.COUNT ? INTEGER : DOUBLE;
  }

  /** Refuses a column name that Spark, which ignores case, could not tell from an earlier one. */
  static void checkFree(String name, List<String> earlier) {
    for (String taken : earlier) {
      if (taken.equalsIgnoreCase(name)) {
        throw new IllegalArgumentException(
            "the column " + name + " would clash with the column " + taken + "; rename one");
      }
    }
  }

  /** Returns whether a value that is not finite is stored as null. */
  boolean isNullable() {
    return this != INDEX && this != COORDINATE;
  }
}
