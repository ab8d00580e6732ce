package org.ikrige.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.ikrige.job.Deposit.MODEL;
import static org.ikrige.job.Deposit.SAMPLES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A list of targets that is longer than one window, in the cases where it cannot be streamed. */
class LongListTest {
  private static final int WINDOW = 1 << 18;

  /** Only the first row of each window is active, and both are at one place. */
  private static final String LIST = "x,y,on\n9,9,1\n" + "0,0,0\n".repeat(WINDOW - 1) + "9,9,1\n";

  private static final String JOB =
      SAMPLES.replace("domain = 'zone'\n", "")
          + MODEL
          + "[targets]\nfile = 'list.csv'\nactive = 'on'\n[output]\nstatistics = ['mean']\n";

  @TempDir Path folder;

  @Test
  void monteCarloDrawsDoNotRepeatInEachWindow() throws IOException {
    Files.writeString(folder.resolve("list.csv"), LIST);
    double[] means =
        new Deposit(folder)
            .job(JOB + "[distribution]\nintegration = 'monte-carlo'")
            .run()
            .table("result")
            .numbers("mean");

    assertThat(means[WINDOW]).isFinite().isNotEqualTo(means[0]);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  @Timeout(
      value = 120,
      threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // A second read would hang.
  void aPipeIsReadOnce() throws IOException, InterruptedException {
    Path pipe = folder.resolve("list.csv");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    CompletableFuture<Void> writer =
        CompletableFuture.runAsync(
            () -> assertThatCode(() -> Files.writeString(pipe, LIST)).doesNotThrowAnyException());
    double[] means = new Deposit(folder).job(JOB).run().table("result").numbers("mean");
    writer.join();

    assertThat(means[WINDOW]).isFinite().isEqualTo(means[0]);
  }
}
