package org.ikrige.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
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
import org.junit.jupiter.params.provider.ValueSource;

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

  /** No column of the result depends on the weights, but the tonnage does. */
  @Test
  void aTonnageFromWeightsThatAreChosenIsSummedAgain() throws IOException {
    Release.first().fill(work, "inputs", "checkpoints/long-array");
    String job = Files.readString(work.resolve("long-array.toml"));
    replaceJob(
        "long-array", job + "[declustering]\n[tonnage]\nfile = 'tonnage.csv'\ncutoffs = [10]\n");
    Path checkpoint = work.resolve("result.npy.ikrige.checkpoint");
    Files.writeString(
        checkpoint,
        Files.readString(checkpoint)
            .replace("end\n", "output 0 0 -0x1.0p0 0x1.0p9 0x0.0p0 0x1.0p14 0x0.0p0\nend\n"));

    assertThat(resumeAndCompare("long-array")).contains("Resumed after");
  }

  /** A changed search may show at only a few targets, so none may be skipped. */
  @ParameterizedTest
  @ValueSource(ints = {3, 300, 700, 1500, 2000, 2900})
  void oneDifferentRowIsFoundIfAnythingWasChosen(int row) throws IOException {
    Release.first().fill(work, "inputs");
    Path job = work.resolve("long.toml");
    Files.writeString(
        job,
        Files.readString(job)
            .replace("[64, 16]", "[64, 64]")
            .replaceFirst("(?s)\\[tonnage].*", "[declustering]\n"));
    ikrige.run("run long.toml").succeeded();
    List<String> rows =
        new ArrayList<>(Files.readAllLines(work.resolve("result.csv")).subList(0, 1 + 3072));
    rows.set(row, rows.get(row).replaceFirst("[^,]*$", "99.00000"));
    long size = Files.size(Files.write(work.resolve("result.csv.ikrige.part"), rows));
    Files.writeString(
        work.resolve("result.csv.ikrige.checkpoint"),
        "ikrige checkpoint 1\ndigest double %s %s\nseconds 0\ndone 3072\noutput %d %3$d\nend\n"
            .formatted(digest(job), digest(work.resolve("soil.csv")), size));

    assertThat(resumeAndCompare("long")).contains("starting again");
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
