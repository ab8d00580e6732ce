package org.ikrige.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  /** What is drawn for half of a run that does a tenth in each tick. */
  private static String halfRun(boolean shown, long tickNanos) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    AtomicLong clock = new AtomicLong();
    try (ProgressBar bar =
        new ProgressBar(new PrintStream(bytes, true, UTF_8), shown, clock::get)) {
      for (int done = 1; done <= 5; done++) {
        clock.addAndGet(tickNanos);
        bar.progress(done, 10);
      }
    }
    return bytes.toString(UTF_8);
  }

  @Test
  void showsTheTimeLeftAndThenWipesItself() {
    assertThat(halfRun(true, 15_000_000_000L))
        .contains("[###############---------------] 50%, 1 min 15 s left")
        .containsPattern("\r {50,}\r$");
  }

  @Test
  void drawsNothingOffATerminalOrForAShortRun() {
    assertThat(halfRun(false, 15_000_000_000L)).isEmpty();
    assertThat(halfRun(true, 1_000_000)).isEmpty();
  }

  @Test
  void longTimesAreInHours() {
    assertThat(ProgressBar.duration(7500)).isEqualTo("2 h 5 min");
  }
}
