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
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code ik3d} and {@code sisim} with unlisted categories, wrong proportions, no-data codes, and no
 * usable measured samples. Every model is a pure nugget, so the results are known.
 */
class GslibSamplesTest {
  private static final String IK3D =
      """
      START OF PARAMETERS:
      0            -type
      0            -option
      none         -jackknife
      0 0 0 0      -jackknife columns
      2            -count
      1 2          -indicators
      0.4 0.6      -global
      @/s.dat      -samples
      0 1 2 0 3    -sample columns
      none         -soft file
      1 2 0 3 4    -soft columns
      -998 1.0e21  -trimming
      0            -level
      @/r.dbg      -debug
      @/r.out      -result
      2 1 40       -x
      1 1 1        -y
      1 0 1        -z
      1 2          -neighbours
      90 90 90     -radii
      0 0 0        -angles
      0            -octants
      0 0          -median
      1            -kriging
      0 1          -first model
      0 1          -second model
      """;
  private static final String SISIM =
      """
      START OF PARAMETERS:
      0            -type
      2            -count
      1 2          -indicators
      0.4 0.6      -global
      @/s.dat      -samples
      1 2 0 3      -sample columns
      none         -soft file
      1 2 0 3 4    -soft columns
      0            -Markov-Bayes
      1 1          -B values
      -998 1.0e21  -trimming
      0 9          -bounds
      1 1          -lower tail
      1 1          -middle
      1 1          -upper tail
      none         -table
      0 0          -table columns
      0            -level
      @/r.dbg      -debug
      @/r.out      -result
      1            -realizations
      6 0 1        -x
      6 0 1        -y
      1 0 1        -z
      69069        -seed
      8            -most samples
      8            -most nodes
      1            -most soft
      1            -move
      0 0          -multiple grids
      0            -octants
      9 9 9        -radii
      0 0 0        -angles
      11 11 1      -table size
      0 0          -median
      0            -kriging
      0 1          -first model
      0 1          -second model
      """;

  @TempDir Path folder;
  private String command = "ik3d";
  private String parameters = IK3D;

  @BeforeEach
  void writeData() throws IOException {
    samples("0 0 1\n2 0 2\n40 0 3\n42 0 3\n");
    Files.writeString(folder.resolve("soft.dat"), "Soft\n4\nx\ny\na\nb\n0 0 1 0\n3 0 0.2 0.8\n");
  }

  private void samples(String rows) throws IOException {
    Files.writeString(folder.resolve("s.dat"), "Wells\n3\nx\ny\nv\n" + rows);
  }

  private void useSisim() {
    command = "sisim";
    parameters = SISIM;
  }

  private void set(String comment, String text) {
    parameters = parameters.replaceFirst("(?m)^.*-" + comment + "$", text + "  -" + comment);
  }

  private Outcome run() throws IOException {
    Path file =
        Files.writeString(folder.resolve("p.par"), parameters.replace("@", folder.toString()));
    return Outcome.of(command, file.toString());
  }

