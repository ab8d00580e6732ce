package org.ikrige.formats.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.ikrige.Grid;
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
   * Lays out a table.
   *
   * @throws IllegalArgumentException if this format cannot hold it
   */
  public Layout layout(TableSchema schema) {
    if (isText()) {
      return new TableLayout(kind == Kind.CSV ? TableFormat.CSV : TableFormat.GEO_EAS, schema);
    }
    if (schema.places() == null) {
      throw new IllegalArgumentException("this output is a table; use .csv, or .dat for GeoEAS");
    }
    if (kind == Kind.NUMPY) {
      return new NumpyLayout(schema);
    }
    if (!(schema.places() instanceof Grid grid)) {
      throw new IllegalArgumentException(
          "this format holds a grid, but the targets are points; use .csv or .npy");
    }
    List<String> planes =
        schema.firstRealization() == 0
            ? schema.names(0)
            : LongStream.range(0, schema.rows() / grid.size())
                .mapToObj(i -> "realization_" + (schema.firstRealization() + i))
                .toList();
    return new RasterLayout(
        kind == Kind.VTK ? new VtkImage(grid, planes) : new GeoTiff(grid, planes, epsg), schema);
  }
}
