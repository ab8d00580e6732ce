package org.ikrige.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run that a release left unfinished is completed, and never with another model. */
class ReleasedCheckpointsTest {
  @TempDir static Path work;
  @TempDir Path resumed;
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
  Stream<DynamicTest> aJobWithAGivenModelResumesToTheReleasesResult() {
    return Release.all()
        .flatMap(
            release ->
                release
                    .lines("stopped.txt")
                    .filter(name -> Files.exists(release.folder().resolve("results/" + name)))
                    .map(name -> dynamicTest(release + " " + name, () -> resume(release, name))));
  }

  private static void resume(Release release, String name) throws IOException {
    release.fill(work, "inputs", "checkpoints/" + name);
    assertThat(ikrige.run("run " + name + ".toml --resume --backend vector").succeeded())
        .contains("Resumed after")
        .doesNotContain("starting again");
    SameResult.assertSameFiles(work, release.folder().resolve("results/" + name));
  }

  @Test
  void aJobThatIsFittedEndsWithTheResultOfThisBuild() throws IOException {
    Release.first().fill(work, "inputs", "checkpoints/long-bare");
    assertThat(resumeAndCompare("long-bare")).containsPattern("Resumed after|starting again");
  }

  /** With its checksum put into the checkpoint, an edited job acts as a release that fits anew. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          long            | nugget = 0.2 | nugget = 0.201
          long            | [7, 14]      | [7, 14.001]
          long            | [indicators] | [declustering];cell = [30, 30];[indicators]
          long-raster     | max = 10     | max = 11
          long-array      | [50, 30]     | [50.5, 30]
          long-simulation | nugget = 0.2 | nugget = 0.6
          long-bare       | [indicators] | [fit];nugget = 0.31;[indicators]
          """)
  void workFromOtherChoicesIsDoneAgain(String name, String before, String after)
      throws IOException {
    Release.first().fill(work, "inputs", "checkpoints/" + name);
    String job = Files.readString(work.resolve(name + ".toml"));
    replaceJob(name, job.replace(before, after.replace(';', '\n')));

    assertThat(resumeAndCompare(name))
        .contains("is not what the job gives now", "starting again from the beginning")
        .doesNotContain("Resumed after");
  }

  @Test
  void aTonnageFromChosenWeightsThatNoColumnShowsIsDoneAgain() throws IOException {
    Release.first().fill(work, "inputs", "checkpoints/long");
    String job = Files.readString(work.resolve("long.toml"));
    replaceJob("long", job.replace("statistics = [\"mean\"]", "") + "[declustering]\n");

    assertThat(resumeAndCompare("long")).contains("the tonnage so far", "starting again");
  }

  private static void replaceJob(String name, String text) throws IOException {
    Path job = work.resolve(name + ".toml");
    String old = digest(job);
    Files.writeString(job, text);
    Path checkpoint =
        Release.files(work).stream()
            .filter(file -> file.toString().endsWith(".checkpoint"))
            .findFirst()
            .orElseThrow();
    assertThat(checkpoint).content().contains(old);
    Files.writeString(checkpoint, Files.readString(checkpoint).replace(old, digest(job)));
  }

  private static String digest(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    CRC32 first = new CRC32();
    CRC32C second = new CRC32C();
    first.update(bytes);
    second.update(bytes);
    return bytes.length
        + ":"
        + HexFormat.of().toHexDigits(first.getValue() << 32 | second.getValue());
  }

  /** Resumes a job, compares its files with those of an unbroken run, and returns what it said. */
  private String resumeAndCompare(String name) throws IOException {
    String said = ikrige.run("run " + name + ".toml --resume").succeeded();
    for (Path file : Release.files(work)) {
      assertThat(file.getFileName().toString()).doesNotContain(".ikrige.");
      if (file.getFileName().toString().matches("(result|tonnage)\\..*")) {
        Files.move(file, resumed.resolve(file.getFileName()));
      }
    }
    ikrige.run("run " + name + ".toml").succeeded();
    SameResult.assertSameFiles(work, resumed);
    return said;
  }
}
