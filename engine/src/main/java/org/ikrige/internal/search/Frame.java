package org.ikrige.internal.search;

import org.ikrige.Ellipsoid;

/** Coordinates in which the search ellipsoid is the unit sphere, about an origin near the data. */
final class Frame {
  private final double[] matrix;
  private final double x0;
  private final double y0;
  private final double z0;

  Frame(Ellipsoid ellipsoid, double[] places) {
    matrix = ellipsoid.toUnitSphere();
    int middle = places.length / 6 * 3;
    x0 = places[middle];
    y0 = places[middle + 1];
    z0 = places[middle + 2];
  }

  /** Bounds, with room to spare, the rounding in this frame of places no larger than given. */
  double rounding(double largest) {
    double scale = 0;
    for (double entry : matrix) {
      scale += Math.abs(entry);
    }
    return 0x1p-48 * scale * (largest + Math.abs(x0) + Math.abs(y0) + Math.abs(z0));
  }

  /** Sets {@code out[i]} to the place {@code ids[i]} in this frame; both are {@code [point][3]}. */
  void transform(double[] places, int[] ids, int count, double[] out) {
    double[] m = matrix;
    for (int i = 0; i < count; i++) {
      int at = 3 * ids[i];
      double x = places[at] - x0;
      double y = places[at + 1] - y0;
      double z = places[at + 2] - z0;
      out[3 * i] = m[0] * x + m[1] * y + m[2] * z;
      out[3 * i + 1] = m[3] * x + m[4] * y + m[5] * z;
      out[3 * i + 2] = m[6] * x + m[7] * y + m[8] * z;
    }
  }
}
