package org.ikrige.benchmarks.suites;

import java.util.Random;
import org.ikrige.Samples;

/**
 * Seeded samples in a slab 300 deep. Its area grows with their number, so the density is the same
 * for every size: on average one hole of 100 samples in each square of 100 by 100.
 */
final class Synthetic {
  static final double DEPTH = 300;

  private static final int IN_A_HOLE = 100;

  private final Random random = new Random(1);
  private final double[][] axes;
  private final int[] holes;

  private Synthetic(int count) {
    axes = new double[3][count];
    holes = new int[count];
  }

  static double side(int samples) {
    return 100 * Math.sqrt((double) samples / IN_A_HOLE);
  }

  static Samples uniform(int count) {
    Synthetic made = new Synthetic(count);
    for (int i = 0; i < count; i++) {
      made.put(i, made.across(), made.across(), DEPTH * made.random.nextDouble());
    }
    return made.samples();
  }

  /** Tight clouds of a hundred samples. */
  static Samples clustered(int count) {
    Synthetic made = new Synthetic(count);
    Random random = made.random;
    for (int first = 0; first < count; first += IN_A_HOLE) {
      double x = made.across();
      double y = made.across();
      double z = DEPTH * random.nextDouble();
      for (int i = first; i < Math.min(count, first + IN_A_HOLE); i++) {
        made.put(
            i, random.nextGaussian(x, 9), random.nextGaussian(y, 9), random.nextGaussian(z, 9));
      }
    }
    return made.samples();
  }

  /** Slightly slanting holes, sampled every 3 units. */
  static Samples drillholes(int count) {
    Synthetic made = new Synthetic(count);
    for (int first = 0; first < count; first += IN_A_HOLE) {
      double x = made.across();
      double y = made.across();
      double slant = made.random.nextGaussian(0, 0.1);
      double collar = made.random.nextDouble();
      for (int i = first; i < Math.min(count, first + IN_A_HOLE); i++) {
        double z = DEPTH * (i - first + collar) / IN_A_HOLE;
        made.put(i, x + slant * z, y, z);
      }
    }
    return made.samples();
  }

  private double across() {
    return side(holes.length) * random.nextDouble();
  }

  private void put(int i, double x, double y, double z) {
    axes[0][i] = x;
    axes[1][i] = y;
    axes[2][i] = z;
    holes[i] = i / IN_A_HOLE;
  }

  /** Lognormal grades: dipping bands with noise. */
  private Samples samples() {
    double[] grades = new double[holes.length];
    for (int i = 0; i < grades.length; i++) {
      double band = Math.sin(axes[0][i] / 190 + axes[2][i] / 23) * Math.cos(axes[1][i] / 140);
      grades[i] = Math.exp(random.nextGaussian(band, 0.6));
    }
    return Samples.of(axes[0], axes[1], axes[2], grades).holes(holes);
  }
}
