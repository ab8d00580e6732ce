package org.ikrige.spark;

import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.ikrige.formats.output.Field;

/** The schemas of the datasets that the Java API returns. */
final class ResultSchema {
  private static final List<String> AXES = List.of("x", "y", "z");

  private ResultSchema() {}

  /** Returns the index, the coordinates, and then the fields. */
  static StructType ofGrid(int dimensions, List<Field> fields) {
    StructType schema = new StructType().add("index", DataTypes.LongType, false);
    for (String axis : AXES.subList(0, dimensions)) {
      schema = schema.add(axis, DataTypes.DoubleType, false);
    }
    return after(schema, fields);
  }

  /** Returns some leading columns, and then the fields. */
  static StructType after(StructType leading, List<Field> fields) {
    StructType schema = leading;
    for (Field field : fields) {
      ColumnType.checkFree(field.name(), List.of(schema.fieldNames()));
      schema = schema.add(field.name(), type(field), true);
    }
    return schema;
  }

  private static DataType type(Field field) {
    return switch (ColumnType.of(field)) {
      case LABEL -> DataTypes.StringType;
      case INTEGER -> DataTypes.IntegerType;
      default -> DataTypes.DoubleType;
    };
  }
}
