package org.ikrige.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.ikrige.Chunk;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.LocalDistributions;
import org.ikrige.Monitor;
import org.ikrige.Statistic;
import org.ikrige.Support;
import org.ikrige.Targets;
import org.ikrige.formats.gslib.Ik3dFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times a workload with and without summaries, taking turns so that a drift touches both. */
@Command(
    name = "summaries",
    mixinStandardHelpOptions = true,
    description = "Time the mean, three quantiles and five cutoffs on an ik3d parameter file.")
final class SummariesCommand implements Callable<Integer> {
  private static final int WARM_UPS = 3;
  private static final int RUNS = 5;

  @Parameters(paramLabel = "FILE.par", description = "The workload.")
  private Path file = Path.of("ik3d.par");

  @Option(
      names = "--support",
      description = "A correction with a ratio of 0.7: ${COMPLETION-CANDIDATES}.")
  private Support.@Nullable Kind support;

  @Override
  public Integer call() {
    Ik3dFile job = Ik3dFile.read(file, new ArrayList<>());
    try (IndicatorKriging kriging = job.kriging().build()) {
      Indicators thresholds = kriging.indicators();
      LocalDistributions distributions =
          LocalDistributions.builder(thresholds, kriging.samples())
              .support(support == null ? Support.POINT : Support.of(support, 0.7))
              .build();
      List<Statistic> statistics = statistics(thresholds);
      double[][] times = new double[2][WARM_UPS + RUNS];
      for (int run = 0; run < WARM_UPS + RUNS; run++) {
        times[0][run] = seconds(kriging, job.targets(), chunk -> new double[0][]);
        times[1][run] =
            seconds(
                kriging,
                job.targets(),
                chunk -> distributions.summarise(job.targets(), chunk, statistics));
      }
      double without = median(times[0]);
      double with = median(times[1]);
      System.out.printf(
          Locale.ROOT,
          "%.3f s without summaries, %.3f s with %d columns: %.0f%% more%n",
          without,
          with,
          statistics.size(),
          100 * (with / without - 1));
    }
    return 0;
  }

  /** The cutoffs lie within classes, where they cost the most. */
  private static List<Statistic> statistics(Indicators thresholds) {
    List<Statistic> statistics =
        new ArrayList<>(
            List.of(
                Statistic.mean(),
                Statistic.quantile(0.1),
                Statistic.quantile(0.5),
                Statistic.quantile(0.9)));
    double first = thresholds.value(0);
    for (int i = 0; i < 5; i++) {
      double cutoff = first + (thresholds.value(thresholds.size() - 1) - first) * (i + 0.37) / 5;
      statistics.addAll(
          List.of(
              Statistic.probabilityAbove(cutoff),
              Statistic.gradeAbove(cutoff),
              Statistic.metalAbove(cutoff)));
    }
    return statistics;
  }

  private static double seconds(
      IndicatorKriging kriging, Targets targets, Function<Chunk, double[][]> prepare) {
    return (double)
            kriging.estimate(targets, prepare, columns -> {}, Monitor.NONE).elapsed().toNanos()
        / 1e9;
  }

  private static double median(double[] times) {
    Arrays.sort(times, WARM_UPS, times.length);
    return times[WARM_UPS + RUNS / 2];
  }
}
