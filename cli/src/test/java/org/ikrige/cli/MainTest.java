package org.ikrige.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @Test
  void helpAndVersionNeedNoFile() {
    assertThat(Outcome.of("--help").done().out()).contains("run", "ik3d", "Exit status");
    assertThat(Outcome.of("run", "--help").done().out()).contains("--backend", "--threads");
    assertThat(Outcome.of("--version").done().out()).containsPattern("^ikrige \\d+\\.\\d+");
  }

  @ParameterizedTest
  @CsvSource({
    "'', name a command",
    "krige, krige",
    "run, JOB.toml",
    "run a b, 'b'",
    "run a --fast, --fast",
    "run a --threads 0, --threads must be from 1",
    "run a --threads two, two",
    "run a --backend gpu, '\"gpu\" is not one of'",
    "run no-such.toml, no-such.toml: cannot be read: no such file",
    "ik3d, ik3d.par: cannot be read"
  })
  void wrongArgumentsAreBadInput(String line, String message) {
    Outcome.of(line.isEmpty() ? new String[0] : line.split(" ")).assertRefused(message);
  }

  @Test
  void otherFailuresAreOneLineWithStatusOne() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream err = new PrintStream(bytes, true, UTF_8);
    assertThat(Main.report(new IllegalStateException(new OutOfMemoryError("heap")), err)).isOne();
    assertThat(Main.report(new IllegalStateException("broken"), err)).isOne();
    assertThat(bytes.toString(UTF_8).lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("out of memory", "-Xmx"),
            line -> assertThat(line).contains("internal error", "broken"));
  }
}
