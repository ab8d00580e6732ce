package org.ikrige.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Standard output that fails or is closed, standard error at the start, and outputs to devices. */
@EnabledOnOs(OS.LINUX)
class StreamsAndDevicesTest {
  private static final Path ROOT = Path.of(System.getProperty("ikrige.root"));
  private static final String CHOSEN =
      """
      samples = { file = 's.csv', x = 'X', y = 'Y', value = 'V' }
      indicators = { thresholds = [400] }
      targets = { grid = { count = [5, 4], first = [50, 50], spacing = [20, 20] } }
      output = { file = 'r.csv' }
      """;
  private static final String JOB =
      CHOSEN
          + """
          search = { radii = [70], max = 8 }
          model = [{ nugget = 0.1, structures = [{ shape = 'spherical', sill = 0.9, ranges = [50] }] }]
          """;

  @TempDir Path folder;

  @BeforeEach
  void copySamples() throws IOException {
    Files.copy(ROOT.resolve("datasets/walker/walker.csv"), folder.resolve("s.csv"));
  }

  private String job(String text) throws IOException {
    return Files.writeString(folder.resolve("job.toml"), text).toString();
  }

  /** A JVM with the launcher's options. */
  private static ProcessBuilder process(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + ROOT.resolve("config/jvm.options"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    return builder;
  }

  private static String errors(Process process) throws IOException {
    return new String(process.getErrorStream().readAllBytes(), UTF_8);
  }

  @Test
  void theVectorBackEndRunsWithoutAWordOnStandardError() throws Exception {
    Process process = process("run", job(JOB), "--backend", "vector").start();
    assertThat(errors(process)).isEmpty();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains("Back end: vector");
    assertThat(process.waitFor()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--help",
        "--version",
        "completion",
        "run @/job.toml",
        "validate @/job.toml",
        "fit @/job.toml",
        "init @/s.csv --value V -o @/new.toml"
      })
  void everyCommandFailsWhenItsTextIsLost(String command) throws IOException {
    job(JOB);
    String[] args = command.split(" ");
    for (int i = 0; i < args.length; i++) {
      args[i] = args[i].replace("@", folder.toString());
    }
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try (PrintStream full = new PrintStream(new FileOutputStream("/dev/full"))) {
      assertThat(Main.run(args, full, new PrintStream(err, true, UTF_8), false)).isOne();
    }
    assertThat(err.toString(UTF_8)).contains("ikrige: standard output cannot be written");
  }

  @Test
  void aFullDiskIsNamedAndTheResultStands() throws Exception {
    ProcessBuilder builder = process("run", job(JOB)).redirectOutput(new File("/dev/full"));
    builder.environment().put("LC_ALL", "C.UTF-8");
    Process process = builder.start();
    assertThat(errors(process)).hasLineCount(1).contains("standard output", "No space left");
    assertThat(process.waitFor()).isOne();
    assertThat(Files.readAllLines(folder.resolve("r.csv"))).hasSize(21);
  }

  @Test
  void aClosedPipeEndsQuietly() throws Exception {
    Process summary = process("run", job(JOB)).start();
    summary.getInputStream().close();
    assertThat(errors(summary)).isEmpty();
    assertThat(summary.waitFor()).isZero();

    // More than a pipe holds, so the run cannot end before its reader has left.
    String large = JOB.replace("r.csv", "/dev/stdout").replace("[5, 4]", "[300, 300]");
    Process result = process("run", job(large), "-q").start();
    assertThat(new String(result.getInputStream().readNBytes(11), UTF_8)).isEqualTo("x,y,cdf_400");
    result.getInputStream().close();
    assertThat(errors(result)).isEmpty();
    assertThat(result.waitFor()).isEqualTo(141);
  }

  @Test
  void everyOutputMayBeTheNullDeviceAndNothingIsPutBesideIt() throws IOException {
    // A link, so that a file put beside it would show in this folder.
    String sink = Files.createSymbolicLink(folder.resolve("null"), Path.of("/dev/null")).toString();
    String chosen = job(CHOSEN.replace("r.csv", "null"));
    Outcome.of("run", chosen, "--report", sink).done();
    Outcome.of("fit", chosen, "-o", sink).done();
    Outcome.of("init", folder + "/s.csv", "--value", "V", "-o", sink).done();
    String direct = JOB.replace("r.csv", "/dev/null");
    Outcome.of("run", job(direct + "simulation = {}\nsummary = [{ file = '/dev/null' }]")).done();
    assertThat(Outcome.of("run", job(direct)).done().out()).contains("Wrote /dev/null");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("job.toml", "s.csv", "null");
  }

  @Test
  void aResultThatADeviceRefusesIsAFailure() throws IOException {
    Outcome outcome = Outcome.of("run", job(JOB.replace("r.csv", "/dev/full")));
    assertThat(outcome.status()).isOne();
    assertThat(outcome.err()).contains("/dev/full: cannot be written");
  }

  @Test
  void aPlainFileStillNeedsAnExtension() throws IOException {
    Outcome.of("run", job(JOB.replace("r.csv", "null"))).assertRefused("names no format");
  }
}
