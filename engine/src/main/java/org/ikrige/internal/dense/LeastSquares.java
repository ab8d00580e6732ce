package org.ikrige.internal.dense;

import java.util.Arrays;
import org.netlib.lapack.Dgelsy;
import org.netlib.lapack.Dlamch;
import org.netlib.util.intW;

/**
 * The rank-revealing solve: LAPACK's complete orthogonal factorization, in netlib's pure Java
 * translation. It is called directly, since the usual entry point probes for native libraries and
 * logs what it finds.
 */
final class LeastSquares {
  /** Directions weaker than this, relative to the strongest, are rounding noise and are dropped. */
  static final double RANK_TOLERANCE = 1e-12;

  static {
    // The first call fills static fields without a lock; a class initializer has one.
    Dlamch.dlamch("E");
  }

  private LeastSquares() {}

  /** Makes the translated routines safe to call from several threads. */
  static void prepare() {}

  static void solve(double[] matrix, int order, double[] sides, int sideCount) {
    if (!isFinite(matrix, order * order)) {
      Arrays.fill(sides, 0, order * sideCount, Double.NaN);
      return;
    }
    double[] work = workspace(order, sideCount);
    Dgelsy.dgelsy(
        order,
        order,
        sideCount,
        matrix,
        0,
        order,
        sides,
        0,
        order,
        new int[order],
        0,
        RANK_TOLERANCE,
        new intW(0),
        work,
        0,
        work.length,
        new intW(0));
  }

  static double[] workspace(int order, int sideCount) {
    return new double[36 * (order + sideCount + 1)];
  }

  static boolean isFinite(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(values[i])) {
        return false;
      }
    }
    return true;
  }
}
