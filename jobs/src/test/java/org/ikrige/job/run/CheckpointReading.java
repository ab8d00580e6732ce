package org.ikrige.job.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ikrige.formats.output.PendingFile;

/** What the fuzzer of jobs asks of a checkpoint. */
public final class CheckpointReading {
  private CheckpointReading() {}

  /** A checkpoint that can be read counts nothing below 0, and is the same when written again. */
  public static void check(Path file) throws IOException {
    Checkpoint read = Checkpoint.read(file);
    assertThat(read.done()).isNotNegative();
    assertThat(read.seconds()).isNotNegative();
    for (PendingFile.Mark mark : read.marks().values()) {
      assertThat(Math.min(mark.position(), mark.size())).isNotNegative();
    }
    assertThat(Checkpoint.read(Files.writeString(file, read.text())).text()).isEqualTo(read.text());
  }
}
