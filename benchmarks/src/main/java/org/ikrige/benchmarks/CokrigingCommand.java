package org.ikrige.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ikrige.Coregionalization;
import org.ikrige.Correction;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.KrigingType;
import org.ikrige.Points;
import org.ikrige.Probabilities;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Shape;
import org.ikrige.Targets;
import org.ikrige.benchmarks.peers.Comparison;
import org.ikrige.job.fit.Planner;
import org.ikrige.job.input.Inputs;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.plan.Plan;
import org.ikrige.job.spec.JobSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times a job's cokriging on a fine grid beside gstat's, after checking that they agree. */
@Command(
    name = "cokriging",
    mixinStandardHelpOptions = true,
    description =
        "Time the ordinary cokriging of a 2D job beside gstat, on a grid over its samples.")
final class CokrigingCommand implements Callable<Integer> {
  private static final int RUNS = 25;

  /** Prints the seconds, and then each indicator's estimates. */
  private static final String SCRIPT =
      """
      suppressMessages(library(gstat))
      a <- commandArgs(TRUE)
      d <- read.table(a[1])
      n <- as.numeric(a[-1])
      size <- ncol(d) - 2
      nodes <- expand.grid(V1 = n[1] + n[2] * (seq_len(n[3]) - 1), V2 = n[4] + n[5] * (seq_len(n[6]) - 1))
      sp::coordinates(d) <- ~ V1 + V2
      sp::coordinates(nodes) <- ~ V1 + V2
      parts <- matrix(n[-(1:9)], nrow = 2 + size * size)
      model <- function(k, l) Reduce(function(m, s) {
        shape <- c("Nug", "Sph", "Exp")[parts[1, s]]
        vgm(parts[2 + (k - 1) * size + l, s], shape, parts[2, s] / ifelse(shape == "Exp", 3, 1), add.to = m)
      }, seq_len(ncol(parts))[-1], vgm(parts[2 + (k - 1) * size + l, 1], "Nug", 0))
      g <- NULL
      for (k in 1:size) g <- gstat(g, paste0("i", k), reformulate("1", paste0("V", k + 2)), d,
        model = model(k, k), maxdist = n[7], nmin = n[8], nmax = n[9], set = list(nocheck = 1))
      for (k in 1:size) for (l in seq_len(k - 1)) g <- gstat(g, paste0("i", c(l, k)), model = model(k, l))
      seconds <- system.time(p <- predict(g, nodes, debug.level = 0))[["elapsed"]]
      cat(sub("NA", "NaN", sprintf("%.15g", c(seconds, unlist(p@data[paste0("i", 1:size, ".pred")])))))
      """;

  @Parameters(paramLabel = "JOB.toml", description = "A job with an isotropic coregionalization.")
  private Path file = Path.of("job.toml");

  @Option(names = "--grid", split = ",", description = "The nodes along x and y.")
  private int[] counts = {250, 280};

  @Option(names = "--gstat", description = "The Rscript that has gstat.")
  private String rscript = "Rscript";

  @Override
  public Integer call() throws IOException, InterruptedException {
    JobSpec spec = JobSpec.read(file);
    JobLog log = new JobLog(JobLog.Listener.NONE);
    Plan plan = new Planner(spec, Inputs.read(spec, true, log.warnings()), false, 1, log).plan();
    try (IndicatorKriging kriging =
        plan.kriging(plan.samples()).correction(Correction.NONE).build()) {
      if (!(kriging.jointModel().orElse(null) instanceof Coregionalization model)
          || kriging.type() != KrigingType.ORDINARY
          || kriging.samples().places().dimensions() != 2) {
        throw new IOException(file + " is not ordinary cokriging with a coregionalization in 2D");
      }
      Grid grid = over(kriging.samples().places());
      double[] times = new double[RUNS];
      Probabilities result = kriging.estimate(grid);
      double first = (double) result.report().elapsed().toNanos() / 1e9;
      for (int run = 0; run < RUNS; run++) {
        result = kriging.estimate(grid);
        times[run] = (double) result.report().elapsed().toNanos() / 1e9;
      }
      Arrays.sort(times);
      // gstat cannot solve a singular system, so it gets the categories but for the last.
      int size = model.size() - (isSingular(model) ? 1 : 0);
      double[] peer =
          Gstat.run(rscript, SCRIPT, table(kriging, size), arguments(kriging, model, grid, size));
      double[] ours =
          IntStream.range(0, size)
              .mapToObj(result::column)
              .flatMapToDouble(Arrays::stream)
              .toArray();
      double agreement = Comparison.agreement(ours, Arrays.copyOfRange(peer, 1, peer.length), 1e-8);
      System.out.printf(
          Locale.ROOT,
          "%s, %d of %d indicators in gstat: %.2f%% agree to 1e-8; gstat %.2f s; ikrige %.3f s (first run %.3f s); ratio %.0f%n%s%n",
          grid,
          size,
          model.size(),
          100 * agreement,
          peer[0],
          times[RUNS / 2],
          first,
          new Comparison(file.toString(), "gstat", peer[0], times[RUNS / 2], agreement).ratio(),
          result.report());
    }
    return 0;
  }

  private static boolean isSingular(Coregionalization model) {
    return Arrays.stream(model.covariances(0, 0, 0))
        .allMatch(row -> Math.abs(Arrays.stream(row).sum()) < 1e-12);
  }

  private Grid over(Points places) {
    var x = LongStream.range(0, places.size()).mapToDouble(places::x).summaryStatistics();
    var y = LongStream.range(0, places.size()).mapToDouble(places::y).summaryStatistics();
    double[] spacing = {
      (x.getMax() - x.getMin()) / counts[0], (y.getMax() - y.getMin()) / counts[1]
    };
    return Targets.grid(
        counts, new double[] {x.getMin() + spacing[0] / 2, y.getMin() + spacing[1] / 2}, spacing);
  }

  private static List<String> table(IndicatorKriging kriging, int size) {
    Samples samples = kriging.samples();
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < samples.size(); i++) {
      StringBuilder row = new StringBuilder(samples.places().x(i) + " " + samples.places().y(i));
      for (int k = 0; k < size; k++) {
        row.append(' ').append(kriging.indicators().indicator(samples.value(i), k));
      }
      rows.add(row.toString());
    }
    return rows;
  }

  private static List<String> arguments(
      IndicatorKriging kriging, Coregionalization model, Grid grid, int size) {
    List<Object> numbers = new ArrayList<>();
    for (int axis = 0; axis < 2; axis++) {
      Collections.addAll(numbers, grid.coordinate(axis, 0), grid.spacing(axis), grid.count(axis));
    }
    Search search = kriging.searches().get(0);
    Collections.addAll(
        numbers, search.ellipsoid().orElseThrow().major(), search.min(), search.max());
    for (int s = -1; s < model.structureCount(); s++) {
      numbers.add(s < 0 ? 1 : model.shape(s) == Shape.SPHERICAL ? 2 : 3);
      numbers.add(s < 0 ? 0 : model.ranges(s).major());
      double[][] sills = s < 0 ? model.nugget() : model.sills(s);
      IntStream.range(0, size * size).forEach(at -> numbers.add(sills[at / size][at % size]));
    }
    return numbers.stream().map(Object::toString).toList();
  }
}
