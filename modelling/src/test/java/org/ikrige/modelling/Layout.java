package org.ikrige.modelling;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ikrige.Samples;

/** Ways to sample a smooth field with noise, over a square of side 1,000. */
enum Layout {
  LINE,
  SCATTERED,
  CLUSTERED,
  GRIDDED,
  DRILLHOLES,

  /** A hundred places, each measured many times. */
  REPEATED;

  Samples samples(int size) {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = new double[size];
    double[] y = new double[size];
    double[] z = new double[size];
    double[] values = new double[size];
    int across = (int) Math.ceil(Math.sqrt(size));
    for (int i = 0; i < size; i++) {
      SplittableRandom site =
          switch (this) {
            case CLUSTERED -> i < size / 10 ? random : new SplittableRandom(i % 10);
            case DRILLHOLES -> new SplittableRandom(i / 100);
            case REPEATED -> new SplittableRandom(i % 100);
            default -> random;
          };
      int row = i / across;
      double spread = this == CLUSTERED ? 8 : 0;
      x[i] = this == GRIDDED ? 1000.0 * (i % across) / across : site.nextDouble(1000);
      y[i] = this == GRIDDED ? 1000.0 * row / across : this == LINE ? 0 : site.nextDouble(1000);
      x[i] += spread * random.nextGaussian();
      y[i] += spread * random.nextGaussian();
      z[i] = this == DRILLHOLES ? -2.0 * (i % 100) : 0;
      values[i] =
          Math.sin(x[i] / 37 + 2 * Math.sin(y[i] / 71))
              + Math.sin(y[i] / 23 + z[i] / 9 + 2 * Math.sin(x[i] / 97))
              + 0.3 * random.nextGaussian();
    }
    return switch (this) {
      case LINE -> Samples.of(x, values);
      case DRILLHOLES ->
          Samples.of(x, y, z, values).holes(IntStream.range(0, size).map(i -> i / 100).toArray());
      default -> Samples.of(x, y, values);
    };
  }
}
