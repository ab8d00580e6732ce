package org.ikrige.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** What a command did when run in this process. */
record Outcome(int status, String out, String err) {
  static Outcome of(String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(args, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false);
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  Outcome done() {
    assertThat(status).as(err).isZero();
    return this;
  }

  void assertRefused(String message) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).contains(message);
    assertThat(out).isEmpty();
  }
}