  private List<String> rows() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("r.out"));
    return lines.subList(command.equals("ik3d") ? 4 : 3, lines.size()).stream()
        .map(String::strip)
        .toList();
  }

  @Test
  void aNodeAmongUnlistedSamplesGetsZeros() throws IOException {
    assertThat(run().done().err())
        .contains("s.dat, line 8: 3 in column 3 is not among", "2 samples in none of the");
    assertThat(rows()).containsExactly("0.5000  0.5000", "0.0000  0.0000");
    assertThat(folder.resolve("r.dbg")).content().contains("Total of    0.00%");
  }

  @ParameterizedTest
  @CsvSource({"0.4 1, look cumulative", "0.05 1, look cumulative", "0.9 0.6, sum to 1.5"})
  void impossibleProportionsStopSimpleKrigingAndSimulation(String global, String message)
      throws IOException {
    set("global", global);
    assertThat(run().done().err()).contains(message, "the samples' proportions are used instead");
    set("kriging", "0");
    run().assertRefused("line 8: the global probabilities");
    useSisim();
    set("global", global);
    run().assertRefused(message);
  }

  @ParameterizedTest
  @CsvSource({"0.1 0.3, 0.4, 0.2500  0.7500", "0.26 0.78, 1.04, 0.2500  0.7500"})
  void otherSumsAreUsedWithAWarning(String global, String sum, String row) throws IOException {
    set("global", global);
    set("kriging", "0");
    assertThat(run().done().err()).contains("sum to " + sum + ", not 1");
    assertThat(rows()).containsOnly(row);
  }

  @Test
  void sisimLetsUnlistedCategoriesHaveTheRest() throws IOException {
    useSisim();
    set("global", "0.25 0.25");
    samples("0 0 1\n2 0 2\n4 0 3\n");
    assertThat(run().done().err()).contains("line 8: 3 in column 3", "sum to 0.5, not 1");
    assertThat(rows()).containsOnly("1.0000", "2.0000").startsWith("1.0000");
    samples("0 0 1\n2 0 2\n");
    run().assertRefused("must sum to 1, but sum to 0.5");
  }

  @ParameterizedTest
  @CsvSource({
    "'', no rows follow the header",
    "0 0 -999, every row has a value that is missing or outside the trimming limits",
    "500 500 1, out of the search's reach of the grid"
  })
  void sisimWithNoUsableSampleIsUnconditional(String rows, String warning) throws IOException {
    useSisim();
    samples(rows);
    assertThat(run().done().err()).contains(warning);
    List<String> drawn = rows();
    set("samples", "none");
    assertThat(run().done().err()).doesNotContain("warning");
    assertThat(drawn).hasSize(36).isEqualTo(rows());
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "", "0 0 -999"})
  void softSamplesAloneAreEnough(String measured) throws IOException {
    samples(measured);
    String file = measured.equals("none") ? "none" : "@/s.dat";
    set("samples", file);
    assertThat(run().status()).isEqualTo(2);
    set("soft file", "@/soft.dat");
    assertThat(run().done().out()).contains("from 2 samples");
    assertThat(rows()).containsExactly("0.6000  0.4000", "0.6000  0.4000");

    useSisim();
    set("samples", file);
    set("soft file", "@/soft.dat");
    set("global", "0 1");
    assertThat(run().done().out()).doesNotContain("unconditional");
    assertThat(rows()).startsWith("1.0000", "2.0000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0;0;1\n2;0;2\n4;0;1\n", "0,5;0,5;1\n"})
  void semicolonsBetweenValuesAreNamed(String rows) throws IOException {
    samples(rows);
    Outcome outcome = run();
    outcome.assertRefused("has semicolons");
    assertThat(outcome.err()).contains("s.dat, line 6");
  }

  @Test
  void softSamplesExcuseNoMisspeltFileAndCannotBeCrossValidated() throws IOException {
    set("soft file", "@/soft.dat");
    set("samples", "@/ss.dat");
    run().assertRefused("line 9: the sample file");
    set("samples", "none");
    set("option", "1");
    run().assertRefused("cross-validation needs measured samples");
  }

  @ParameterizedTest
  @CsvSource({"ik3d, -99, -98 1e21", "ik3d, 9999, -998 9000", "sisim, -9, -8 1e21"})
  void aNoDataCodeInsideTheTrimmingLimitsGetsAWarning(String program, String code, String limits)
      throws IOException {
    if (program.equals("sisim")) {
      useSisim();
    }
    set("type", "1");
    samples(
        "0 0 0.4\n1 0 ?\n2 0 1.3\n3 0 2.6\n4 0 ?\n0 1 0.8\n1 1 3.1\n2 1 1.7\n".replace("?", code));
    assertThat(run().done().err()).contains("s.dat", code, "line 7", "set the trimming limits");
    set("trimming", limits);
    assertThat(run().done().err()).contains("left out 2").doesNotContain("set the trimming limits");
  }
}
