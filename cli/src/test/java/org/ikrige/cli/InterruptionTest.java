package org.ikrige.cli;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Stops a real process, since only a signal runs the clean-up that is tested here. */
class InterruptionTest {
  @TempDir Path folder;

  @Test
  @Timeout(60)
  @DisabledOnOs(OS.WINDOWS)
  void aTerminatedRunLeavesThePreviousResultAndNoLitter() throws IOException, InterruptedException {
    Files.writeString(folder.resolve("s.csv"), "x,y,v\n0,0,1\n4,0,9\n");
    Path result = Files.writeString(folder.resolve("r.csv"), "previous");
    Path job =
        Files.writeString(
            folder.resolve("job.toml"),
            """
            samples = { file = 's.csv', x = 'x', y = 'y', value = 'v' }
            indicators = { thresholds = [2] }
            targets = { grid = { count = [5000, 5000], first = [0, 0], spacing = [1, 1] } }
            search = { radii = [9000] }
            model = [{ nugget = 1 }]
            output = { file = 'r.csv' }
            """);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process run =
        new ProcessBuilder(java, "-cp", classes, Main.class.getName(), "run", job.toString())
            .redirectErrorStream(true)
            .start();
    try {
      while (run.isAlive() && !isWriting()) {
        Thread.sleep(10);
      }
      assertThat(run.isAlive()).isTrue();
      run.destroy();
      assertThat(run.waitFor(30, SECONDS)).isTrue();
    } finally {
      run.destroyForcibly();
    }
    assertThat(result).hasContent("previous");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("job.toml", "s.csv", "r.csv");
  }

  private boolean isWriting() {
    File[] files = folder.toFile().listFiles();
    return Arrays.stream(files).anyMatch(f -> f.getName().endsWith(".part") && f.length() > 1000);
  }
}
