package org.ikrige.formats.gslib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ikrige.formats.text.InputException;

/** Jazzer's target for the three parameter files. {@code src-test/fuzz} lays out the tables. */
public final class ParameterFuzzer {
  private ParameterFuzzer() {}

  /** Any bytes are read, or refused as input, by each program. */
  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    Path file = Files.write(Path.of("input"), bytes);
    String text = new String(bytes, ISO_8859_1);
    List<String> warnings = new ArrayList<>();
    if (text.contains("/") || text.contains("\\") || text.startsWith("\37")) {
      // These could name a file outside the working folder, so their data are not read.
      attempt(() -> new Ik3dParameters(file, warnings));
      attempt(() -> new SisimParameters(file, warnings));
      attempt(() -> new PostikParameters(file));
    } else {
      attempt(() -> Ik3dFile.read(file, warnings));
      attempt(() -> SisimFile.read(file, warnings));
      attempt(() -> PostikFile.read(file, warnings));
    }
  }

  private static void attempt(Runnable reading) {
    try {
      reading.run();
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).contains(": ").doesNotContain("java.lang.");
    }
  }
}
