package org.ikrige.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Recognises file formats that users give by mistake instead of a table, and says how to convert
 * them. Each result is written to follow the file's name in an error message. The {@code head}
 * arguments are a file's first bytes, one character for each.
 */
public final class OtherFormats {
  private static final String FROM_GIS =
      "export its points as CSV with their coordinates, from QGIS or with: ogr2ogr -f CSV -lco GEOMETRY=AS_XYZ points.csv ";
  private static final String AS_CSV = "export its table as CSV";
  private static final String FROM_RASTER =
      "export its cells as CSV, as with: gdal_translate -of XYZ -co ADD_HEADER_LINE=YES FILE cells.csv";
  private static final String NO_SOLIDS =
      "solids and surfaces are not read, so give the samples and targets a column of domains instead";
  private static final String SHAPEFILE_PART = "is part of a shapefile; " + FROM_GIS + "FILE.shp";
  private static final String STL = "is an STL mesh, not a table; " + NO_SOLIDS;

  private static final int STL_HEADER = 84;
  private static final int STL_TRIANGLE = 50;

  private record Kind(Pattern pattern, String description) {
    Kind(String pattern, String description) {
      this(Pattern.compile(pattern, Pattern.DOTALL), description);
    }
  }

  private static final List<Kind> BINARY =
      List.of(
          new Kind("SQLite format 3\\x00.{52}GP(KG|1\\d)", "is a GeoPackage; " + FROM_GIS + "FILE"),
          new Kind("SQLite format 3\\x00", "is an SQLite database; " + AS_CSV),
          new Kind("\\x00\\x00\\x27[\\x0A\\x0D]", SHAPEFILE_PART),
          new Kind(
              "[\\x03\\x04\\x30\\x83\\x8B\\xF5].[\\x01-\\x0C][\\x01-\\x1F].{8}\\x00\\x00",
              "is a dBASE table, such as the attributes of a shapefile; save it as CSV, or for a shapefile "
                  + FROM_GIS
                  + "FILE.shp"),
          new Kind("fgb\\x03fgb", "is a FlatGeobuf file; " + FROM_GIS + "FILE"),
          new Kind("II[*+]\\x00|MM\\x00[*+]", "is a TIFF image or a GeoTIFF; " + FROM_RASTER),
          new Kind("DS[BR]B", "is a Surfer grid; " + FROM_RASTER),
          new Kind("CDF[\\x01\\x02\\x05]|\\x89HDF", "is a NetCDF or HDF5 file; " + AS_CSV),
          new Kind("PAR1|ARROW1\\x00", "is a Parquet or Arrow file; " + AS_CSV),
          new Kind("\\x93NUMPY", "is a NumPy array; save it as CSV, with a row of names"),
          new Kind(
              "(RD[XA][23]\\n)?X\\n\\x00\\x00\\x00[\\x02\\x03]",
              "is an R data file; save its table with write.csv"),
          new Kind(".{4}Standard (Jet|ACE) DB", "is an Access database; " + AS_CSV),
          new Kind("LASF", "is a LAS point cloud; export its points as CSV"),
          new Kind("AC10\\d\\d|AutoCAD Binary DXF", "is a CAD drawing, not a table; " + NO_SOLIDS),
          new Kind("ply\\r?\\nformat ", "is a PLY mesh, not a table; " + NO_SOLIDS),
          new Kind("\\x89PNG|\\xFF\\xD8\\xFF|GIF8[79]a", "is a picture, not a table"),
          new Kind("%PDF-", "is a PDF document; ask for its table as CSV or as a workbook"),
          new Kind(
              "BZh\\d1AY|\\xFD7zXZ|7z\\xBC\\xAF|\\x28\\xB5\\x2F\\xFD|Rar!|.{257}ustar",
              "is an archive, or is compressed with other than gzip; unpack it first"));

