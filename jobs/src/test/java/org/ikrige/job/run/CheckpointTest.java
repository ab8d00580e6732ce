package org.ikrige.job.run;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"-1", "9223372036854775808"})
  void aCountThatNoRunCanReachIsDamage(String done) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c"),
            "ikrige checkpoint 1\ndigest a\nseconds 1\ndone " + done + "\nend\n");
    assertThatThrownBy(() -> Checkpoint.read(file))
        .hasMessageContaining("line 4: the checkpoint is damaged");
  }
}
