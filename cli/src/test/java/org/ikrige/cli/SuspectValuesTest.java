package org.ikrige.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No-data codes, labels that are nearly alike, and odd names, through the commands. */
class SuspectValuesTest {
  private static final String JOB =
      """
      search.radii = [90]
      model = [{ nugget = 0.1, structures = [{ shape = "spherical", sill = 1, ranges = [40] }] }]
      output.file = "r.csv"
      samples.file = "s.csv"
      samples.x = "x"
      samples.y = "y"
      samples.value = "v"
      targets.file = "t.csv"
      """;
  private static final String THRESHOLD = "indicators.thresholds = [3]\n";

  @TempDir Path folder;

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  /** Sixty rows on a grid, each followed by the cells that the function gives. */
  private String table(String name, String headings, IntFunction<String> cells) throws IOException {
    return write(
        name,
        IntStream.range(0, 60)
            .mapToObj(i -> i % 10 * 5 + "," + i / 10 * 5 + "," + cells.apply(i) + "\n")
            .collect(Collectors.joining("", "x,y," + headings + "\n", "")));
  }

  private static String grade(int row) {
    return Double.toString((11 + row * 37 % 60 * 13) / 100.0);
  }

  private Outcome init(String data, String... more) {
    String[] args = {"init", data, "--value", "v", "-o", path("i.toml"), "--force"};
    return Outcome.of(Stream.of(args, more).flatMap(Arrays::stream).toArray(String[]::new)).done();
  }

