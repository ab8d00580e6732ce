package org.ikrige.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ikrige.job.Deposit.MODEL;
import static org.ikrige.job.Deposit.SAMPLES;
import static org.ikrige.job.Deposit.TARGETS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.ikrige.IndicatorKriging;
import org.ikrige.Monitor;
import org.ikrige.Probabilities;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Variogram;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobTest {
  private static final String RESOURCE =
      SAMPLES
          + TARGETS
          + "density = 2\n"
          + MODEL
          + """
      [support]
      method = 'affine'
      ratio = 0.6
      [output]
      file = 'result.csv'
      statistics = ['mean', 'reason']
      [tonnage]
      file = 'tonnage.csv'
      cutoffs = [1, 2]
      [localisation]
      file = 'blocks.csv'
      blocks_per_panel = [2, 3]
      """;

  @TempDir Path folder;
  private Deposit deposit;

  @BeforeEach
  void writeTables() throws IOException {
    deposit = new Deposit(folder);
  }

  @Test
  void itReturnsEveryTableAndWritesNoFile() throws IOException {
    Job job = deposit.job(RESOURCE);
    String[] before = folder.toFile().list();
    JobResult result = job.run();

    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(before);
    assertThat(result.tableNames()).containsExactly("result", "tonnage", "localisation");
    assertThat(result.table("result").columnNames())
        .containsExactly("x", "y", "cdf_1", "cdf_2", "mean", "reason", "domain");
    assertThat(result.table("result").labels("reason")).hasSize(200).containsOnly("");
    assertThat(result.table("tonnage").rowCount()).isEqualTo(8);
    assertThat(Arrays.stream(result.table("localisation").numbers("grade")).average().orElseThrow())
        .isCloseTo(
            Arrays.stream(result.table("result").numbers("mean")).average().orElseThrow(),
            within(1e-9));
  }

  @Test
  void aJobThatIsBuiltInCodeGivesTheEnginesNumbers() throws IOException {
    Path samples = Files.writeString(folder.resolve("s.csv"), "x,y,v\n0,0,1\n9,1,5\n2,8,3\n");
    Job job =
        Job.empty()
            .with("samples", Map.of("file", samples, "x", "x", "y", "y", "value", "v"))
            .with("indicators.thresholds", new double[] {2, 4})
            .with(
                "targets.grid",
                Map.of(
                    "count", new int[] {2, 1}, "first", List.of(1, 1), "spacing", List.of(3f, 3f)))
            .with("search.radii", List.of(20))
            .with(
                "model",
                List.of(
                    Map.of(
                        "nugget",
                        0.1,
                        "structures",
                        List.of(
                            Map.of("shape", "spherical", "sill", 0.9, "ranges", List.of(15))))));

    Samples same =
        Samples.of(new double[] {0, 9, 2}, new double[] {0, 1, 8}, new double[] {1, 5, 3});
    try (IndicatorKriging kriging =
        IndicatorKriging.builder(same, 2, 4)
            .median(Variogram.spherical(0.1, 0.9, 15))
            .search(Search.within(20))
            .build()) {
      Probabilities expected = kriging.estimate(new double[] {1, 4}, new double[] {1, 1});
      for (Job own : List.of(job, Job.parse(job.toString()))) {
        assertThat(own.run().table("result").numbers("cdf_4"))
            .containsExactly(
                new double[] {expected.probability(0, 1), expected.probability(1, 1)},
                within(1e-12));
      }
    }
  }

  @Test
  void totalsDoNotDependOnTheThreads() throws IOException {
    Job job =
        deposit.job(
            SAMPLES.replace("domain = 'zone'\n", "")
                + MODEL
                + "[targets]\ngrid = { count = [200, 100], first = [0, 0], spacing = [0.5, 0.5] }\ndensity = 2\n[tonnage]\ncutoffs = [1, 1.7]");

    assertThat(job.threads(5).run().table("tonnage").numbers("metal"))
        .containsExactly(job.threads(1).run().table("tonnage").numbers("metal"));
  }

  @Test
  void scoresAreThoseOfTheResultsOwnColumns() throws IOException {
    JobResult result =
        deposit
            .job(
                SAMPLES
                    + MODEL
                    + "[targets]\nleave_out = 'sample'\n[output]\nstatistics = ['mean']\n[scores]")
            .run();

    double[] truth = result.table("result").numbers("true");
    double[] cdf = result.table("result").numbers("cdf_2");
    double[] mean = result.table("result").numbers("mean");
    List<String> names = result.table("scores").labels("score");
    double[] scores = result.table("scores").numbers("value");
    assertThat(scores[names.indexOf("count")]).isEqualTo(500);
    assertThat(scores[names.indexOf("brier_cdf_2")])
        .isCloseTo(
            IntStream.range(0, 500)
                .mapToDouble(i -> Math.pow(cdf[i] - (truth[i] <= 2 ? 1 : 0), 2))
                .average()
                .orElseThrow(),
            within(1e-12));
    assertThat(scores[names.indexOf("bias")])
        .isCloseTo(
            IntStream.range(0, 500).mapToDouble(i -> mean[i] - truth[i]).average().orElseThrow(),
            within(1e-12));
    assertThat(result.summary()).anyMatch(line -> line.startsWith("Brier score"));
  }

  @Test
  void aSummaryIsTheMeanOfTheRealizations() throws IOException {
    JobResult result =
        deposit
            .job(
                SAMPLES
                    + TARGETS
                    + MODEL
                    + "[simulation]\nrealizations = 2\n[output]\n[[summary]]\nstatistics = ['mean']")
            .run();

    double[] values = result.table("result").numbers("value");
    assertThat(result.table("summary-1").numbers("mean"))
        .containsExactly(
            IntStream.range(0, 200).mapToDouble(i -> (values[i] + values[200 + i]) / 2).toArray(),
            within(1e-12));
  }

  @Test
  void aMonitorSeesTheEndAndCanCancel() throws IOException {
    List<Double> shares = new ArrayList<>();
    deposit.job(RESOURCE).run((done, total) -> shares.add((double) done / total));
    assertThat(shares).last().isEqualTo(1.0);

    Monitor cancelling =
        new Monitor() {
          @Override
          public void progress(long done, long total) {}

          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    assertThatThrownBy(() -> deposit.job(RESOURCE).run(cancelling))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void misuseIsRefusedInWords() throws IOException {
    Job job = deposit.job(RESOURCE);
    assertThatThrownBy(() -> job.with("search.maxx", 3))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("did you mean \"max\"?");
    assertThatThrownBy(() -> job.with("search.max", new Object()))
        .hasMessageContaining("a job holds texts");
    assertThatThrownBy(() -> Job.empty().run())
        .hasMessage("the job: the section [targets] is missing; add it");
    assertThatThrownBy(() -> job.with("scores", Map.of()).run())
        .hasMessageContaining("no true values");
    assertThatThrownBy(() -> job.run().table("result").numbers("domain"))
        .hasMessageContaining("holds labels");
    assertThatThrownBy(() -> job.run().table("scores"))
        .hasMessageContaining("the tables are [result, tonnage, localisation]");
    Job huge = deposit.alone("west", MODEL).with("targets.grid.count", List.of(100_000, 100_000));
    assertThatThrownBy(huge::run).hasMessageContaining("too much to hold");
  }
}
