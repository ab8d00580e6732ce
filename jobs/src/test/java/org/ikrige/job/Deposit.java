package org.ikrige.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seeded deposit with a rich western domain, a poor eastern one, and a small dyke. */
final class Deposit {
  static final String SAMPLES =
      "[samples]\nfile = 'samples.csv'\nx = 'x'\ny = 'y'\nvalue = 'cu'\ndomain = 'zone'\n";
  static final String TARGETS =
      "[targets]\nfile = 'cells.csv'\ngrid = { count = [20, 10], first = [2.5, 2.5], spacing = [5, 5] }\n";
  static final String MODEL =
      """
      [indicators]
      thresholds = [1, 2]
      [search]
      radii = [40, 30]
      angles = [20]
      max = 12
      [[model]]
      nugget = 0.2
      structures = [{ shape = 'spherical', sill = 0.8, ranges = [30, 20] }]
      """;

  private final Path folder;

  Deposit(Path folder) throws IOException {
    this.folder = folder;
    Random random = new Random(1);
    List<String> samples = new ArrayList<>(List.of("x,y,cu,rock,zone"));
    for (int i = 0; i < 500; i++) {
      double x = 100 * random.nextDouble();
      double y = 50 * random.nextDouble();
      // The west varies along y and the east along x.
      double field =
          (x < 50 ? 0.8 + Math.sin(y / 3) : Math.sin(x / 3)) + 0.3 * random.nextGaussian();
      String rock = field > 0.7 ? "ore" : field > -0.2 || x < 50 ? "halo" : "waste";
      samples.add(x + "," + y + "," + Math.exp(field / 1.5) + "," + rock + "," + zone(x));
    }
    Files.write(folder.resolve("samples.csv"), samples);
    Files.write(
        folder.resolve("cells.csv"),
        Stream.concat(
                Stream.of("x,y,zone,sg"),
                IntStream.range(0, 200)
                    .mapToObj(
                        i ->
                            (2.5 + 5 * (i % 20))
                                + ","
                                + (2.5 + 5 * (i / 20))
                                + ","
                                + zone(2.5 + 5 * (i % 20))
                                + (i % 20 < 10 ? ",NA" : ",3")))
            .toList());
    for (String zone : List.of("west", "east")) {
      Files.write(
          folder.resolve(zone + ".csv"),
          samples.stream().filter(row -> row.matches(".*,(zone|" + zone + ")")).toList());
    }
  }

  private static String zone(double x) {
    return x < 50 ? "west" : x < 95 ? "east" : "dyke";
  }

  Job job(String text) throws IOException {
    return Job.read(Files.writeString(folder.resolve("job.toml"), text));
  }

  /** Returns a job with one domain's samples and no domains, on the whole grid. */
  Job alone(String zone, String choices) throws IOException {
    return job(
        SAMPLES.replace("samples.csv", zone + ".csv").replace("domain = 'zone'\n", "")
            + TARGETS.replace("file = 'cells.csv'\n", "")
            + choices);
  }

  /** Returns a column at the cells of a domain. */
  static double[] in(String zone, JobResult result, String column) {
    double[] x = result.table("result").numbers("x");
    double[] values = result.table("result").numbers(column);
    return IntStream.range(0, x.length)
        .filter(i -> zone(x[i]).equals(zone))
        .mapToDouble(i -> values[i])
        .toArray();
  }
}
