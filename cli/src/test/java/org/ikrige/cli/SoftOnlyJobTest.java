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

/** Jobs with no measured samples. With a pure nugget, an estimate is the neighbours' mean. */
class SoftOnlyJobTest {
  private static final String SOFT =
      "soft = { file = 'soft.csv', x = 'east', y = 'north', columns = ['a', 'b'] }";
  private static final String SAMPLES =
      "samples = { file = 's.csv', x = 'east', y = 'north', value = 'v' }\n";
  private static final String GRID = "grid = { count = [2, 1], first = [1, 0], spacing = [40, 1] }";

  @TempDir Path folder;

  private String job =
      SOFT
          + "\ntargets = { "
          + GRID
          + " }\n"
          + """
          indicators = { thresholds = [2, 4] }
          search = { radii = [90, 90], max = 2 }
          model = [{ nugget = 1 }]
          output = { file = 'r.csv' }
          """;

  @BeforeEach
  void writeData() throws IOException {
    write(
        "soft.csv",
        """
        east,north,a,b,zone,from,to
        0,0,0.1,0.5,west,0,1
        2,0,0.3,0.7,west,2,4
        40,0,0,0.4,east,4,5
        42,0,0.2,0.2,east,2,3
        """);
    write("s.csv", "east,north,v\n");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private void change(String from, String to) {
    assertThat(job).contains(from);
    job = job.replace(from, to.replace('~', '\n'));
  }

  private Outcome run() throws IOException {
    return Outcome.of(
        "run", write("j.toml", job).toString(), "--report", folder.resolve("r.html").toString());
  }

  /** A numeric column of the result. */
  private List<Double> column(String name) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("r.csv"));
    int index = List.of(lines.get(0).split(",")).indexOf(name);
    return lines.stream().skip(1).map(line -> Double.valueOf(line.split(",")[index])).toList();
  }

  @Test
  void softSamplesNeedNoSamplesSection() throws IOException {
    assertThat(run().done().out()).contains("2 targets estimated from 4 samples");
    assertThat(column("cdf_2")).containsExactly(0.2, 0.1);
    assertThat(column("cdf_4")).containsExactly(0.6, 0.3);
    assertThat(folder.resolve("r.html")).content().doesNotContain("\"name\":\"Mean\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1,1,NA\n"})
  void aTableOfSamplesMayHoldNoValue(String rows) throws IOException {
    write("s.csv", "east,north,v\n" + rows);
    job = SAMPLES + job;
    assertThat(run().done().err()).contains("s.csv", "no measured samples are used");
    assertThat(column("cdf_2")).containsExactly(0.2, 0.1);
    assertThat(Outcome.of("validate", folder.resolve("j.toml").toString()).err())
        .containsAnyOf("no rows of data", "there are no samples");
    change("model = [{ nugget = 1 }]", "");
    run().assertRefused("with no measured samples nothing can be fitted");
    change(SOFT, "");
    assertThat(run().err()).containsAnyOf("no rows of data", "there are no samples");
  }

  @Test
  void intervalsAloneAreEnough() throws IOException {
    change(
        SOFT,
        "intervals = { file = 'soft.csv', x = 'east', y = 'north', lower = 'from', upper = 'to' }");
    run().done();
    assertThat(column("cdf_2")).containsExactly(0.5, 0.0);
    assertThat(column("cdf_4")).containsExactly(1.0, 0.5);
    Outcome.of("fit", folder.resolve("j.toml").toString()).assertRefused("it has no [samples]");
    write("soft.csv", "east,north,from,to\n0,0,1,5\n");
    run().assertRefused("no soft or interval sample knows any indicator");
  }

  @Test
  void eachDomainTakesTheMeansOfItsSoftSamples() throws IOException {
    write("t.csv", "east,north,zone\n1,0,east\n1,0,west\n");
    change("columns", "domain = 'zone', columns");
    change(GRID, "file = 't.csv'");
    job += "kriging = { type = 'simple' }\n";
    run().done();
    assertThat(column("cdf_4")).containsExactly(0.3, 0.6);

    write("s.csv", "east,north,v,zone\n5,5,3,west\n");
    job = SAMPLES.replace("value", "domain = 'zone', value") + job;
    run().done();
    assertThat(column("cdf_4")).containsExactly(0.3, 1.0);
  }

  @Test
  void summariesUseTheGivenBounds() throws IOException {
    change("'r.csv'", "'r.csv', statistics = ['mean']");
    run().assertRefused("give the lowest and highest value");
    job += "distribution = { bounds = [0, 10] }\n";
    run().done();
    // The classes are linear, so their means are 1, 3 and 7.
    assertThat(column("mean")).containsExactly(4.2, 5.6);
  }

  @Test
  void aJointModelTakesTheSoftMeansAsItsProportions() throws IOException {
    write("soft.csv", "east,north,a,b\n500,0,0.1,0.9\n502,0,0.4,0.6\n");
    change("thresholds", "categories");
    change("model = [{ nugget = 1 }]", "transitions = { lengths = [3, 9] }");
    change("max = 2", "min = 0");
    run().done();
    assertThat(column("p_2")).containsExactly(0.25, 0.25);
  }

  @Test
  void aSimulationHonoursThem() throws IOException {
    write("soft.csv", "east,north,a,b\n1,0,1,0\n41,0,0,1\n");
    change("thresholds", "categories");
    job += "simulation = { realizations = 3 }\n";
    assertThat(run().done().err()).doesNotContain("warning");
    assertThat(column("class")).containsExactly(2.0, 4.0, 2.0, 4.0, 2.0, 4.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          model = [{ nugget = 1 }] | # | with no [samples] nothing can be fitted
          search = | # | with no [samples], give the [search]
          indicators = | # | list the thresholds or categories
          output = | declustering = { cell = [5, 5] }~output = | it needs measured [samples]
          columns = | calibration = 'fit', columns = | it cannot be fitted; give the B values
          targets = | targets = { leave_out = 'sample' } # | it needs measured [samples]
          """)
  void whatNeedsMeasuredSamplesIsRefused(String right, String wrong, String message)
      throws IOException {
    change(right, wrong);
    run().assertRefused(message);
  }
}
