package org.ikrige.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With a pure nugget, ordinary kriging is the mean of the neighbours, so results are known. */
class Ik3dCommandTest {
  @TempDir Path folder;

  /** An at sign stands for the test's folder. */
  private String parameters =
      """
      START OF PARAMETERS:
      1            -type
      0            -option
      @/j.dat      -jackknife
      1 2 0 3      -jackknife columns
      2            -count
      2 5.5        -thresholds
      0.3 0.6      -global
      @/s.dat      -samples
      0 2 3 0 4    -sample columns
      none         -soft file
      not read     -soft columns
      -998 1.0e21  -trimming
      0            -level
      @/r.dbg      -debug
      @/r.out      -result
      2 1 100      -x
      1 1 1        -y
      1 7.5 0      -z
      1 8          -neighbours
      50 50 0      -radii
      0 0 0        -angles
      0            -octants
      0 0          -median
      1            -kriging
      0 1          -first model
      0 1          -second model
      """;

  @BeforeEach
  void writeSamples() throws IOException {
    write(
        "s.dat",
        "Five rows\n4\nhole\nx\ny\nv\n1 0 0 1.2\n1.0 4 0 1500\n2 0 3 5\n3 4 3 7\n3 2 2 -999\n");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** Replaces the line with this comment; a tilde stands for a line break. */
  private void set(String comment, String text) {
    String line =
        parameters.lines().filter(l -> l.endsWith("-" + comment)).findFirst().orElseThrow();
    parameters = parameters.replace(line, text.replace('~', '\n') + "  -" + comment);
  }

  private Outcome run() throws IOException {
    return Outcome.of(
        "ik3d", write("p.par", parameters.replace("@", folder.toString())).toString());
  }

  private List<String> rows() throws IOException {
    run().done();
    return Files.readAllLines(folder.resolve("r.out"));
  }

  @Test
  void aGridHasTheLayoutOfGslib() throws IOException {
    assertThat(rows())
        .containsExactly(
            "IK3D Estimates with:Five rows                               ",
            "    2    2    1    1",
            "Threshold:  1 =      2.00000",
            "Threshold:  2 =      5.50000",
            "  0.2500  0.5000",
            " -9.9999 -9.9999");
    assertThat(folder.resolve("r.dbg"))
        .content()
        .contains("   Threshold 2 Number =      0 Average =   0.0000 Maximum =   0.0000");
  }

  @Test
  void crossValidationWritesTrimmedRowsToo() throws IOException {
    set("option", "1");
    set("sample columns", "2 3 0 4");
    assertThat(rows())
        .endsWith(
            "true value",
            "  0.0000  0.3333  1.2000",
            "  0.3333  0.6667 1500.0000",
            "  0.3333  0.3333  5.0000",
            "  0.3333  0.6667  7.0000",
            "  0.2500  0.5000 -999.0000");
  }

  @Test
  void crossValidationWithHolesLeavesOutTheHole() throws IOException {
    set("option", "1");
    set("sample columns", "1 2 3 0 4");
    assertThat(rows()).contains("  0.0000  0.5000  1.2000", "  0.3333  0.6667 -999.0000");
  }

  @Test
  void aJackknifeLeavesOutASampleAtTheTarget() throws IOException {
    write("j.dat", "Held out\n3\nx\ny\nv\n0 0 3\n");
    set("option", "2");
    assertThat(rows()).endsWith("  0.0000  0.3333  3.0000");
    set("jackknife columns", "1 2 0 0");
    assertThat(rows()).endsWith("  0.0000  0.3333 -9.9999");
  }

  @Test
  void categoriesMatchAfterRounding() throws IOException {
    set("type", "0");
    set("thresholds", "1 5");
    assertThat(rows()).contains("Category:   2 =      5.00000", "  0.5000  0.5000");
    assertThat(run().err()).contains("2 samples in none of the categories");
  }

  @Test
  void softValuesOutsideTheTrimmingLimitsAreUnknown() throws IOException {
    set("soft file", "@/soft data.dat");
    assertThat(run().done().err()).contains("line 11: the soft file", "does not exist");
    write("soft data.dat", "Soft\n4\nx\ny\na\nb\n9 9 0.5 -999\n");
    set("soft columns", "1 2 0 3 4");
    assertThat(rows()).contains("  0.3000  0.5000");
  }

  @Test
  void medianKrigingTakesTheNearestModelAndAPowerHasItsExponentFirst() throws IOException {
    write("s.dat", "Two rows\n4\nhole\nx\ny\nv\n1 0 1 1\n1 4 1 9\n");
    set("median", "1 4");
    set("first model", "0 0");
    set("second model", "1 0~4 1 0 0 0~1 0.5 0");
    assertThat(rows()).contains("  0.7500  0.7500");
  }

  @Test
  void invalidGlobalProbabilitiesStopOnlySimpleKriging() throws IOException {
    set("global", "30 60");
    assertThat(run().done().err()).contains("line 8", "the samples' proportions are used");
    set("kriging", "0");
    run().assertRefused("line 8: the global probabilities");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          option | 3 | line 3: the option (0 grid, 1 cross-validation, 2 jackknife): 3 must be at most 2
          option | 2 | line 4: the jackknife file: the file
          thresholds | 5 2 | line 7: the thresholds: thresholds must increase
          sample columns | 0 2 3 0 9 | s.dat, line 2: column 9 is wanted, but the file has 4
          sample columns | 0 2 3 0 0 | line 10
          sample columns | 0 2 3 1 4 | line 21: the search radii: the vertical range
          trimming | 2000 3000 | there are no samples
          debug | @/s.dat | line 15: the debug file: the output
          result | @/p.par | would overwrite the input
          result | @/r.dbg | it is also the debug file
          result | @/gone/r.out | does not exist
          x | 2.5 1 1 | line 17: the grid along x (nodes, first centre, spacing): 2.5 must be a whole
          y | 2 1 0 | line 18
          neighbours | 9 8 | line 20: the fewest and most neighbours: min is 9
          first model | 0 0 | line 26
          first model | 1 0~6 1 0 0 0~3*10 | line 27: the shape, sill and angles of structure 1 of model 1: 6 must
          first model | 1 0~4 1 0 0 0~3*10 | line 28: the ranges of structure 1 of model 1: for shape 4
          first model | 1 0~1 1 0 30 0~10 10 0 | line 28
          second model | 1 0 | line 27: the file ends here
          """)
  void aFaultIsRefusedBeforeAnyOutput(String comment, String text, String message)
      throws IOException {
    set(comment, text);
    run().assertRefused(message);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("p.par", "s.dat");
  }
}
