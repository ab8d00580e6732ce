package org.ikrige.formats.output;

import java.nio.file.Path;
import java.util.Locale;

/** The kinds of table that a job writes. */
public enum TableFormat {
  /** A row of names, commas between cells, and an empty cell for no value. */
  CSV(',', ""),
  /** GSLIB's table: a line for each name, spaces between cells, and -999 for no value. */
  GEO_EAS(' ', "-999");

  private final char separator;
  private final String noValue;

  TableFormat(char separator, String noValue) {
    this.separator = separator;
    this.noValue = noValue;
  }

  /**
   * The format that a file's extension asks for.
   *
   * @throws IllegalArgumentException if the extension is not known
   */
  public static TableFormat of(Path file) {
    String name = String.valueOf(file.getFileName());
    return switch (name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT)) {
      case ".csv" -> CSV;
      case ".dat", ".out", ".gslib", ".geoeas" -> GEO_EAS;
      default ->
          throw new IllegalArgumentException(
              "the extension of "
                  + name
                  + " names no format; use .csv, or .dat, .out, .gslib or .geoeas for GeoEAS");
    };
  }

  char separator() {
    return separator;
  }

  String noValue() {
    return noValue;
  }
}
