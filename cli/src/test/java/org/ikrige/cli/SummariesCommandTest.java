package org.ikrige.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With a pure nugget, ordinary kriging is the mean of the neighbours, so results are known. */
class SummariesCommandTest {
  private static final String JOB =
      """
      [samples]
      file = "s.csv"
      x = "x"
      value = "v"
      domain = "zone"
      [indicators]
      thresholds = [5]
      [targets]
      grid = { count = [5], first = [10], spacing = [10] }
      file = "cells.csv"
      density = "sg"
      [[search]]
      radii = [6]
      min = 2
      [[search]]
      radii = [25]
      [[model]]
      nugget = 1
      [output]
      file = "r.csv"
      statistics = ["mean", "pass", "neighbours", "reason"]
      cutoffs = [5]
      [tonnage]
      file = "t.csv"
      cutoffs = [5]
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeTables() throws IOException {
    write("s.csv", "x,v,zone,rock\n8,2,A,sand\n12,10,A,clay\n11,-4,2.0,sand\n31,30,2,sand\n");
    write("cells.csv", "x,zone,sg\n30,2,3\n10,A,2\n40,C,1\n50,A,1\n");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Outcome run(String job, String... more) throws IOException {
    return Outcome.of(
        Stream.concat(Stream.of("run", write("job.toml", job).toString()), Stream.of(more))
            .toArray(String[]::new));
  }

  @Test
  void domainsPassesAndTonnage() throws IOException {
    Outcome outcome = run(JOB).done();
    assertThat(outcome.out()).contains("Search pass 2: 1 target", "1 target inactive");
    assertThat(outcome.err()).contains("no sample lies in their domain");
    assertThat(folder.resolve("r.csv"))
        .hasContent(
            """
            x,cdf_5,mean,p_above_5,grade_above_5,metal_above_5,pass,neighbours,reason,domain
            10,0.500000,6.000000,0.500000,10.00000,5.000000,1,2,,A
            20,,,,,,,0,inactive,
            30,0.500000,13.00000,0.500000,30.00000,15.00000,2,2,,2
            40,,,,,,,0,empty-domain,C
            50,,,,,,,0,too-few-samples,A
            """);
    assertThat(folder.resolve("t.csv"))
        .hasContent(
            """
            domain,cutoff,ore,waste,grade,metal,unestimated
            ,5,25.00000,25.00000,22.00000,550.0000,20.00000
            2,5,15.00000,15.00000,30.00000,450.0000,0
            A,5,10.00000,10.00000,10.00000,100.0000,10.00000
            C,5,0,0,,0,10.00000
            """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"old.csv", "old.dat"})
  void aStoredResultGivesTheSameWithoutKriging(String name) throws IOException {
    run(JOB).done();
    String expected =
        Files.readString(folder.resolve("r.csv")) + Files.readString(folder.resolve("t.csv"));
    run(JOB.replace("r.csv", name).replace("cutoffs = [5]\n[tonnage]", "[tonnage]")).done();
    String stored = folder.resolve(name).toString();
    Path percent =
        write("percent-" + name, Files.readString(Path.of(stored)).replace("0.500000", "50"));
    run(JOB, "--from", percent.toString()).assertRefused("50 is not a probability");
    run(JOB.replace("min = 2", "min = 30"), "--from", stored).done();
    assertThat(
            Files.readString(folder.resolve("r.csv")) + Files.readString(folder.resolve("t.csv")))
        .isEqualTo(expected);
    run(JOB.replace("count = [5]", "count = [6]"), "--from", stored)
        .assertRefused("has 5 rows, but the job has 6 targets");
    run(JOB.replace("[5], first = [10]", "[6], first = [0]"), "--from", stored)
        .assertRefused("the job's target lies at 0");
    run(JOB.replace("thresholds = [5]", "thresholds = [6]"), "--from", stored)
        .assertRefused("cdf_6");
    write("cells.csv", "x,zone,sg\n30,A,3\n10,A,2\n40,C,1\n");
    run(JOB, "--from", stored).assertRefused("but now lies in \"A\"");
    run(JOB, "--from", folder.resolve("r.csv").toString())
        .assertRefused("would overwrite the input");
  }

  @Test
  void aRareClassSurvivesOnlyWhenBalanced() throws IOException {
    run("""
        samples = { file = "s.csv", x = "x", value = "rock" }
        indicators.categories = ["sand", "clay"]
        targets.grid = { count = [4], first = [3], spacing = [10] }
        search.radii = [17]
        model = [{ nugget = 1 }]
        output = { file = "r.csv", statistics = ["class", "entropy", "balanced_class"], proportions = [0.5, 0.5] }
        """)
        .done();
    assertThat(folder.resolve("r.csv"))
        .hasContent(
            """
            x,p_sand,p_clay,class,entropy,balanced_class
            3,0.666667,0.333333,sand,0.636514,clay
            13,0.666667,0.333333,sand,0.636514,clay
            23,0.750000,0.250000,sand,0.562335,sand
            33,1.000000,0.000000,sand,0.000000,sand
            """);
  }

  @Test
  void eachDomainIsBalancedToItsOwnSamples() throws IOException {
    write("cells.csv", "x,zone\n1,A\n2,A\n3,0.2E+01\n4,2\n5,2\n6,2\n7,2\n8,2\n");
    run("""
        samples = { file = "s.csv", x = "x", value = "rock", domain = "zone" }
        indicators.categories = ["sand", "clay"]
        targets.file = "cells.csv"
        search.radii = [99]
        model = [{ nugget = 1 }]
        output = { file = "r.csv", statistics = ["balanced_class"] }
        """)
        .done();
    assertThat(Files.readAllLines(folder.resolve("r.csv")))
        .filteredOn(line -> line.contains(",clay,"))
        .singleElement()
        .asString()
        .endsWith(",A");
  }

  @Test
  void aGivenRankingOrdersTheBlocks() throws IOException {
    write("ranks.csv", "r\n9\n1\n0\n0\n1\n9\n0\n0\n0\n0\n");
    run(JOB
            + """
            [support]
            method = "affine"
            ratio = 0.25
            [localisation]
            file = "b.csv"
            blocks_per_panel = [2]
            ranking = { file = "ranks.csv", value = "r", in_order = true }
            """)
        .done();
    assertThat(Files.readAllLines(folder.resolve("b.csv")))
        .startsWith(
            "x,grade",
            "7.5,8.000000",
            "12.5,4.000000",
            "17.5,",
            "22.5,",
            "27.5,4.500000",
            "32.5,21.50000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          [output] | [distribution]~bounds = [6, 40]~[output] | line 20: [distribution] bounds: the bounds 6 and 40 do not contain
          [output] | [support]~method = "indirect-lognormal"~ratio = 0.5~[output] | the lowest is -4
          [output] | [support]~method = "affine"~ratio = 1.5~[output] | must lie in [0, 1]
          [output] | [distribution]~upper_tail = "power"~[output] | needs its exponent
          "mean" | "entropy" | needs categories
          "mean" | "maen" | did you mean "mean"
          t.csv | r.csv | another output has this name
          density = "sg" | # none | needs the density
          first = [10] | first = [12] | cells.csv, line 2: x = 30 is not the centre of a cell
          density = "sg" | in_order = true | has 4 rows, but the grid has 5 nodes
          density = "sg" | active = "sg" | cells.csv, line 2: "3" in column "sg" is not 1 or 0
          """)
  void refusals(String from, String to, String message) throws IOException {
    run(JOB.replace(from, to.replace('~', '\n'))).assertRefused(message);
    assertThat(folder.resolve("r.csv")).doesNotExist();
  }

  @Test
  void aStoredResultStillWarnsOfDuplicateSamples() throws IOException {
    write("twice.csv", "x,v\n0,1\n0,2\n9,8\n");
    String job =
        """
    samples = { file = 'twice.csv', x = 'x', value = 'v' }
    indicators = { thresholds = [5] }
    targets = { grid = { count = [3], first = [1], spacing = [2] } }
    search = { radii = [20] }
    model = [{ nugget = 1 }]
    output = { file = 'r.csv' }
    """;
    run(job.replace("r.csv", "old.csv")).done();

    assertThat(run(job, "--from", folder.resolve("old.csv").toString()).done().err())
        .contains("1 duplicate sample merged");
  }
}
