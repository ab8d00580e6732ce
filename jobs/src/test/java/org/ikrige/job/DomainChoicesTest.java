package org.ikrige.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ikrige.job.Deposit.MODEL;
import static org.ikrige.job.Deposit.SAMPLES;
import static org.ikrige.job.Deposit.TARGETS;
import static org.ikrige.job.Deposit.in;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A domain with its own choices gets the numbers of a job that has only its samples and choices.
 */
class DomainChoicesTest {
  private static final String JOB = SAMPLES + TARGETS + MODEL;

  @TempDir Path folder;
  private Deposit deposit;

  @BeforeEach
  void writeTables() throws IOException {
    deposit = new Deposit(folder);
  }

  private static void assertSame(
      String zone, JobResult actual, JobResult expected, String... columns) {
    for (String column : columns) {
      assertThat(in(zone, actual, column))
          .as(column)
          .containsExactly(in(zone, expected, column), within(1e-10));
    }
  }

  @Test
  void aDomainKeepsTheSearchKeysThatItDoesNotSet() throws IOException {
    String own =
        """
        [domains.west]
        search = { max = 5 }
        kriging = { type = 'simple' }
        indicators = { global = [0.2, 0.6] }
        model = [{ nugget = 1 }, { nugget = 0.1, structures = [{ shape = 'exponential', sill = 1, ranges = [9] }] }]
        """;
    JobResult both = deposit.job(JOB + own).run();

    JobResult west =
        deposit
            .alone("west", MODEL)
            .with("search.max", 5)
            .with("kriging.type", "simple")
            .with("indicators.global", new double[] {0.2, 0.6})
            .with(
                "model",
                List.of(
                    Map.of("nugget", 1),
                    Map.of(
                        "nugget",
                        0.1,
                        "structures",
                        List.of(Map.of("shape", "exponential", "sill", 1, "ranges", List.of(9))))))
            .run();
    assertSame("west", both, west, "cdf_1", "cdf_2");
    assertSame("east", both, deposit.alone("east", MODEL).run(), "cdf_1", "cdf_2");
  }

  @Test
  void everyThresholdHasAColumnThatFollowsEachDomainsDistribution() throws IOException {
    String output =
        "[distribution]\nbounds = [0, 9]\n[output]\nstatistics = ['mean']\ncutoffs = [1, 2.5]\n";
    JobResult both =
        deposit
            .job(
                JOB
                    + output
                    + "[domains.west]\nindicators = { thresholds = [1.5, 2, 2.5] }\ndistribution = { lower_tail = { model = 'power', exponent = 2 } }")
            .run();

    assertThat(both.table("result").columnNames())
        .containsSequence("cdf_1", "cdf_1.5", "cdf_2", "cdf_2.5", "mean");
    JobResult west =
        deposit
            .alone("west", MODEL + output)
            .with("indicators.thresholds", List.of(1.5, 2, 2.5))
            .with("distribution.lower_tail", Map.of("model", "power", "exponent", 2))
            .run();
    assertSame("west", both, west, "cdf_1.5", "cdf_2", "cdf_2.5", "mean");
    assertSame("east", both, deposit.alone("east", MODEL + output).run(), "cdf_1", "cdf_2", "mean");
    assertThat(in("west", both, "cdf_1"))
        .containsExactly(
            Arrays.stream(in("west", west, "cdf_1.5")).map(p -> p / 1.5 / 1.5).toArray(),
            within(1e-6));
    assertThat(in("east", both, "cdf_2.5"))
        .containsExactly(
            Arrays.stream(in("east", both, "p_above_2.5")).map(p -> 1 - p).toArray(), within(1e-6));
  }

  @Test
  void aCategoryThatADomainLacksHasNoProbabilityThere() throws IOException {
    String rocks =
        JOB.replace("'cu'", "'rock'")
                .replace("thresholds = [1, 2]", "categories = ['waste', 'halo', 'ore']")
            + "[kriging]\ntype = 'simple'\n";
    JobResult both =
        deposit.job(rocks + "[domains.west.indicators]\ncategories = ['ore', 'halo']").run();

    assertThat(in("west", both, "p_waste")).containsOnly(0);
    assertSame("west", both, deposit.job(rocks).run(), "p_ore", "p_halo");
    assertThatThrownBy(
            () ->
                deposit
                    .job(rocks + "[domains.east.indicators]\ncategories = ['ore', 'halo']")
                    .run())
        .hasMessageContaining("of this domain would be in none of them");
  }

