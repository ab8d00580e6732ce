package org.ikrige.benchmarks.peers;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.Chunk;
import org.ikrige.Correction;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Monitor;
import org.ikrige.Probabilities;
import org.ikrige.formats.gslib.Ik3dFile;

/** One parameter file, run by ikrige and by each peer in turn. */
final class Trial {
  /** GSLIB prints four decimals of single-precision sums. */
  private static final double PRINTED = 3e-4;

  /** krigekit reads covariances from tables. */
  private static final double TABULATED = 1e-5;

  private static final double EXACT = 1e-8;

  /** gstat kriges every 13th row, and its time is scaled up. */
  private static final int GSTAT_ROWS = 13;

  private static final int RUNS = 5;
  private static final double WARM_UP_SECONDS = 8;

  private final Path file;
  private final String name;
  private final int threads;
  private final Path scratch;
  private final Ik3dFile estimation;
  private final Grid grid;

  Trial(Path file, int threads, Path scratch) throws IOException {
    this.file = file;
    this.threads = threads;
    this.scratch = scratch;
    name = String.valueOf(file.getFileName()).replaceFirst("\\.par$", "");
    estimation = Ik3dFile.read(file, new ArrayList<>());
    if (!(estimation.targets() instanceof Grid nodes)) {
      throw new IOException(file + ": peers are compared on grids only");
    }
    grid = nodes;
  }

  /** Whole processes, with their output written. */
  Comparison againstIk3d(Path ik3d) throws IOException, InterruptedException {
    String launcher = Processes.launcher();
    Path here = Path.of("").toAbsolutePath();
    Processes.time(scratch, here, launcher, "--version");
    double[] seconds = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      Files.deleteIfExists(estimation.files().result().path());
      seconds[run] =
          Processes.time(
              scratch, here, launcher, "ik3d", file.toString(), "--threads", "" + threads);
    }
    double[] ours = takePrinted();
    double theirs =
        Processes.time(scratch, here, ik3d.toAbsolutePath().toString(), file.toString());
    double agreement = Comparison.agreement(ours, takePrinted(), PRINTED);
    return new Comparison(
        name, "GSLIB ik3d, whole process", theirs, Processes.median(seconds), agreement);
  }

  /** Deletes what it reads, so that a program that writes nothing cannot seem to agree. */
  private double[] takePrinted() throws IOException {
    Path result = estimation.files().result().path();
    double[] values;
    try (Stream<String> lines = Files.lines(result)) {
      values =
          lines
              .skip(2)
              .filter(line -> !line.contains("="))
              .flatMap(line -> Arrays.stream(line.strip().split(" +")))
              .mapToDouble(text -> text.equals("-9.9999") ? Double.NaN : Double.parseDouble(text))
              .toArray();
    }
    Files.delete(result);
    return values;
  }

  Comparison againstKrigekit(String python, Path source) throws IOException, InterruptedException {
    int[] nodes = IntStream.range(0, Math.toIntExact(grid.size())).toArray();
    String[] command = {python, "krigekit_driver.py", "" + source.toAbsolutePath(), "" + threads};
    return inMemory("krigekit", nodes, TABULATED, command);
  }

  Comparison againstGstat(String rscript) throws IOException, InterruptedException {
    int[] nodes =
        IntStream.range(0, Math.toIntExact(grid.size()))
            .filter(node -> node / grid.count(0) % GSTAT_ROWS == 0)
            .toArray();
    return inMemory("gstat", nodes, EXACT, rscript, "gstat_driver.R");
  }

  /** Neither peer shares weights between thresholds, so for median kriging it does one alone. */
  private Comparison inMemory(String peer, int[] nodes, double tolerance, String... command)
      throws IOException, InterruptedException {
    try (IndicatorKriging raw = estimation.kriging().correction(Correction.NONE).build();
        InputStream driver = Trial.class.getResourceAsStream(command[1])) {
      int count = raw.indicators().size();
      boolean median = raw.models().size() < count;
      int[] indicators = median ? new int[] {count / 2} : IntStream.range(0, count).toArray();
      Work.write(scratch, raw, indicators, grid, nodes);
      Files.copy(
          Objects.requireNonNull(driver),
          scratch.resolve(command[1]),
          StandardCopyOption.REPLACE_EXISTING);
      Processes.time(scratch, scratch, command);
      double seconds = Double.parseDouble(Files.readString(scratch.resolve("seconds.txt")).strip());
      // Timed first, so that the run that is checked takes the same warm path.
      double ourSeconds = warmSeconds();
      Probabilities result = raw.estimate(grid);
      double[] ours = new double[indicators.length * nodes.length];
      Arrays.setAll(
          ours, i -> result.probability(nodes[i % nodes.length], indicators[i / nodes.length]));
      return new Comparison(
          name,
          peer + (median ? ", one threshold" : "") + ", in memory",
          seconds * (double) grid.size() / nodes.length,
          ourSeconds,
          Comparison.agreement(ours, Work.estimates(scratch), tolerance));
    }
  }

  /** Every threshold, corrected, into arrays made beforehand. */
  private double warmSeconds() {
    try (var kriging =
        estimation.kriging().correction(Correction.AVERAGE).threads(threads).build()) {
      double[][] columns = new double[kriging.indicators().size()][(int) grid.size()];
      double spent = 0;
      while (spent < WARM_UP_SECONDS) {
        spent += seconds(kriging, columns);
      }
      return Processes.median(
          IntStream.range(0, RUNS).mapToDouble(run -> seconds(kriging, columns)).toArray());
    }
  }

  private double seconds(IndicatorKriging kriging, double[][] columns) {
    Function<Chunk, Chunk> store =
        chunk -> {
          for (int k = 0; k < columns.length; k++) {
            chunk.copyColumn(k, columns[k], (int) chunk.first());
          }
          return chunk;
        };
    long start = System.nanoTime();
    kriging.estimate(grid, store, stored -> {}, Monitor.NONE);
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
