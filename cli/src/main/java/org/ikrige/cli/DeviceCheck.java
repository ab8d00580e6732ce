package org.ikrige.cli;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.ikrige.Backend;
import org.ikrige.BackendUnavailableException;
import org.ikrige.Correction;
import org.ikrige.Device;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.KrigingType;
import org.ikrige.Precision;
import org.ikrige.Probabilities;
import org.ikrige.Report;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Structure;
import org.ikrige.Targets;
import org.ikrige.Variogram;

/** Runs seeded jobs on devices and on the CPU, and compares their results and their times. */
record DeviceCheck(List<Job> jobs) {
  /** Nine thresholds on {@code side} by {@code side} by 16 nodes. */
  record Job(Method method, int neighbours, int side) {}

  /**
   * Full kriging has two shapes, and median kriging is simple. Every shape runs only in double
   * precision.
   */
  enum Method {
    FULL,
    MEDIAN,
    SHAPES
  }

  /** The numbers of neighbours reach each of a GPU's layouts. */
  static final List<Job> JOBS =
      List.of(
          new Job(Method.FULL, 16, 96),
          new Job(Method.FULL, 32, 96),
          new Job(Method.MEDIAN, 32, 96),
          new Job(Method.FULL, 128, 16),
          new Job(Method.SHAPES, 32, 16));

  private static final int HOLES = 200;
  private static final int IN_A_HOLE = 100;
  private static final int THRESHOLDS = 9;

  void run(List<Device> devices, PrintStream out) {
    out.printf(
        Locale.ROOT,
        "%n%6s %9s %6s %10s %7s %9s %7s %7s %10s%n",
        "device",
        "precision",
        "method",
        "neighbours",
        "nodes",
        "device, s",
        "CPU, s",
        "redone",
        "difference");
    boolean agrees = true;
    for (Job job : jobs) {
      Grid grid =
          Targets.grid(
              new int[] {job.side(), job.side(), 16},
              new double[] {0, 0, 90},
              new double[] {15, 15, 7.5});
      Probabilities expected = warm(builder(job), grid);
      for (Device device : devices) {
        for (Precision precision : Precision.values()) {
          if (device.supports(precision)
              && (job.method() != Method.SHAPES || precision == Precision.DOUBLE)) {
            Probabilities found =
                warm(
                    builder(job)
                        .backend(Backend.OPENCL)
                        .devices(device.number())
                        .precision(precision),
                    grid);
            agrees &= compare(device, job, expected, found, out);
          }
        }
      }
    }
    if (!agrees) {
      throw new BackendUnavailableException(
          "a device failed the check; do not use it until its driver is mended");
    }
    out.println("Every result agrees with the CPU's. Times are for a third run, with the search.");
  }

  /**
   * The CPU redoes what a device gets wrong, so a device also fails if too many systems are redone.
   */
  private static boolean compare(
      Device device, Job job, Probabilities expected, Probabilities found, PrintStream out) {
    double difference = 0;
    for (int k = 0; k < THRESHOLDS; k++) {
      double[] one = expected.column(k);
      double[] other = found.column(k);
      for (int i = 0; i < one.length; i++) {
        boolean same = Double.compare(one[i], other[i]) == 0;
        difference = Math.max(difference, same ? 0 : Math.abs(one[i] - other[i]));
      }
    }
    Report report = found.report();
    boolean single = report.precision() == Precision.SINGLE;
    boolean agrees =
        difference <= (single ? 1e-4 : 1e-10)
            && report.systemsRedone() <= (single ? report.systemsSolved() / 20 : 0);
    out.printf(
        Locale.ROOT,
        "%6d %9s %6s %10d %7d %9.3f %7.3f %7d %10.1e%s%n",
        device.number(),
        Arguments.word(report.precision()),
        Arguments.word(job.method()),
        job.neighbours(),
        report.targets(),
        seconds(report),
        seconds(expected.report()),
        report.systemsRedone(),
        difference,
        agrees ? "" : "  FAILED");
    return agrees;
  }

  private static double seconds(Report report) {
    return (double) report.elapsed().toNanos() / 1e9;
  }

  private static Probabilities warm(IndicatorKriging.Builder builder, Grid grid) {
    try (IndicatorKriging kriging = builder.build()) {
      kriging.estimate(grid, chunk -> {});
      kriging.estimate(grid, chunk -> {});
      return kriging.estimate(grid);
    }
  }

  private static IndicatorKriging.Builder builder(Job job) {
    double[] thresholds = new double[THRESHOLDS];
    List<Variogram> models = new ArrayList<>();
    for (int k = 0; k < THRESHOLDS; k++) {
      thresholds[k] = 0.25 * (k - 4);
      Ellipsoid near = Ellipsoid.of(150 - 6 * k, 120 - 5 * k, 27 - k).azimuth(57).roll(-25);
      Ellipsoid far = Ellipsoid.of(660 - 30 * k, 420 - 20 * k, 120).azimuth(110).dip(8);
      models.add(
          Variogram.nugget(0.3)
              .plus(Structure.exponential(0.4, near))
              .plus(Structure.spherical(0.3, far)));
      if (job.method() == Method.SHAPES && k % 2 == 0) {
        models.set(
            k,
            models
                .get(k)
                .plus(Structure.gaussian(0.1, near))
                .plus(Structure.power(0.1, 1.3, far))
                .plus(Structure.holeEffect(0.1, Ellipsoid.of(1e9, 1e9, 40))));
      }
    }
    IndicatorKriging.Builder builder =
        IndicatorKriging.builder(drillholes(), Indicators.thresholds(thresholds))
            .search(Search.within(Ellipsoid.of(360, 270, 90).azimuth(57)).atMost(job.neighbours()))
            .correction(Correction.NONE);
    return job.method() == Method.MEDIAN
        ? builder.median(models.get(THRESHOLDS / 2)).type(KrigingType.SIMPLE)
        : builder.full(models);
  }

  private static Samples drillholes() {
    Random random = new Random(1);
    double[] collars = random.doubles(2 * HOLES, 0, 1440).toArray();
    double[][] table = new double[4][HOLES * IN_A_HOLE];
    for (int i = 0; i < HOLES * IN_A_HOLE; i++) {
      table[2][i] = 3 * (i % IN_A_HOLE + random.nextDouble());
      table[0][i] = collars[i / IN_A_HOLE] + 0.1 * table[2][i];
      table[1][i] = collars[HOLES + i / IN_A_HOLE];
      table[3][i] = random.nextGaussian(Math.sin(table[0][i] / 190 + table[2][i] / 23), 0.6);
    }
    return Samples.of(table[0], table[1], table[2], table[3]);
  }
}
