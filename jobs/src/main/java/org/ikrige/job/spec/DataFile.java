package org.ikrige.job.spec;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ikrige.Points;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Source;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The keys that every section with a table has: the file and its sheet, its coordinates and its
 * missing values.
 */
public final class DataFile {
  private static final List<String> AXES = List.of("x", "y", "z");

  private final Section keys;
  private final Source source;
  private final List<Column> axes = new ArrayList<>();
  private final Missing missing;

  /**
   * Reads the keys, but not yet the table.
   *
   * @param samples the samples' file, which sets the dimensions and the defaults; null for itself
   */
  public DataFile(Section keys, @Nullable DataFile samples) {
    this.keys = keys;
    source =
        new Source(
            keys.input(),
            keys.has("sheet") ? keys.text("sheet") : null,
            "name one with sheet = \"...\" beside its file in the job");
    missing = Missing.of(keys, samples == null ? Missing.NONE : samples.missing);
    int own = keys.has("z") ? 3 : keys.has("y") ? 2 : 1;
    int dimensions = samples == null ? own : samples.dimensions();
    if (own > dimensions) {
      throw keys.fault(
          AXES.get(own - 1),
          "the samples are " + dimensions + "D; remove this key, or add it to [samples]");
    }
    List<String> taken = new ArrayList<>();
    for (int axis = 0; axis < dimensions; axis++) {
      String key = AXES.get(axis);
      String name =
          samples == null || keys.has(key) ? keys.text(key) : samples.axes.get(axis).name();
      if (taken.contains(Words.fold(name))) {
        throw keys.fault(key, Words.quote(name) + " is already another coordinate's column");
      }
      taken.add(Words.fold(name));
      axes.add(Column.numbers(name));
    }
  }

  private DataFile(DataFile like, Path path) {
    keys = like.keys;
    source = Source.of(path);
    missing = like.missing;
    axes.addAll(like.axes);
  }

  private DataFile(Section keys, int dimensions) {
    this.keys = keys;
    source = Source.of(Path.of(""));
    missing = Missing.NONE;
    AXES.subList(0, dimensions).forEach(axis -> axes.add(Column.numbers(axis)));
  }

  /** Stands for the samples of a job that has none, so that other tables have their defaults. */
  static DataFile none(Section empty, int dimensions) {
    return new DataFile(empty, dimensions);
  }

  /** Another table with the same columns. */
  public DataFile at(Path other) {
    return new DataFile(this, other);
  }

  public Section keys() {
    return keys;
  }

  public Path path() {
    return source.file();
  }

  public Source source() {
    return source;
  }

  public Missing missing() {
    return missing;
  }

  public List<Column> axes() {
    return axes;
  }

  public int dimensions() {
    return axes.size();
  }

  /** Reads the coordinates and some more columns. The table may have no rows. */
  public Table read(List<Column> more, List<String> warnings) {
    List<Column> columns = new ArrayList<>(axes);
    columns.addAll(more);
    return Table.read(source, columns, warnings);
  }

  /** The places of some rows of the table that {@link #read} gave. */
  public Points places(Table table, int[] rows) {
    double[][] coordinates = new double[axes.size()][];
    for (int axis = 0; axis < coordinates.length; axis++) {
      coordinates[axis] = SampleColumns.coordinates(table, axes.get(axis), rows);
    }
    return SampleColumns.points(coordinates);
  }
}
