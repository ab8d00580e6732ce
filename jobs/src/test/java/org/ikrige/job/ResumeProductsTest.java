package org.ikrige.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ikrige.job.Deposit.MODEL;
import static org.ikrige.job.Deposit.SAMPLES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.Backend;
import org.ikrige.Monitor;
import org.ikrige.Precision;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.product.EngineOptions;
import org.ikrige.job.run.CheckpointOptions;
import org.ikrige.job.run.FileExecutor;
import org.ikrige.job.run.JobFiles;
import org.ikrige.job.run.JobSource;
import org.ikrige.job.run.Runner;
import org.ikrige.job.setup.JobSetup;
import org.ikrige.job.spec.JobSpec;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that is stopped twice ends with the files, counts and figures of an unbroken one. */
class ResumeProductsTest {
  private static final String ONE_DOMAIN = SAMPLES.replace("domain = 'zone'\n", "");
  private static final String GRID =
      "[targets]\ngrid = { count = [40, 60], first = [1, 0.4], spacing = [2.5, 0.8] }\n";
  private static final String RESOURCE =
      ONE_DOMAIN
          + GRID
          + "density = 2\n"
          + MODEL
          + """
      [support]
      method = 'affine'
      ratio = 0.6
      [output]
      file = 'out-result.csv'
      [tonnage]
      file = 'out-tonnage.csv'
      cutoffs = [1, 2]
      [localisation]
      file = 'out-blocks.npy'
      blocks_per_panel = [2, 2]
      """;

  @TempDir Path folder;
  private Deposit deposit;
  private Path stored;

  @BeforeEach
  void writeTables() throws IOException {
    deposit = new Deposit(folder);
  }

