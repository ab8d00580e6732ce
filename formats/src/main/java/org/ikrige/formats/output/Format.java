package org.ikrige.formats.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ikrige.Grid;
import org.ikrige.Targets;
import org.ikrige.formats.text.FileNames;

/**
 * The format of an output, which its extension picks.
 *
 * @param epsg the code of a GeoTIFF's projected coordinate system, or 0 for none
 */
public record Format(Kind kind, int epsg) {
  /** The kinds of file. */
  public enum Kind {
    CSV,
    GEO_EAS,
    NUMPY,
    VTK,
    GEOTIFF
  }

  /**
   * The format that a file's name asks for. A device without an extension takes CSV.
   *
   * @throws IllegalArgumentException if the extension is not known
   */
  public static Format of(Path file) {
    String name = String.valueOf(file.getFileName());
    String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    Kind kind =
        switch (plain.substring(Math.max(0, plain.lastIndexOf('.')))) {
          case ".csv" -> Kind.CSV;
          case ".dat", ".out", ".gslib", ".geoeas" -> Kind.GEO_EAS;
          case ".npy" -> Kind.NUMPY;
          case ".vti" -> Kind.VTK;
          case ".tif", ".tiff" -> Kind.GEOTIFF;
          default -> {
            if (Destination.isSystemDevice(file)) {
              yield Kind.CSV;
            }
            throw new IllegalArgumentException(
                "the extension of "
                    + name
                    + " names no format; use .csv, or .dat, .out, .gslib or .geoeas for GeoEAS, or .npy, .vti or .tif");
          }
        };
    Format format = new Format(kind, 0);
    if (!format.isText() && FileNames.isGzip(file)) {
      throw new IllegalArgumentException("only text is compressed; remove .gz from " + name);
    }
    return format;
  }

  private boolean isText() {
    return kind == Kind.CSV || kind == Kind.GEO_EAS;
  }

  /**
   * Returns this format as a table.
   *
   * @throws IllegalArgumentException if it is none
   */
  public TableFormat table() {
    if (!isText()) {
      throw new IllegalArgumentException("this output is a table; use .csv, or .dat for GeoEAS");
    }
    return kind == Kind.CSV ? TableFormat.CSV : TableFormat.GEO_EAS;
  }

  /**
   * Lays out a result.
   *
   * @param rows the number of all targets, of which the columns may have only some
   * @throws IllegalArgumentException if this format cannot hold it
   */
  public Layout layout(Columns columns, long rows) {
    if (isText()) {
      return new TableLayout(table(), columns);
    }
    return kind == Kind.NUMPY
        ? new NumpyLayout(
            columns,
            columns.targets() instanceof Grid grid ? NumpyLayout.shape(grid) : List.of(rows))
        : new RasterLayout(raster(columns.targets(), columns.names()), 0, columns);
  }

  /**
   * Returns what lays out each of the realizations from the number {@code first}, given its one
   * column. A table has their numbers in a column, NumPy a further axis, and a raster a layer for
   * each.
   */
  public BiFunction<Integer, Columns, Layout> layouts(Grid grid, int first, int count) {
    if (isText()) {
      return (number, columns) -> {
        List<Fields> groups = new ArrayList<>(columns.groups());
        int own = number;
        groups.add(0, Fields.each("realization", List.of(), (chunk, target) -> own));
        return new TableLayout(table(), new Columns(grid, List.of(), groups));
      };
    }
    if (kind == Kind.NUMPY) {
      List<Long> shape = new ArrayList<>(NumpyLayout.shape(grid));
      shape.add(0, (long) count);
      return (number, columns) -> new NumpyLayout(columns, shape);
    }
    Raster raster =
        raster(
            grid,
            IntStream.range(first, first + count)
                .mapToObj(number -> "realization_" + number)
                .toList());
    return (number, columns) -> new RasterLayout(raster, number - first, columns);
  }

  private Raster raster(Targets targets, List<String> names) {
    if (!(targets instanceof Grid grid)) {
      throw new IllegalArgumentException(
          "this format holds a grid, but the targets are points; use .csv or .npy");
    }
    return kind == Kind.VTK ? new VtkImage(grid, names) : new GeoTiff(grid, names, epsg);
  }
}