  private String warningsOfRun(String keys) throws IOException {
    if (Files.notExists(folder.resolve("t.csv"))) {
      write("t.csv", "x,y\n1,1\n");
    }
    return Outcome.of("run", write("j.toml", JOB + keys)).done().err();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-1", "-9", "-998", "9999", "-32768", "-9966699", "1E31", "-3.4028235e38"})
  void initListsACodeAndARunWarnsUntilItIsListed(String code) throws IOException {
    Outcome init = init(table("s.csv", "v", i -> i % 15 == 2 ? code : grade(i)));
    assertThat(init.out()).contains("under missing, since it stands apart");
    assertThat(init.err()).contains("left out 4 samples").doesNotContain("may mean");
    assertThat(warningsOfRun(THRESHOLD))
        .containsOnlyOnce("4 numbers in column \"v\"")
        .contains("on line 4) may mean no value");
    String listed =
        Files.readAllLines(folder.resolve("i.toml")).stream()
            .filter(line -> line.startsWith("missing"))
            .findFirst()
            .orElseThrow();
    assertThat(warningsOfRun(THRESHOLD + "samples." + listed))
        .contains("left out 4 samples")
        .doesNotContain("may mean");
  }

  @Test
  void negativeDetectionLimitsAreExplainedAndKept() throws IOException {
    Outcome init = init(table("s.csv", "v", i -> i % 6 == 0 ? "-0.1" : grade(i)));
    assertThat(init.err()).contains("below detection, here below 0.1").doesNotContain("left out");
    assertThat(warningsOfRun(THRESHOLD)).containsOnlyOnce("below detection");
  }

  @Test
  void anEmptyNameIsCalledEmpty() throws IOException {
    table("s.csv", "v", SuspectValuesTest::grade);
    table("t.csv", "v", SuspectValuesTest::grade);
    Outcome.of("run", write("j.toml", JOB.replace("\"v\"", "''")))
        .assertRefused("value: it is empty");
  }

  @Test
  void trueNegativesAndBoundsPass() throws IOException {
    table("s.csv", "v", i -> i < 3 ? ">9999" : Double.toString((i - 9) / 4.0));
    assertThat(warningsOfRun(THRESHOLD)).doesNotContain("may mean", "below detection");
  }

  @Test
  void initLeavesCodesOutOfTheGridAndTheCategories() throws IOException {
    String data = table("s.csv", "v", i -> i % 9 == 0 ? "-99" : i % 2 == 0 ? "sand" : "clay");
    write("s.csv", Files.readString(Path.of(data)).replace("\n45,", "\n-999,"));
    assertThat(init(data).err()).contains("-999 in column \"x\" lies far");
    assertThat(folder.resolve("i.toml"))
        .content()
        .contains("missing = [-99]", "categories = [\"clay\", \"sand\"]", "first = [0.1, 0.1]");
    init(table("s.csv", "v", i -> i % 9 == 0 ? "-9" : Integer.toString(i % 2)), "--categories");
    assertThat(folder.resolve("i.toml"))
        .content()
        .contains("missing = [-9]", "categories = [0, 1]");
    assertThat(warningsOfRun("indicators.categories = [-9, 0, 1]"))
        .contains("move it from categories to missing");
  }

  @Test
  void theOtherTablesAreCheckedToo() throws IOException {
    table("s.csv", "v,w", i -> grade(i) + "," + (i == 7 ? "9999" : grade(i)));
    table("b.csv", "top", i -> i == 3 ? "1e30" : grade(i));
    String targets = table("t.csv", "v,rho", i -> i == 5 ? "-999,9999" : grade(i) + ",2.7");
    write("t.csv", Files.readString(Path.of(targets)) + "-9999,0,1,2.7\n");
    assertThat(
            warningsOfRun(
                THRESHOLD
                    + "samples.weight = 'w'\ntargets.value = 'v'\ntargets.density = 'rho'\n"
                    + "intervals = { file = 'b.csv', upper = 'top' }"))
        .contains(
            "s.csv: 1 number in column \"w\" (9999 on line 9)",
            "b.csv: 1 number in column \"top\"",
            "t.csv: 1 number in column \"x\" (-9999 on line 62)",
            "t.csv: 1 number in column \"v\" (-999 on line 7)",
            "t.csv: 1 number in column \"rho\" (9999 on line 7)");
  }

  @Test
  void labelsThatDifferInCaseOrSpacingGetAWarning() throws IOException {
    table("s.csv", "v,d,h", i -> i % 2 == 0 ? "Fine sand,Oxide,DH 1" : "Finesand,OXIDE,dh1");
    write("t.csv", "x,y,d\n1,1,Oxide\n2,2,ox ide\n3,3,-99\n");
    assertThat(warningsOfRun("samples.domain = 'd'\nsamples.hole = 'h'"))
        .containsOnlyOnce("s.csv: \"OXIDE\" and \"Oxide\" differ only in case or spacing")
        .containsOnlyOnce("t.csv: \"OXIDE\" and \"ox ide\" differ only in case or spacing")
        .containsOnlyOnce("\"Fine sand\" and \"Finesand\" differ")
        .containsOnlyOnce("\"DH 1\" and \"dh1\" differ")
        .containsOnlyOnce("\"-99\" in column \"d\" may mean no value");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Xlocation in meter|Ylocation in meter|Z (m above sea level)|Drillhole Number",
        "x, m|y, m|z, m|Hole No.",
        "Easting (MGA94 Zone 51)|Northing (MGA94 Zone 51)|Elevation [m asl]|Borehole code",
        "UTM_Easting_NAD83|UTM_Northing_NAD83|RL (metres)|Well name",
        "X coordinate in feet|Y coordinate in feet|Z coordinate in feet|DDH_ID"
      })
  void initSeesThroughUnitsAndWords(String x, String y, String z, String hole) throws IOException {
    String headings = String.join(";", "Y (ppm)", "Z score", "Hole depth", x, y, z, hole, "v");
    assertThat(init(write("s.csv", headings + "\n1;1;1;0;0;0;a;1\n1;1;1;9;9;9;b;2\n")).out())
        .contains("x in \"%s\", y in \"%s\", z in \"%s\", hole in \"%s\"".formatted(x, y, z, hole));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"kriging.method = 'full'", "kriging.method = 'cokriging'", "transitions = {}"})
  void aFittedJobRunsWhateverItsCategoriesHold(String model) throws IOException {
    table("s.csv", "v", i -> i % 10 / 2 % 2 == 0 ? "\"fine\n[sand]\"" : "clay\177\\\u2028a");
    write("t.csv", "x,y\n1,1\n");
    String job = JOB.replaceFirst("model = .*", model).replace("r.csv", "r.dat");
    Outcome.of("fit", write("j.toml", job), "-o", path("f.toml")).done();
    Outcome.of("run", path("f.toml")).done();
    assertThat(Files.readAllLines(folder.resolve("r.dat"))).hasSize(7).contains("p_fine [sand]");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void initWritesAValidJobForFileNamesWithLineBreaks() throws IOException {
    String data = table("a\nb.csv", "\"v\nppm\"", SuspectValuesTest::grade);
    String job = path("c\n[d].toml");
    Outcome.of("init", data, "--value", "v\nppm", "-o", job).done();
    Outcome.of("run", job).done();
    assertThat(folder.resolve("c\n[d]-result.csv")).exists();
  }
}
