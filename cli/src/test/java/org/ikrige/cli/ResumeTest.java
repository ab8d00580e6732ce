package org.ikrige.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes are killed or run out of room, and go on to the bytes of an unbroken run. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class ResumeTest {
  private static final String JOB =
      """
      samples = { file = 's.csv', x = 'x', y = 'y', value = 'v' }
      indicators = { thresholds = [2, 5] }
      targets = { grid = { count = [900, 900], first = [0, 0], spacing = [0.1, 0.1] }, density = 2 }
      search = { radii = [90] }
      model = [{ nugget = 0.2, structures = [{ shape = 'exponential', sill = 0.8, ranges = [60] }] }]
      tonnage = { file = 't.csv', cutoffs = [3] }
      output = { file = 'r.csv', statistics = ['mean'] }
      """;

  @TempDir Path folder;
  private Path job;

  private void write(String text) throws IOException {
    Files.writeString(folder.resolve("s.csv"), "x,y,v\n0,0,1\n40,7,9\n13,80,4\n70,66,6\n");
    job = Files.writeString(folder.resolve("job.toml"), text);
  }

  /** The shell limits the size of files, in blocks of 512 bytes. */
  private Process start(int kilobytes) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ProcessBuilder(
            "sh",
            "-c",
            "ulimit -f " + 2 * kilobytes + "; exec \"$@\"",
            "sh",
            java,
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "run",
            job.toString(),
            "--backend",
            "scalar",
            "--checkpoint",
            "0.001")
        .redirectErrorStream(true)
        .start();
  }

  /**
   * A limit below the result's size keeps a run from ending before a slow disk has its checkpoint.
   */
  private Path killAtACheckpoint(String result, int kilobytes) throws Exception {
    Path checkpoint = folder.resolve(result + ".ikrige.checkpoint");
    Process run = start(kilobytes);
    while (run.isAlive() && !Files.exists(checkpoint)) {
      Thread.sleep(1);
    }
    run.destroyForcibly().waitFor();
    assertThat(checkpoint).exists();
    assertThat(folder.resolve(result)).doesNotExist();
    return checkpoint;
  }

  private Outcome run(String... options) {
    return Outcome.of(
        Stream.concat(Stream.of("run", job.toString(), "--backend", "scalar"), Stream.of(options))
            .toArray(String[]::new));
  }

  private void assertResumesToTheSame(String... names) throws IOException {
    assertThat(run("--resume", "--threads", "3").done().out()).contains("Resumed after");
    assertThat(folder.toFile().list()).noneMatch(name -> name.contains("ikrige"));
    for (String name : names) {
      Files.move(folder.resolve(name), folder.resolve("resumed-" + name));
    }
    run().done();
    for (String name : names) {
      assertThat(Files.mismatch(folder.resolve(name), folder.resolve("resumed-" + name)))
          .as(name)
          .isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"r.csv.gz", "r.npy", "r.vti"})
  void aKilledRunOnAGrid(String result) throws Exception {
    write(JOB.replace("r.csv", result));
    killAtACheckpoint(result, result.endsWith(".gz") ? 3000 : 9000);
    assertResumesToTheSame(result, "t.csv");
  }

  @Test
  void aKilledSimulation() throws Exception {
    write(
        JOB.replaceAll("(?s)tonnage.*|, density = 2", "").replace("900, 900", "60, 60")
            + "simulation = { realizations = 60, max_nodes = 6 }\noutput = { file = 'r.vti' }");
    killAtACheckpoint("r.vti", 800);
    assertResumesToTheSame("r.vti");
  }

  @Test
  void aKilledRunOnALongList() throws Exception {
    write(JOB.replaceFirst("grid = \\{.*?}", "file = 'p.csv', value = 'v', size = [1, 1]"));
    Files.write(
        folder.resolve("p.csv"),
        IntStream.range(-1, 800_000)
            .mapToObj(i -> i < 0 ? "x,y,v" : i % 97 + "," + i / 9000 + "," + i)
            .toList());
    killAtACheckpoint("r.csv", 25_000);
    assertResumesToTheSame("r.csv", "t.csv");
    try (Stream<String> rows = Files.lines(folder.resolve("r.csv"))) {
      assertThat(rows.skip(800_000).toList())
          .singleElement()
          .asString()
          .startsWith("40,88,")
          .endsWith(",799999");
    }
    assertThat(Files.readAllLines(folder.resolve("t.csv")).get(1).split(","))
        .satisfies(
            row ->
                assertThat(Double.parseDouble(row[1]) + Double.parseDouble(row[2]))
                    .isCloseTo(1_600_000, within(1.0)));
  }

  @Test
  void aRunThatFindsNoMoreRoom() throws Exception {
    write(JOB.replace("900, 900", "900, 2000"));
    Process run = start(50_000);
    assertThat(new String(run.getInputStream().readAllBytes()))
        .contains("r.csv: cannot be written", "--resume")
        .doesNotContain("Exception");
    assertThat(run.waitFor()).isEqualTo(1);
    assertResumesToTheSame("r.csv", "t.csv");
  }

  @Test
  void whatDoesNotMatchItsCheckpointIsRefusedAndKept() throws Exception {
    write(JOB.replace("r.csv", "r.npy"));
    Path checkpoint = killAtACheckpoint("r.npy", 9000);
    Path partial = folder.resolve("r.npy.ikrige.part");
    assertThat(Arrays.copyOf(Files.readAllBytes(partial), 6)).containsOnly(0);
    String text = Files.readString(checkpoint);
    run("--resume", "--backend", "vector", "--precision", "single")
        .assertRefused("have changed since");
    Files.writeString(folder.resolve("s.csv"), "1,1,1\n", StandardOpenOption.APPEND);
    run("--resume").assertRefused("have changed since");
    write(JOB.replace("r.csv", "r.npy"));
    Files.writeString(checkpoint, text.replace("checkpoint 2", "checkpoint 3"));
    run("--resume").assertRefused("version 3");
    Files.writeString(checkpoint, text.replace("end\n", ""));
    run("--resume").assertRefused("damaged");
    Files.writeString(checkpoint, text.replaceFirst("seconds \\d+", "seconds 900"));
    run().assertRefused("has 900 s of work; add --resume");
    assertThat(Files.size(partial)).isGreaterThan(1000);
    Files.write(partial, new byte[9]);
    run("--resume").assertRefused("shorter than its checkpoint says");
  }

  @Test
  void whatCannotFitOrResumeIsRefusedAtOnce() throws IOException {
    write(JOB.replace("900, 900", "90000000, 90000000").replace("r.csv", "r.npy"));
    run().assertRefused("the outputs need about 97.2 PB");
    write(JOB.replace("900, 900", "9, 9").replace("r.csv", "r.csv.gz"));
    assertThat(run("--resume").done().err()).contains("there is no checkpoint");
    write(JOB.replace("900, 900", "9, 9"));
    write(JOB.replace("900, 900", "9, 9").replace("t.csv", "/dev/null"));
    run("--resume").assertRefused("keeps no checkpoint");
    write(JOB.replace("900, 900", "9, 9"));
    run("--from", folder.resolve("r.csv.gz").toString()).done();
    assertThat(Files.readAllLines(folder.resolve("r.csv"))).hasSize(82);
    Path packed = folder.resolve("r.csv.gz");
    Files.write(packed, Arrays.copyOf(Files.readAllBytes(packed), 200));
    run("--from", packed.toString()).assertRefused("it is cut short");
  }
}
