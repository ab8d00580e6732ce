package org.ikrige.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Ways to sample one anisotropic field over a square of side 1,000. */
enum SampleLayout {
  SCATTERED,

  /** Nine tenths of the samples lie in ten small clusters. */
  CLUSTERED,

  GRIDDED,

  /** Vertical holes of 100 samples, 2 apart. */
  DRILLHOLES;

  private static final double SIDE = 1000;
  private static final int CLUSTERS = 10;
  private static final double CLUSTER_DEVIATION = 8;
  private static final int SAMPLES_IN_A_HOLE = 100;
  private static final int WAVES = 200;
  private static final double[] RANGES = {200, 90, 30};

  /** Returns the keys of {@code [samples]} that name the places. */
  String keys() {
    return "x = 'x'\ny = 'y'\n" + (this == DRILLHOLES ? "z = 'z'\nhole = 'hole'\n" : "");
  }

  /** Writes a table with a lognormal grade and four rock types. */
  void write(Path file, int size) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    double[][] waves = waves(random);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("x,y,z,hole,grade,rock\n");
      for (int i = 0; i < size; i++) {
        double[] at = place(i, size, random);
        double field = 0;
        for (double[] wave : waves) {
          field += Math.cos(wave[0] * at[0] + wave[1] * at[1] + wave[2] * at[2] + wave[3]);
        }
        field *= Math.sqrt(2.0 / WAVES);
        float grade = (float) Math.exp(field + 0.4 * random.nextGaussian());
        String rock =
            field < -0.6 ? "clay" : field < 0.1 ? "silt" : field < 0.9 ? "sand" : "gravel";
        out.write((float) at[0] + "," + (float) at[1] + "," + (float) at[2] + ",");
        out.write(i / SAMPLES_IN_A_HOLE + "," + grade + "," + rock + "\n");
      }
    }
  }

  /**
   * Returns frequencies and a phase for each wave. Cauchy frequencies give an exponential model.
   */
  private static double[][] waves(SplittableRandom random) {
    double[][] waves = new double[WAVES][4];
    for (double[] wave : waves) {
      double scale = 3 / Math.abs(random.nextGaussian());
      for (int axis = 0; axis < 3; axis++) {
        wave[axis] = scale * random.nextGaussian() / RANGES[axis];
      }
      wave[3] = random.nextDouble(2 * Math.PI);
    }
    return waves;
  }

  private double[] place(int i, int size, SplittableRandom random) {
    int across = (int) Math.ceil(Math.sqrt(size));
    int row = i / across;
    return switch (this) {
      case SCATTERED -> anywhere(random);
      case CLUSTERED -> i < 0.1 * size ? anywhere(random) : inCluster(i % CLUSTERS, random);
      case GRIDDED -> new double[] {SIDE * (i % across) / across, SIDE * row / across, 0};
      case DRILLHOLES -> {
        double[] at = anywhere(new SplittableRandom(i / SAMPLES_IN_A_HOLE));
        at[2] = -2.0 * (i % SAMPLES_IN_A_HOLE);
        yield at;
      }
    };
  }

  private static double[] inCluster(int cluster, SplittableRandom random) {
    double[] at = anywhere(new SplittableRandom(cluster));
    at[0] += CLUSTER_DEVIATION * random.nextGaussian();
    at[1] += CLUSTER_DEVIATION * random.nextGaussian();
    return at;
  }

  private static double[] anywhere(SplittableRandom random) {
    return new double[] {random.nextDouble(SIDE), random.nextDouble(SIDE), 0};
  }
}
