package org.ikrige.internal.correction;

/** The valid distribution that is nearest, by the sum of squares, to raw estimates. */
final class Projections {
  private final double[] poolSums;
  private final int[] poolSizes;

  private final boolean categorical;
  private final double[] given;
  private final double[] nearest;

  Projections(int indicatorCount, boolean categorical) {
    this.categorical = categorical;
    poolSums = new double[indicatorCount];
    poolSizes = new int[indicatorCount];
    given = new double[indicatorCount];
    nearest = new double[indicatorCount];
  }

  /** Takes and gives {@code [indicator][target]}. */
  void project(double[][] raw, int size, double[][] out) {
    for (int target = 0; target < size; target++) {
      for (int k = 0; k < given.length; k++) {
        given[k] = raw[k][target];
      }
      project(given, nearest);
      for (int k = 0; k < given.length; k++) {
        out[k][target] = nearest[k];
      }
    }
  }

  void project(double[] raw, double[] out) {
    if (categorical) {
      ontoSimplex(raw, out);
    } else {
      isotonic(raw, out);
    }
  }

  /** Pools adjacent violators. Clipping the free fit then gives the fit within [0, 1]. */
  private void isotonic(double[] raw, double[] out) {
    int pools = 0;
    for (double value : raw) {
      double sum = value;
      int size = 1;
      while (pools > 0 && poolSums[pools - 1] / poolSizes[pools - 1] > sum / size) {
        pools--;
        sum += poolSums[pools];
        size += poolSizes[pools];
      }
      poolSums[pools] = sum;
      poolSizes[pools++] = size;
    }
    int k = 0;
    for (int pool = 0; pool < pools; pool++) {
      double mean = Math.max(0, Math.min(1, poolSums[pool] / poolSizes[pool]));
      for (int i = 0; i < poolSizes[pool]; i++) {
        out[k++] = mean;
      }
    }
  }

  /** Shifts all entries alike so that those left positive sum to one, dropping the rest in turn. */
  private static void ontoSimplex(double[] raw, double[] out) {
    double shift = Double.NEGATIVE_INFINITY;
    int before = raw.length + 1;
    while (true) {
      double sum = 0;
      int kept = 0;
      for (double value : raw) {
        if (value > shift) {
          sum += value;
          kept++;
        }
      }
      if (kept >= before || kept == 0) {
        break;
      }
      before = kept;
      shift = (sum - 1) / kept;
    }
    for (int k = 0; k < raw.length; k++) {
      out[k] = Math.max(0, Math.min(1, raw[k] - shift));
    }
  }
}