  private static final List<Kind> TEXT =
      List.of(
          new Kind("(?i)\\s*solid\\b[^\\r\\n]*+\\s*(facet\\s+normal|endsolid)", STL),
          new Kind("(PROJ|GEOG|GEOD|COMPD_|COMPOUND|LOCAL_)CR?S\\[", SHAPEFILE_PART),
          new Kind(
              "\\s*\\{.*\"(FeatureCollection|Feature|geometry)\"",
              "is a GeoJSON file; " + FROM_GIS + "FILE"),
          new Kind("\\s*(\\[\\s*)?\\{\\s*\"", "is a JSON file; " + AS_CSV),
          new Kind(
              "\\s*(?=<).*<(kml|gpx|gml:|ogr:)", "is a KML, GPX or GML file; " + FROM_GIS + "FILE"),
          new Kind("# vtk DataFile|\\s*(?=<).*<VTKFile", "is a VTK file; " + AS_CSV),
          new Kind(
              "(?i)\\s*<(\\?xml|!DOCTYPE html|html|table)",
              "is XML or a web page; if a spreadsheet opens it, save it there as .xlsx or CSV"),
          new Kind(
              "\\s*(999\\s[^\\r]*\\s)?0\\s+SECTION\\s",
              "is a DXF drawing, not a table; " + NO_SOLIDS),
          new Kind(
              "ply\\r?\\nformat |GOCAD (TSurf|TSolid)\\s",
              "is a PLY or GOCAD mesh, not a table; " + NO_SOLIDS),
          new Kind("(?i)\\s*ncols\\s+\\d+\\s+nrows\\s", "is an Esri ASCII grid; " + FROM_RASTER),
          new Kind("DSAA\\s", "is a Surfer grid; " + FROM_RASTER),
          new Kind(
              "(#[^\\n]*\\n)*+\\s*~V",
              "is a LAS well log; export its curves as CSV, with coordinates"),
          new Kind("%PDF-", "is a PDF document; ask for its table as CSV or as a workbook"));

  /** Texts that have no signature. */
  private static final List<Kind> TEXT_BY_NAME =
      List.of(
          new Kind(".*\\.cpg$", SHAPEFILE_PART),
          new Kind(".*\\.obj$", "is an OBJ mesh, not a table; " + NO_SOLIDS));

  /** Binary files and folders that have no signature. */
  private static final List<Kind> BY_NAME =
      List.of(
          new Kind(".*\\.(shp|shx|qix|sbn|sbx)$", SHAPEFILE_PART),
          new Kind(".*\\.(gdb|gdbtable)$", "is a file geodatabase; " + FROM_GIS + "FILE.gdb"),
          new Kind(".*\\.stl$", STL),
          new Kind(".*\\.dmx?$", "is a Datamine file; " + AS_CSV),
          new Kind(".*\\.(bmf|isis|00t)$", "is a Vulcan file; " + AS_CSV),
          new Kind(".*\\.sgems$", "is an SGeMS object; export it in GSLIB's format"));

  /** The names of the entries that tell what a ZIP archive holds. */
  private static final List<Kind> BY_ENTRY =
      List.of(
          new Kind(".*\\.shp$", "is a zipped shapefile; unpack it, and " + FROM_GIS + "FILE.shp"),
          new Kind(
              "content\\.xml$",
              "is an OpenDocument file, but no .xlsx workbook; save the table as .xlsx or CSV"),
          new Kind(".*\\.kml$", "is a KMZ file; " + FROM_GIS + "FILE"),
          new Kind(".*\\.npy$", "holds NumPy arrays; save them as CSV, with a row of names"));

  private OtherFormats() {}

  /** What a file that has control characters is, going by its signature. */
  static Optional<String> ofBinary(String head, long size) {
    return isBinaryStl(head, size) ? Optional.of(STL) : find(BINARY, head);
  }

  /** What a text is. A table's title can be anything, so ask only after reading has failed. */
  static Optional<String> ofText(Path file, String head) {
    return find(TEXT, head.replaceFirst("^\357\273\277", ""))
        .or(() -> find(TEXT_BY_NAME, name(file)));
  }

  /** What a folder or a file that is not text is, going by its extension. */
  static Optional<String> ofName(Path file) {
    return find(BY_NAME, name(file));
  }

  private static String name(Path file) {
    return Words.fold(String.valueOf(file.getFileName()));
  }

  /** What a ZIP archive with an entry of this name is. */
  public static Optional<String> ofZipEntry(String name) {
    return find(BY_ENTRY, Words.fold(name));
  }

  /** A binary STL file has no signature, but its count of triangles gives its size. */
  private static boolean isBinaryStl(String head, long size) {
    if (head.length() < STL_HEADER + STL_TRIANGLE) {
      return false;
    }
    int triangles =
        ByteBuffer.wrap(head.getBytes(ISO_8859_1))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt(STL_HEADER - Integer.BYTES);
    return size == STL_HEADER + (long) STL_TRIANGLE * triangles;
  }

  private static Optional<String> find(List<Kind> kinds, String text) {
    return kinds.stream()
        .filter(kind -> kind.pattern().matcher(text).lookingAt())
        .map(Kind::description)
        .findFirst();
  }
}
