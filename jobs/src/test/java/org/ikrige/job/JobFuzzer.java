package org.ikrige.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ikrige.formats.text.InputException;
import org.ikrige.job.run.CheckpointReading;
import org.ikrige.job.spec.JobSpec;

/** Jazzer's target for jobs and checkpoints. {@code src-test/fuzz} lays out the tables. */
public final class JobFuzzer {
  private JobFuzzer() {}

  /** Any bytes are read, or refused as input. */
  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    Path file = Files.write(Path.of("input"), bytes);
    String text = new String(bytes, ISO_8859_1);
    try {
      if (text.startsWith("ikrige")) {
        CheckpointReading.check(file);
      } else if (text.contains("/") || text.contains("\\") || text.startsWith("\37")) {
        // Such a job could name a file outside the working folder.
        JobSpec.read(file);
      } else {
        TestJobs.plan(file);
      }
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).contains(": ").doesNotContain("java.lang.");
    }
  }
}