  @Test
  void supportAndDensityShapeEachDomainsTonnage() throws IOException {
    String job =
        SAMPLES
            + TARGETS
            + "density = 'sg'\n"
            + MODEL
            + "[output]\nstatistics = ['variance']\n[tonnage]\ncutoffs = [0]\n[domains.west]\ndensity = 2\n";
    JobResult points = deposit.job(job).run();
    JobResult blocks = deposit.job(job + "support = { method = 'affine', ratio = 0.5 }").run();

    assertThat(blocks.table("tonnage").labels("domain"))
        .containsExactlyInAnyOrder("", "west", "east", "dyke");
    int west = blocks.table("tonnage").labels("domain").indexOf("west");
    assertThat(blocks.table("tonnage").numbers("ore")[west]).isCloseTo(100 * 25 * 2, within(1e-6));
    assertThat(blocks.table("tonnage").numbers("ore")[0])
        .isCloseTo(100 * 25 * 2 + 100 * 25 * 3, within(1e-6));
    assertThat(in("west", blocks, "variance"))
        .containsExactly(
            Arrays.stream(in("west", points, "variance")).map(v -> v / 2).toArray(), within(1e-9));
    assertSame("east", blocks, points, "variance");
  }

  @Test
  void aSoftBoundaryLendsSamplesOneWay() throws IOException {
    JobResult hard = deposit.job(JOB).run();
    JobResult open = deposit.job(JOB + "[domains.west]\nsoft_boundary = 1000").run();
    JobResult near = deposit.job(JOB + "[domains.west]\nsoft_boundary = { east = 5 }").run();

    assertSame("west", open, deposit.alone("samples", MODEL).run(), "cdf_1", "cdf_2");
    assertSame("east", open, hard, "cdf_1", "cdf_2");
    assertThat(in("west", near, "cdf_1")[0]).isCloseTo(in("west", hard, "cdf_1")[0], within(1e-10));
    assertThat(in("west", near, "cdf_1")).isNotEqualTo(in("west", hard, "cdf_1"));
  }

  @Test
  void eachLargeDomainIsFittedAloneAndASmallOneIsPooled() throws IOException {
    String thresholds = "[indicators]\nthresholds = [1, 1.5, 2]\n";
    JobResult both = deposit.job(SAMPLES + TARGETS + thresholds).run();

    assertThat(both.summary())
        .anyMatch(line -> line.startsWith("Domain \"dyke\": pooled, since it has"));
    assertThat(both.plan())
        .contains("[domains.west.declustering]", "[[domains.east.model]]", "[domains.east.search]")
        .doesNotContain("domains.dyke");
    assertSame("west", both, deposit.alone("west", thresholds).run(), "cdf_1", "cdf_2");
    JobResult repeated = deposit.job(both.plan()).run();
    assertThat(repeated.summary())
        .noneMatch(line -> line.matches("(?i).*(fitted|chose|declustered).*"));
    assertThat(repeated.table("result").numbers("cdf_1.5"))
        .containsExactly(both.table("result").numbers("cdf_1.5"));
    assertThat(
            deposit.job(SAMPLES + TARGETS + thresholds + "[fit]\nmin_samples = 1000").run().plan())
        .doesNotContain("domains");
  }

  @Test
  void aDomainThatShowsNoStructureIsPooled() throws IOException {
    Random noise = new Random(2);
    Path samples = folder.resolve("samples.csv");
    Files.write(
        samples,
        Files.readAllLines(samples).stream()
            .map(
                row ->
                    row.endsWith("east")
                        ? row.replaceFirst("[^,]*(,\\w+,east)", 3 * noise.nextDouble() + "$1")
                        : row)
            .toList());
    JobResult result =
        deposit.job(SAMPLES + TARGETS + "[indicators]\nthresholds = [1, 1.5, 2]\n").run();

    assertThat(result.summary())
        .anyMatch(
            line ->
                line.startsWith(
                    "Domain \"east\": pooled, since its samples alone show no spatial structure"));
    assertThat(result.plan())
        .contains("[[domains.west.model]]")
        .doesNotContain("[[domains.east.model]]");
  }

  @Test
  void aJobNeedsNoModelIfEachDomainHasOne() throws IOException {
    String own =
        Stream.of("west", "east", "dyke")
            .map(
                zone ->
                    MODEL
                        .substring(MODEL.indexOf("[search]"))
                        .replace("[search]", "[domains." + zone + ".search]")
                        .replace("[[model]]", "[[domains." + zone + ".model]]"))
            .collect(Collectors.joining());
    JobResult each =
        deposit.job(SAMPLES + TARGETS + "[indicators]\nthresholds = [1, 2]\n" + own).run();

    assertThat(each.summary())
        .noneMatch(line -> line.matches("(?i).*(fitted|chose|declustered).*"));
    assertSame("east", each, deposit.job(JOB).run(), "cdf_1");
  }

