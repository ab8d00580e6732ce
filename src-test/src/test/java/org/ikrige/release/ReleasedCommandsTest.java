package org.ikrige.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The commands, options and job keys of each release still work, and give its results. A release's
 * jobs use every key that it had.
 */
class ReleasedCommandsTest {
  @TempDir static Path work;
  private static CommandProcess ikrige;

  @BeforeAll
  static void start() throws IOException {
    ikrige = new CommandProcess(work);
  }

  @AfterAll
  static void stop() {
    ikrige.close();
  }

  @TestFactory
  Stream<DynamicTest> recordedRuns() {
    return Release.all()
        .flatMap(
            release -> release.lines("runs.txt").map(line -> run(release, line.split(" +", 3))));
  }

  private static DynamicTest run(Release release, String[] nameCheckAndCommand) {
    String name = nameCheckAndCommand[0];
    String command = nameCheckAndCommand[2];
    return dynamicTest(
        release + " " + name,
        () -> {
          if (nameCheckAndCommand[1].equals("runs")) {
            release.fill(work, "inputs");
            ikrige.run(command).succeeded();
            return;
          }
          for (String backend : new String[] {"scalar", "vector"}) {
            release.fill(work, "inputs");
            ikrige.run(command + " --backend " + backend).succeeded();
            SameResult.assertSameFiles(work, release.folder().resolve("results").resolve(name));
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"grid, 0.2, 0.2001", "long-raster, 0.2, 0.2001", "long-array, 0.2, 0.2001"})
  void aSlightlyDifferentModelFailsTheComparison(String name, String nugget, String other)
      throws IOException {
    Release release = Release.first();
    release.fill(work, "inputs");
    Path job = work.resolve(name + ".toml");
    Files.writeString(
        job, Files.readString(job).replace("nugget = " + nugget, "nugget = " + other));
    ikrige.run("run " + job.getFileName()).succeeded();

    assertThatThrownBy(
            () -> SameResult.assertSameFiles(work, release.folder().resolve("results/" + name)))
        .hasMessageMatching("(?s).*result.(csv, line|(tif|npy) differs at byte).*");
  }

  /** Options are read before the file is, so a command that complains of its file took them. */
  @TestFactory
  Stream<DynamicTest> options() {
    return Release.all()
        .flatMap(release -> release.lines("options.txt"))
        .flatMap(ReleasedCommandsTest::combinations)
        .map(
            command ->
                dynamicTest(
                    command,
                    () -> {
                      Release.first().fill(work);
                      assertThat(ikrige.run(command).text()).startsWith("ikrige: absent.file");
                    }));
  }

  private static Stream<String> combinations(String line) {
    String[] commandsAndOptions = line.split(": ");
    return Arrays.stream(commandsAndOptions[0].split(" "))
        .flatMap(
            command ->
                Arrays.stream(commandsAndOptions[1].split(", "))
                    .map(options -> command + " absent.file " + options));
  }

  @Test
  void anUnknownOptionIsRefusedBeforeTheFile() throws IOException {
    assertThat(ikrige.run("run absent.file --unknown").text()).startsWith("ikrige: Unknown option");
  }

  @ParameterizedTest
  @CsvSource({
    "-h, Usage:",
    "--help, Usage:",
    "run --help, Usage:",
    "-V, ikrige",
    "--version, ikrige",
    "completion, #!/usr/bin/env bash",
    "devices --check --device all -h, Usage: ikrige devices"
  })
  void commandsWithNoFile(String command, String start) throws IOException {
    assertThat(ikrige.run(command).succeeded()).startsWith(start);
  }
}
