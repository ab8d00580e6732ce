package org.ikrige.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ikrige.formats.text.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are no tables are named for what they are. */
class OtherFormatsTest {
  private static final Column X = Column.numbers("x");
  private static final String TRIANGLE = "\1\0\0\0" + "\0\0\200\77".repeat(12) + "\0\0";

  @TempDir Path folder;

  static Stream<Arguments> files() {
    return Stream.of(
        arguments("a", "SQLite format 3\0" + "\0".repeat(52) + "GPKG", "is a GeoPackage; export"),
        arguments("a", "SQLite format 3\0" + "\0".repeat(60), "is an SQLite database"),
        arguments("a", "\0\0\47\12" + "\0".repeat(96), "is part of a shapefile"),
        arguments("a", "\3\174\3\1\2\0\0\0\101\0\13\0\0\0" + "\0".repeat(18), "is a dBASE table"),
        arguments("a", "PROJCS[\"RD_New\",GEOGCS[\"GCS_Amersfoort\"]]", "is part of a shapefile"),
        arguments("a.cpg", "UTF-8", "is part of a shapefile"),
        arguments("a", "\0".repeat(80) + TRIANGLE, "is an STL mesh"),
        arguments("a", "solid ore" + " ".repeat(71) + TRIANGLE, "is an STL mesh"),
        arguments("cut.STL", "\0".repeat(90), "is an STL mesh"),
        arguments("a", "solid ore\r\n  facet normal 0 0 1\r\n  outer loop\r\n", "is an STL mesh"),
        arguments("a", "  0\nSECTION\n  2\nHEADER\n", "is a DXF drawing"),
        arguments("a", "II*\0\10\0\0\0", "is a TIFF image or a GeoTIFF"),
        arguments("a", "PAR1\25\4\25\0", "is a Parquet or Arrow file"),
        arguments("a", "\223NUMPY\1\0", "is a NumPy array"),
        arguments("a", "X\n\0\0\0\3\0\4\2\0", "is an R data file"),
        arguments("a", "{\n\"type\": \"FeatureCollection\",\n", "is a GeoJSON file"),
        arguments("a", "{\"type\":\"FeatureCollection\"" + ",1".repeat(600_000), "is a GeoJSON"),
        arguments("a", "<?xml version=\"1.0\"?>\n<kml>\n", "is a KML, GPX or GML file"),
        arguments("a", "ncols 2\nnrows 1\nxllcorner 0\n1 2\n", "is an Esri ASCII grid"),
        arguments("a", "DSAA\n2 2\n0 1\n0 1\n3 4\n3 4\n", "is a Surfer grid"),
        arguments("a", "\0\0\0\0\1\2\3\4", "is not text"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("files")
  void bothReadersNameTheFormat(String name, String content, String answer) throws IOException {
    Path file = Files.writeString(folder.resolve(name), content, ISO_8859_1);
    assertThatThrownBy(() -> Table.read(file, List.of(X), new ArrayList<>()))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file + ": " + answer);
    assertThatThrownBy(() -> Table.readGeoEas(file, List.of(Column.numbers(1)), new ArrayList<>()))
        .hasMessageStartingWith(file + ": " + answer);
  }

  @Test
  void archivesAndFoldersAreNamedToo() throws IOException {
    Path zip = Books.write(folder.resolve("a.zip"), Map.of("wells.shp", "", "wells.dbf", ""));
    assertThatThrownBy(() -> Table.read(zip, List.of(X), new ArrayList<>()))
        .hasMessageContaining("is a zipped shapefile");
    Path database = Files.createDirectory(folder.resolve("wells.gdb"));
    assertThatThrownBy(() -> Table.read(database, List.of(X), new ArrayList<>()))
        .hasMessageContaining("is a file geodatabase");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"PAR1,x\n1,7\n", "{\"site\": 3}\nx\n7\n", "DSAA \n1\nx\n7\n", "LASF x\n1 7\n"})
  void aTableIsReadHoweverItStartsAndIsNamed(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("a.stl"), text);
    assertThat(Table.read(file, List.of(X), new ArrayList<>()).numbers(X)).containsExactly(7);
  }
}
