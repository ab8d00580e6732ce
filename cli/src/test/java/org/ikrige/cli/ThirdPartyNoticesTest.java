package org.ikrige.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ThirdPartyNoticesTest {
  private static final Path NOTICES = Path.of(System.getProperty("ikrige.root"), "THIRD-PARTY.md");

  private static List<String> rows() throws IOException {
    return Files.readAllLines(NOTICES).stream().filter(line -> line.startsWith("| `")).toList();
  }

  @Test
  void theTableNamesExactlyTheJarsOfTheArchive() throws IOException {
    String classPath;
    try (InputStream in = getClass().getResourceAsStream("/bundled-jars.txt")) {
      classPath = new String(in.readAllBytes(), UTF_8).strip();
    }
    // A repository keeps a jar in the folder ARTIFACT/VERSION.
    List<String> bundled =
        Arrays.stream(classPath.split(File.pathSeparator))
            .map(jar -> Path.of(jar).getParent().getParent().getFileName().toString())
            .toList();
    Pattern name = Pattern.compile("`([^`]+)`");
    assertThat(rows().stream().flatMap(row -> name.matcher(row).results().map(m -> m.group(1))))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(bundled);
  }

  @Test
  void everyLicenceHasItsText() throws IOException {
    List<String> headings =
        rows().stream()
            .flatMap(row -> Arrays.stream(row.split("\\|")[3].split(",")))
            .map(licence -> "## " + licence.strip())
            .toList();
    assertThat(Files.readAllLines(NOTICES)).containsAll(headings);
  }
}
