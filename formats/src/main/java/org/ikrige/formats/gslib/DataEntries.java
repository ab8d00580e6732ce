package org.ikrige.formats.gslib;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ikrige.formats.Degrees;
import org.ikrige.formats.NoDataWarnings;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.FileNames;
import org.jspecify.annotations.Nullable;

/** A GeoEAS file that a parameter file names, with the numbers of its x, y and z columns. */
final class DataEntries {
  /** Names are relative to the working folder, as in GSLIB. */
  private static final Path WORKING_FOLDER = Path.of("");

  private final Table table;
  private final @Nullable Column[] axes = new Column[3];

  /**
   * Reads the file.
   *
   * @param firstAxis the place of the x column among the numbers of {@code columns}
   * @param more the other columns to read
   */
  DataEntries(Entry name, Entry columns, int firstAxis, List<Column> more, List<String> warnings) {
    List<Column> wanted = new ArrayList<>(more);
    for (int axis = 0; axis < 3; axis++) {
      Column column = optional(columns, firstAxis + axis);
      axes[axis] = column;
      if (column != null) {
        wanted.add(column);
      }
    }
    table = Table.readGeoEas(input(name), wanted, warnings);
  }

  /** The file that an entry names, which must exist. */
  static Path input(Entry name) {
    if (name.name().isEmpty()) {
      throw name.fault("its name is missing");
    }
    return name.checked(() -> FileNames.existing(WORKING_FOLDER, name.name()));
  }

  /** The file that an entry names, whether it exists or not. */
  static Path resolve(Entry name) {
    return name.checked(() -> FileNames.resolve(WORKING_FOLDER, name.name()));
  }

  /** A numeric column, or null if its number is 0 or less, which means absent. */
  static @Nullable Column optional(Entry columns, int index) {
    return columns.whole(index) > 0 ? Column.numbers(columns.whole(index)) : null;
  }

  /** Warns of no-data codes among values that the trimming limits kept, once for each column. */
  static void warnOfNoData(Table table, Column value, int[] rows, List<String> warnings) {
    List<String> found = new ArrayList<>();
    NoDataWarnings.ofValues(table, value, rows, "set the trimming limits to exclude them", found);
    // The sample file often gives the global distribution too.
    found.removeAll(warnings);
    warnings.addAll(found);
  }

  /** Warns of no-data codes among the coordinates of some rows, and of degrees. */
  void warnOfCoordinates(int[] rows, List<String> warnings) {
    for (Column axis : axes) {
      if (axis != null) {
        NoDataWarnings.ofCoordinates(table, axis, rows, warnings);
      }
    }
    Column x = axes[0];
    Column y = axes[1];
    if (x != null && y != null && rows.length > 0) {
      Degrees.check(table, x, y, rows, warnings);
    }
  }

  Table table() {
    return table;
  }

  /**
   * The x, y and z of some rows. An absent column is filled with the coordinate of the grid's first
   * node.
   */
  double[][] places(int[] rows, List<Entry> grid) {
    double[][] places = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      Column column = axes[axis];
      if (column == null) {
        places[axis] = new double[rows.length];
        Arrays.fill(places[axis], grid.get(axis).number(1));
      } else {
        places[axis] = SampleColumns.coordinates(table, column, rows);
      }
    }
    return places;
  }
}