  @Test
  void aDomainThatLacksACategoryOfTheChainTakesTheSharedOne() throws IOException {
    JobResult result =
        deposit.job(SAMPLES.replace("'cu'", "'rock'") + TARGETS + "[transitions]\n").run();

    assertThat(result.plan())
        .contains("[domains.east.transitions.rates]")
        .doesNotContain("[domains.west.transitions");
    assertThat(result.warnings())
        .anyMatch(line -> line.startsWith("domain \"west\": it takes the model of all domains"));
  }

  @Test
  void withAGivenModelTheJobsDeclusteringServesEveryDomain() throws IOException {
    String job = JOB + "[kriging]\ntype = 'simple'\n[declustering]\n";
    JobResult scanned = deposit.job(job + "sizes = [20, 20]\ngoal = 'lowest'").run();

    assertThat(scanned.plan()).doesNotContain("domains");
    assertSame("west", scanned, deposit.job(job + "cell = [20, 20]").run(), "cdf_1", "cdf_2");
    assertThat(deposit.job(JOB.replace("thresholds = [1, 2]", "count = 3")).run().plan())
        .doesNotContain("domains");
  }

  @Test
  void aDensityDoesNotChangeTheProportionsOfTheJobsTransitions() throws IOException {
    String job =
        SAMPLES.replace("'cu'", "'rock'")
            + TARGETS
            + """
    [indicators]
    categories = ['waste', 'halo', 'ore']
    [search]
    radii = [40]
    [kriging]
    type = 'simple'
    [transitions]
    model = 'random'
    lengths = [9, 12, 14]
    """;
    JobResult plain = deposit.job(job).run();
    JobResult dense = deposit.job(job + "[domains]\nwest.density = 2\neast.density = 3").run();

    assertSame("west", dense, plain, "p_waste", "p_ore");
    assertSame("east", dense, plain, "p_waste", "p_ore");
    assertThat(dense.warnings()).isEqualTo(plain.warnings());
  }

  @Test
  void aDomainWithItsOwnProportionsGetsItsOwnFittedChain() throws IOException {
    String job =
        SAMPLES.replace("'cu'", "'rock'")
            + TARGETS
            + "[indicators]\ncategories = ['waste', 'halo', 'ore']\n[transitions]\n";

    assertThat(
            deposit.job(job + "[domains.dyke.indicators]\nglobal = [0.25, 0.25, 0.5]").run().plan())
        .contains("[domains.dyke.transitions]\nproportions = [0.25, 0.25, 0.5]");
  }

  @Test
  void withOnlySoftSamplesADomainCannotBeFitted() {
    String soft = SAMPLES.replace("[samples]", "[intervals]").replace("value", "lower");

    assertThatThrownBy(
            () ->
                deposit
                    .job(soft + TARGETS + MODEL + "[domains.west.kriging]\nmethod = 'full'")
                    .run())
        .hasMessageContaining("[domains.west]: with no measured samples nothing can be fitted");
  }

  @Test
  void aSimulationDrawsEachDomainWithinItsOwnBounds() throws IOException {
    JobResult result =
        deposit
            .job(
                JOB
                    + "[simulation]\nrealizations = 3\n[domains.east]\nindicators = { thresholds = [0.8] }\ndistribution = { bounds = [0.7, 0.9] }")
            .run();

    assertThat(Arrays.stream(in("east", result, "value")).boxed())
        .hasSize(270)
        .allMatch(value -> value >= 0.7 && value <= 0.9);
    assertThat(Arrays.stream(in("west", result, "value")).max().orElseThrow()).isGreaterThan(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      [domains.wset.search]~max = 3 | line 19: [domains.wset]: no sample or target lies in this domain; did you mean "west"?
      [domains.west.serch] | line 19: unknown key "serch" in [domains.west]; did you mean "search"?
      [domains.west.search]~mx = 3 | line 20: unknown key "mx" in [domains.west.search]
      [domains.west.search]~min = 13 | line 20: [domains.west.search] min: 13 is more than max, 12
      [[domains.west.model]]~nugget = -1 | line 20: [[domains.west.model]] 1 nugget
      [domains.west]~soft_boundary = { west = 1 } | name another domain that has samples
      [domains.west]~soft_boundary = 0 | line 20: domains.west.soft_boundary: the distance must be positive
      [domains.west]~density = -1 | line 20: domains.west.density: it must be positive
      [domains.west.indicators]~categories = [1] | the job has thresholds, and so must each domain
      [domains.west]~density = 2~[tonnage]~cutoffs = [1] | needs the density of the domains
      [domains]~west = 1 | it must be a table
      [domains.2]~[domains.'2.0'] | another section is for the same domain
      """)
  void aFaultNamesTheDomainAndTheLine(String section, String message) {
    assertThatThrownBy(() -> deposit.job(JOB + section.replace('~', '\n')).run())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }
}
