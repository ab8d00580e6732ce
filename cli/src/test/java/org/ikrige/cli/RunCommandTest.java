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
class RunCommandTest {
  @TempDir Path folder;

  private String samples = "x = 'x', y = 'y', value = 'v'";
  private String indicators = "thresholds = [2, 5.5]";
  private String targets = "grid = { count = [2, 1], first = [0.1, 7], spacing = [0.2, 1] }";
  private String search = "radii = [50]";
  private String model = "nugget = 1";
  private String result = "r.csv";
  private String more = "";

  @BeforeEach
  void writeSamples() throws IOException {
    write(
        "s.csv",
        """
        hole,x,y,v,use
        B,0,0,1,"Moor, wet"
        B,4,0,9,Wood
        A,0,3,5,Wood
        C,4,3,7,Wood
        """);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Outcome run(String... options) throws IOException {
    String job =
        """
        samples = { file = 's.csv', %s }
        indicators = { %s }
        targets = { %s }
        search = { %s }
        model = [{ %s }]
        output = { file = '%s' }
        %s
        """
            .formatted(samples, indicators, targets, search, model, result, more);
    String[] args = new String[2 + options.length];
    args[0] = "run";
    args[1] = write("job.toml", job).toString();
    System.arraycopy(options, 0, args, 2, options.length);
    return Outcome.of(args);
  }

  private List<String> rows() throws IOException {
    run().done();
    return Files.readAllLines(folder.resolve(result));
  }

  @Test
  void aGridIsWrittenAsCsv() throws IOException {
    assertThat(rows())
        .containsExactly("x,y,cdf_2,cdf_5.5", "0.1,7,0.250000,0.500000", "0.3,7,0.250000,0.500000");
  }

  @Test
  void aGeoEasResultCanBeTheTargetsOfTheNextJob() throws IOException {
    result = "r.dat";
    search = "radii = [4.005]";
    assertThat(rows())
        .endsWith(
            "4 2 1 1", "x", "y", "cdf_2", "cdf_5.5", "0.1 7 0.000000 1.000000", "0.3 7 -999 -999");
    result = "r.csv";
    targets = "file = 'r.dat'";
    assertThat(rows()).endsWith("0.1,7,0.000000,1.000000", "0.3,7,,");
  }

  @Test
  void theSummaryNamesTheBackEndAndQuietKeepsOnlyWarnings() throws IOException {
    write("s.csv", "x,y,v\n0,7,1\n0,7,9\n,,-999\n1,1,n/a\n");
    samples += ", missing = [-999, 'n/a']";
    search = "radii = [0.2]";
    assertThat(run("--backend", "scalar", "--threads", "1").done().out())
        .contains("1 target estimated from 1 sample", "Back end: scalar on 1 thread", "Order rel");
    Outcome quiet = run("--quiet").done();
    assertThat(quiet.out()).isEmpty();
    assertThat(quiet.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("2 samples with a missing value", "line 4"),
            line -> assertThat(line).contains("1 duplicate sample"),
            line -> assertThat(line).contains("1 target left unestimated"));
  }

  @Test
  void crossValidationLeavesOutASampleOrItsHole() throws IOException {
    samples += ", hole = 'hole'";
    targets = "leave_out = 'sample'";
    assertThat(rows()).startsWith("x,y,cdf_2,cdf_5.5,true", "0,0,0.000000,0.333333,1");
    targets = "leave_out = 'hole'";
    assertThat(rows()).contains("0,0,0.000000,0.500000,1", "4,0,0.000000,0.500000,9");
  }

  @Test
  void aJackknifeOfNamedCategoriesGivesTheTrueName() throws IOException {
    write("t.csv", "e;n;seen\n1,5;1;Moor, wet\n2;2;?\n");
    samples = "x = 'x', y = 'y', value = 'use', missing = ['?']";
    indicators = "categories = ['Wood', 'Moor, wet']";
    targets = "file = 't.csv', x = 'e', y = 'n', value = 'seen'";
    search = "all = true";
    assertThat(rows())
        .containsExactly(
            "x,y,p_Wood,\"p_Moor, wet\",true",
            "1.5,1,0.750000,0.250000,\"Moor, wet\"",
            "2,2,0.750000,0.250000,");
  }

  @Test
  void softAndIntervalSamplesCountWhereTheyKnowTheIndicator() throws IOException {
    write("soft.csv", "x,y,a,b\n9,9,0.5,\n");
    write("limits.csv", "x,y,from,to\n8,8,,4\n");
    more =
        """
        soft = { file = 'soft.csv', columns = ['a', 'b'] }
        intervals = { file = 'limits.csv', lower = 'from', upper = 'to' }
        """;
    assertThat(rows()).contains("0.1,7,0.300000,0.600000");
  }

  /** One sample at half the range: the estimate is 0.5 + 0.5 times the correlation. */
  @ParameterizedTest
  @CsvSource({
    "spherical, 0.656250",
    "exponential, 0.611565",
    "gaussian, 0.736183",
    "hole-effect, 0.500000"
  })
  void simpleKrigingOnALineFollowsTheShape(String shape, String estimate) throws IOException {
    write("s.csv", "x,v\n0,1\n");
    samples = "x = 'x', value = 'v'";
    indicators = "thresholds = [2], global = [0.5]";
    targets = "grid = { count = [1], first = [10], spacing = [1] }";
    model = "structures = [{ shape = '" + shape + "', sill = 1, ranges = [20] }]";
    more = "kriging = { type = 'simple', correction = 'least-squares' }";
    assertThat(rows()).containsExactly("x,cdf_2", "10," + estimate);
  }

  @Test
  void aLinearVariogramInterpolatesLinearlyDownAHole() throws IOException {
    write("s.csv", "x,y,z,v\n5,5,0,1\n5,5,-4,9\n");
    samples += ", z = 'z'";
    targets = "grid = { count = [1, 1, 2], first = [5, 5, -3], spacing = [1, 1, 2] }";
    model = "structures = [{ shape = 'power', sill = 1, exponent = 1 }]";
    assertThat(rows()).endsWith("5,5,-3,0.250000,0.250000", "5,5,-1,0.750000,0.750000");
  }

  @Test
  void aRefusedRunLeavesThePreviousResult() throws IOException {
    List<String> before = rows();
    write("s.csv", "x,y,v\n0,0,1o\n");
    run().assertRefused("s.csv, line 2: \"1o\"");
    assertThat(Files.readAllLines(folder.resolve(result))).isEqualTo(before);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("job.toml", "s.csv", "r.csv");
  }

  @Test
  void strategiesAreChosenByOptions() throws IOException {
    search = "radii = [50], max = 3";
    assertThat(run("--backend", "vector", "--precision", "single").done().out())
        .contains("Solved 1 system, with 1 reuse, in single precision; 0 systems redone in double");
    assertThat(run("--form", "bordered", "--no-reuse").done().out())
        .contains("the bordered form", "Solved 2 systems, with 0 reuses");
    assertThat(run("--backend", "scalar", "--precision", "single").err())
        .contains("the scalar back end has no single precision");
    assertThat(run("--no-sharing", "candidates,factors").done().out()).contains("Solved 1 system");
    assertThat(run("--no-sharing", "holes").err()).contains("--no-sharing \"holes\" is not one of");
    assertThat(run("--precision", "half").err()).contains("--precision \"half\" is not one of");
  }

  @Test
  void likelyPlaceholdersAndSlipsOfUnitAreWarnedOf() throws IOException {
    write("s.csv", "x,y,v\n0,0,1\n1,0,-999\n-9999,0,3\n2,-99,1e21\n3,-98,4\n");
    assertThat(run("-q").done().err().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("1 number in column \"x\"", "-9999 on line 4"),
            line -> assertThat(line).contains("2 numbers in column \"v\"", "-999 on line 3"));
    write("s.csv", "x,y,v\n0,0,0.01\n1,0,0.09\n");
    assertThat(run("-q").done().err()).contains("from 0.01 to 0.09, so no threshold splits them");
  }

  @Test
  void aMissingHoleIsRefusedHoweverItIsWritten() throws IOException {
    write("s.csv", "hole,x,y,v\nA,0,0,1\nNA,1,0,9\n");
    samples += ", hole = 'hole'";
    assertThat(run().err()).contains("line 3", "names no hole");
  }

  @Test
  void wildEstimatesAreWarnedOfEvenWhenQuiet() throws IOException {
    write("s.csv", "x,y,v\n0,0,1\n0,0.1,9\n");
    model = "structures = [{ shape = 'gaussian', sill = 1, ranges = [90] }]";
    assertThat(run("-q").done().err()).contains("from a valid distribution", "Gaussian");
  }
}