  /**
   * Runs the job, and stops it at the first checkpoint after a share of its work, if that is under
   * 1.
   */
  private Runner.Outcome run(boolean resume, double share) throws IOException {
    Path checkpoint =
        JobFiles.of(JobSpec.read(folder.resolve("job.toml")), null, null)
            .main()
            .withEnding(".ikrige.checkpoint")
            .real();
    Monitor stopper =
        (done, total) -> {
          if (done >= share * total && done < total && Files.exists(checkpoint)) {
            throw new CancellationException();
          }
          // The next batch waits until the checkpoint before it is on the disk.
          Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> thread.getName().equals("ikrige-checkpoint"))
              .forEach(ResumeProductsTest::join);
        };
    JobLog log = new JobLog(step -> step.isEmpty() && share < 1 ? stopper : Monitor.NONE);
    JobSpec spec = JobSpec.read(folder.resolve("job.toml"));
    JobSource source =
        JobSetup.source(
            spec, JobFiles.of(spec, stored, folder.resolve("page.html")), stored, 1, log);
    CheckpointOptions options =
        new CheckpointOptions(resume, 1e-9, "double", System.currentTimeMillis());
    return Runner.run(
        source,
        EngineOptions.of(Backend.SCALAR, Precision.DOUBLE, resume ? 1 : 2),
        new FileExecutor(options, Precision.DOUBLE, true, log),
        log);
  }

  private static void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Takes the outputs away, with the report's data but for its timings and printed lines. */
  private Map<String, String> takeOutputs() throws IOException {
    Map<String, String> outputs = new TreeMap<>();
    for (String name : folder.toFile().list()) {
      assertThat(name).doesNotContain(".ikrige.");
      if (name.startsWith("out-")) {
        outputs.put(
            name, Base64.getEncoder().encodeToString(Files.readAllBytes(folder.resolve(name))));
        Files.delete(folder.resolve(name));
      }
    }
    String page = Files.readString(folder.resolve("page.html"));
    outputs.put("page", page.substring(page.indexOf("\"samples\":"), page.indexOf("\"job\":")));
    assertThat(outputs.get("page")).contains("\"maps\":");
    return outputs;
  }

  private List<String> assertResumes(String job, String... outputs) throws IOException {
    deposit.job(job);
    List<String> whole = run(false, 1).summary();
    Map<String, String> expected = takeOutputs();
    assertThat(expected).containsKeys(outputs);

    assertThatThrownBy(() -> run(false, 0.3)).isInstanceOf(CancellationException.class);
    assertThatThrownBy(() -> run(true, 0.6)).isInstanceOf(CancellationException.class);
    List<String> resumed = run(true, 1).summary();

    assertThat(resumed)
        .anyMatch(line -> line.matches("Resumed after [\\d,]+ (target|realization)s"));
    assertThat(takeOutputs()).isEqualTo(expected);
    assertThat(resumed)
        .containsAll(
            whole.stream().filter(line -> line.matches("(Order relations|Brier|RMSE).*")).toList());
    return resumed;
  }

  @Test
  void tonnageAndLocalisedBlocks() throws IOException {
    assertThat(assertResumes(RESOURCE, "out-tonnage.csv", "out-blocks.npy"))
        .anyMatch(line -> line.contains("2,400 targets estimated"));
  }

  @Test
  void scoresOfAList() throws IOException {
    Files.write(
        folder.resolve("truth.csv"),
        Stream.concat(
                Stream.of("x,y,cu"),
                IntStream.range(0, 4000)
                    .mapToObj(i -> i % 80 + "," + i / 80 + "," + (1 + i % 7) / 2.0))
            .toList());
    assertResumes(
        ONE_DOMAIN
            + MODEL
            + "[targets]\nfile = 'truth.csv'\nvalue = 'cu'\n[output]\nfile = 'out-result.csv'\n[scores]\nfile = 'out-scores.csv'",
        "out-scores.csv");
  }

  @Test
  void balancedClasses() throws IOException {
    assertResumes(
        ONE_DOMAIN.replace("'cu'", "'rock'")
            + GRID
            + MODEL.replace("thresholds = [1, 2]", "categories = ['waste', 'halo', 'ore']")
            + "[output]\nfile = 'out-result.csv'\nstatistics = ['balanced_class', 'pass']",
        "out-result.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[output]\nfile = 'out-result.vti'"})
  void summariesOfASimulation(String output) throws IOException {
    assertResumes(
        SAMPLES
            + Deposit.TARGETS
            + MODEL
            + "[simulation]\nrealizations = 10\n[[summary]]\nfile = 'out-summary.csv'\nquantiles = [0.3]\n"
            + output,
        "out-summary.csv");
  }

  @Test
  void aStoredResult() throws IOException {
    String job =
        RESOURCE
            .replace("[40, 60]", "[400, 200]")
            .replace("[2.5, 0.8]", "[0.25, 0.25]")
            .replaceFirst("(?s)\\[localisation].*", "");
    deposit.job(job);
    run(false, 1);
    stored = Files.move(folder.resolve("out-result.csv"), folder.resolve("old.csv"));
    assertResumes(job, "out-tonnage.csv");
  }

  @Test
  void thePlanInTheCheckpointIsUsedInPlaceOfANewFit() throws IOException {
    List<String> resumed =
        assertResumes(
            ONE_DOMAIN + GRID + "[indicators]\ncount = 2\n[output]\nfile = 'out-result.csv'",
            "out-result.job.toml");
    assertThat(resumed).noneMatch(line -> line.startsWith("Fitted"));
  }

  @Test
  void countsThatFormatOneLackedAreStillSaidToBeMissingAfterASecondResume() throws IOException {
    deposit.job(ONE_DOMAIN + GRID + MODEL + "[output]\nfile = 'out-result.csv'");
    run(false, 1);
    String whole = Files.readString(folder.resolve("out-result.csv"));
    assertThatThrownBy(() -> run(false, 0.3)).isInstanceOf(CancellationException.class);
    Path checkpoint = folder.resolve("out-result.csv.ikrige.checkpoint");
    Files.writeString(
        checkpoint,
        Files.readString(checkpoint)
            .replace("checkpoint 2", "checkpoint 1")
            .replace("output result", "output")
            .replaceAll("(?m)^(plan|output parts) .*\n", ""));
    assertThatThrownBy(() -> run(true, 0.6)).isInstanceOf(CancellationException.class);
    assertThat(checkpoint).content().startsWith("ikrige checkpoint 2");

    assertThat(run(true, 1).summary())
        .anyMatch(line -> line.endsWith("which the counts and warnings leave out"));
    assertThat(folder.resolve("out-result.csv")).hasContent(whole);
  }

  @Test
  void damagedPartsAreRefused() throws IOException {
    deposit.job(RESOURCE);
    assertThatThrownBy(() -> run(false, 0.3)).isInstanceOf(CancellationException.class);
    Path parts = folder.resolve("out-result.csv.totals.ikrige.part");
    byte[] bytes = Files.readAllBytes(parts);
    bytes[30] ^= 1;
    Files.write(parts, bytes);

    assertThatThrownBy(() -> run(true, 1))
        .hasMessageContaining("totals.ikrige.part: cannot be read: it is damaged");
  }
}
