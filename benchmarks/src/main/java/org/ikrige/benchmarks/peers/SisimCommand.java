package org.ikrige.benchmarks.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ikrige.Simulation;
import org.ikrige.formats.gslib.SisimFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Times whole processes of ikrige and GSLIB's {@code sisim}, and scores their realizations. */
@Command(
    name = "sisim",
    mixinStandardHelpOptions = true,
    description = "Time a sisim parameter file beside GSLIB, in the working folder.")
public final class SisimCommand implements Callable<Integer> {
  private static final int RUNS = 5;
  private static final int HEADER_LINES = 3;

  @Parameters(index = "0", paramLabel = "SISIM", description = "GSLIB's program.")
  private Path program = Path.of("sisim");

  @Parameters(index = "1", paramLabel = "FILE.par", description = "The workload.")
  private Path file = Path.of("sisim.par");

  @Override
  public Integer call() throws IOException, InterruptedException {
    SisimFile job = SisimFile.read(file, new ArrayList<>());
    Simulation simulation = job.simulation().build();
    Path result = job.files().result().path();
    Path here = Path.of("").toAbsolutePath();
    Path scratch = Files.createTempDirectory("ikrige-sisim");
    Processes.time(scratch, here, Processes.launcher(), "--version");
    double theirs =
        Processes.time(scratch, here, program.toAbsolutePath().toString(), file.toString());
    System.out.println(
        "| Program | Seconds | Ratio | Largest gap from the input |\n| --- | --- | --- | --- |");
    print("GSLIB sisim", theirs, theirs, takeGap(result, simulation, job.realizations()));
    for (String option : List.of("--quiet", "--share-path")) {
      double[] seconds = new double[RUNS];
      for (int run = 0; run < RUNS; run++) {
        Files.deleteIfExists(result);
        seconds[run] =
            Processes.time(scratch, here, Processes.launcher(), "sisim", file.toString(), option);
      }
      String name = option.equals("--quiet") ? "ikrige" : "ikrige, shared path";
      print(
          name, Processes.median(seconds), theirs, takeGap(result, simulation, job.realizations()));
    }
    Files.delete(scratch.resolve("log.txt"));
    Files.delete(scratch);
    return 0;
  }

  private static void print(String name, double seconds, double theirs, double gap) {
    System.out.printf(
        Locale.ROOT, "| %s | %.2f | %.1f | %.3f |%n", name, seconds, theirs / seconds, gap);
  }

  /** Compares the mean of each indicator with its global probability, and deletes the result. */
  private static double takeGap(Path result, Simulation simulation, int count) throws IOException {
    double[] values;
    try (Stream<String> lines = Files.lines(result)) {
      values = lines.skip(HEADER_LINES).mapToDouble(Double::parseDouble).toArray();
    }
    Files.delete(result);
    if (values.length != count * simulation.grid().size()) {
      throw new IOException(result + " does not hold every realization");
    }
    double gap = 0;
    for (int k = 0; k < simulation.indicators().size(); k++) {
      int own = k;
      double mean =
          Arrays.stream(values)
              .map(value -> simulation.indicators().indicator(value, own))
              .average()
              .orElseThrow();
      gap = Math.max(gap, Math.abs(mean - simulation.global()[k]));
    }
    return gap;
  }
}
