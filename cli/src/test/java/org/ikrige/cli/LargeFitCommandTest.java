package org.ikrige.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.ikrige.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What {@code fit} says and shows when there are many samples. */
class LargeFitCommandTest {
  private static final String MODEL_NOTE = "# Fitted to a subset of the pairs";
  private static final String CURVES_NOTE = "curves and their counts are estimated";

  @TempDir Path folder;

  /** Writes a job for samples on a square grid with a spacing of 1. */
  private String job(int side, String more) throws IOException {
    List<String> rows = new ArrayList<>(List.of("x,y,v"));
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        rows.add(x + "," + y + "," + (Math.sin(x / 7.0 + Math.sin(y / 11.0)) + Math.sin(y / 5.0)));
      }
    }
    Files.write(folder.resolve("s.csv"), rows);
    String text =
        """
        samples = { file = 's.csv', x = 'x', y = 'y', value = 'v' }
        indicators = { thresholds = [0.1] }
        """;
    return Files.writeString(folder.resolve("job.toml"), text + more).toString();
  }

  private Path fit(String job) {
    Outcome.of("fit", job).done();
    return folder.resolve("job.fitted.toml");
  }

  @Test
  void theFittedJobSaysThatItUsedASubset() throws IOException {
    assertThat(fit(job(160, ""))).content().contains(MODEL_NOTE, CURVES_NOTE);
  }

  @Test
  void aSmallJobHasNoSuchComment() throws IOException {
    assertThat(fit(job(20, ""))).content().doesNotContain("subset");
  }

  @Test
  void listedCurvesCountEveryPair() throws IOException {
    int side = 160;
    int reach = 25;
    Path fitted = fit(job(side, "curves = { directions = [{ lag = " + reach + ", count = 1 }] }"));
    assertThat(fitted).content().contains(MODEL_NOTE).doesNotContain(CURVES_NOTE);
    long ordered = 0;
    for (int dx = -reach; dx <= reach; dx++) {
      for (int dy = -reach; dy <= reach; dy++) {
        int squared = dx * dx + dy * dy;
        if (squared > 0 && squared <= reach * reach) {
          ordered += (long) (side - Math.abs(dx)) * (side - Math.abs(dy));
        }
      }
    }
    assertThat(folder.resolve("job.fitted.curves.csv")).content().contains("," + ordered / 2 + ",");
  }

  @Test
  void eachStepHasItsNameAndItsOwnTimeLeft() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    AtomicLong clock = new AtomicLong();
    try (ProgressBar bar = new ProgressBar(new PrintStream(bytes, true, UTF_8), true, clock::get)) {
      for (int seconds : new int[] {1, 10}) {
        Monitor step = bar.start("Step " + seconds);
        for (int done = 1; done <= 4; done++) {
          clock.addAndGet(seconds * 1_000_000_000L);
          step.progress(done, 4);
        }
      }
    }
    assertThat(bytes.toString(UTF_8))
        .containsPattern("Step 1 \\[[#-]+] 50%, 2 s left")
        .containsPattern("Step 10 \\[[#-]+] 50%, 20 s left");
  }

  /**
   * The listed curve takes all 4 billion pairs, so the process is still busy when it is stopped.
   */
  @Test
  @Timeout(120)
  @DisabledOnOs(OS.WINDOWS)
  void aStoppedFitWipesItsBarAndWritesNothing() throws IOException, InterruptedException {
    Process fit =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dikrige.terminal=true",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "fit",
                job(300, "curves = { directions = [{ lag = 30 }] }"))
            .redirectErrorStream(true)
            .start();
    StringBuilder shown = new StringBuilder();
    try (InputStream terminal = fit.getInputStream()) {
      for (int next = terminal.read(); next >= 0; next = terminal.read()) {
        if (shown.append((char) next).indexOf("Computing the curves [") >= 0) {
          break;
        }
      }
      // Unlike Process.destroy, this leaves the output open.
      fit.toHandle().destroy();
      shown.append(new String(terminal.readAllBytes(), UTF_8));
      assertThat(fit.waitFor()).isNotZero();
    } finally {
      fit.destroyForcibly();
    }
    assertThat(shown.toString())
        .contains("Fitting the model", "Computing the curves [")
        .doesNotContain("Exception")
        .containsPattern("\r {50,}\r$");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("job.toml", "s.csv");
  }
}
