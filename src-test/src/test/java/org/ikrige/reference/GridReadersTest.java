package org.ikrige.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ikrige.Grid;
import org.ikrige.Targets;
import org.ikrige.cli.Main;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.Field;
import org.ikrige.formats.output.Format;
import org.ikrige.formats.output.Layout;
import org.ikrige.formats.output.PendingFiles;
import org.ikrige.formats.output.TableFile;
import org.ikrige.formats.output.TableSchema;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** NumPy, VTK and GDAL read from the binary results what the CSV of the same job holds. */
class GridReadersTest {
  private static final String PYTHON = System.getProperty("ikrige.python", "/usr/bin/python3");
  private static final String JOB =
      """
      samples = { file = 's.csv', x = 'x', y = 'y', z = 'z', value = 'v' }
      indicators = { categories = ["Löss & <clay>", "it's sand"] }
      targets = { grid = { count = [7, 5, 3], first = [500000.5, 4100000.25, -3], spacing = [2, 3, 0.5] } }
      search = { radii = [9] }
      model = [{ nugget = 0.1, structures = [{ shape = 'spherical', sill = 0.9, ranges = [12] }] }]
      output = { file = 'r.csv', statistics = ['entropy', 'neighbours'] }
      """;

  @TempDir Path folder;

  @BeforeAll
  static void needsTheReaders() throws InterruptedException {
    boolean found;
    try {
      found =
          new ProcessBuilder(PYTHON, "-c", "import numpy, vtkmodules, osgeo").start().waitFor()
              == 0;
    } catch (IOException e) {
      found = false;
    }
    assumeTrue(
        found || Boolean.getBoolean("ikrige.requireNative"), "Python lacks NumPy, VTK or GDAL");
  }

  private void run(String job) throws IOException {
    Files.writeString(
        folder.resolve("s.csv"),
        "x,y,z,v\n500001,4100001,-3,Löss & <clay>\n500006,4100002,-2,it's sand\n500002,4100007,-2.4,it's sand\n");
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] args = {"run", Files.writeString(folder.resolve("job.toml"), job).toString(), "-q"};
    assertThat(Main.run(args, System.out, new PrintStream(err), false)).as(err::toString).isZero();
  }

  private List<String> read(String... arguments) throws IOException, InterruptedException {
    Path script =
        Path.of(System.getProperty("ikrige.root"), "src-test/src/test/resources/readers/read.py");
    List<String> command = new ArrayList<>(List.of(PYTHON, script.toString()));
    command.addAll(List.of(arguments));
    // A reader's warnings spoil the table, and so fail the test.
    Process python =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String text = new String(python.getInputStream().readAllBytes(), UTF_8);
    assertThat(python.waitFor()).as(text).isZero();
    return text.lines().toList();
  }

  private static double[] cells(Stream<String> rows) {
    return rows.flatMap(row -> Arrays.stream(row.split(",", -1)))
        .mapToDouble(cell -> cell.isEmpty() ? -999 : Double.parseDouble(cell))
        .toArray();
  }

  private void assertSameAsCsv(String job, String extension) throws Exception {
    run(job);
    run(job.replace("r.csv", "r." + extension));
    List<String> expected = Files.readAllLines(folder.resolve("r.csv"));
    List<String> found = read("r." + extension);
    assertThat(found.get(0)).isEqualTo(expected.get(0));
    assertThat(cells(found.stream().skip(1)))
        .containsExactly(cells(expected.stream().skip(1)), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"npy", "vti", "tif"})
  void gridsInSpaceAndInAPlane(String extension) throws Exception {
    assertSameAsCsv(JOB, extension);
    assertThat(folder.resolve("r.csv")).content().contains(",,");
    // Several tiles, each of some rows.
    assertSameAsCsv(
        JOB.replace("z = 'z', ", "")
            .replace("[7, 5, 3]", "[41, 23]")
            .replace(", -3]", "]")
            .replace("[2, 3, 0.5]", "[0.5, 0.75]"),
        extension);
  }

  @Test
  void pointsInNumpy() throws Exception {
    assertSameAsCsv(JOB.replaceFirst("targets = .*", "targets = { file = 's.csv' }"), "npy");
  }

  @ParameterizedTest
  @ValueSource(strings = {"npy", "vti", "tif"})
  void realizations(String extension) throws Exception {
    String job =
        JOB.replaceFirst(
            "output = .*", "simulation = { realizations = 2 }\noutput = { file = 'r.csv' }");
    run(job);
    run(job.replace("r.csv", "r." + extension));
    List<String> csv = Files.readAllLines(folder.resolve("r.csv"));
    List<String> found = read("r." + extension);
    assertThat(found).hasSize(106).startsWith("x,y,z,realization_1,realization_2");
    for (int row = 1; row <= 210; row++) {
      assertThat(found.get((row - 1) % 105 + 1).split(",")[3 + (row - 1) / 105])
          .isEqualTo(csv.get(row).endsWith("sand") ? "2.0" : "1.0");
    }
  }

  @Test
  void aGeoTiffNamesItsCoordinateSystem() throws Exception {
    run(JOB.replace("'r.csv'", "'r.tif', epsg = 32611"));
    assertThat(read("r.tif").get(1)).endsWith(",32611.0");
  }

  /** Only a few nodes are written, so the 10 GB take no room. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aBigTiffHoldsNodesBeyondTwoToThe31() throws Exception {
    Grid grid = Targets.grid(new int[] {50_000, 50_000}, new double[2], new double[] {1, 1});
    Layout layout =
        Format.of(Path.of("r.tif"))
            .layout(
                new TableSchema(
                    List.of(Field.of("p", Field.Style.PROBABILITY)), grid, grid.size()));
    long first = 49_000L * 50_000 - 1;
    try (PendingFiles files = new PendingFiles()) {
      TableFile table =
          new TableFile(
              layout, files.open(Destination.of(folder.resolve("r.tif"), List.of()), null));
      table.write(new ColumnBatch(first, grid, first, null, new double[][] {{0.25, 0.5, 0.75}}));
      table.end();
      files.commit();
    }
    assertThat(read("r.tif", "999", "0", "3")).containsExactly("values", "0.5", "0.75", "0.0");
    assertThat(read("r.tif", "1000", "49999", "1")).containsExactly("values", "0.25");
  }
}
