package org.ikrige.internal.search;

import org.ikrige.Ellipsoid;

/**
 * Coordinates in which the search ellipsoid is the unit sphere, about an origin near the data. Of
 * all such frames this is the triangular one, in which a grid's layers stay flat and its rows
 * straight, so that boxes fit its cells tightly.
 */
final class SearchFrame {
  private final double[] matrix;
  private final double x0;
  private final double y0;
  private final double z0;

  SearchFrame(Ellipsoid ellipsoid, double[] places) {
    matrix = ellipsoid.toUnitSphere();
    rotateToZero(0, 1);
    rotateToZero(0, 2);
    rotateToZero(1, 2);
    int middle = places.length / 6 * 3;
    x0 = places[middle];
    y0 = places[middle + 1];
    z0 = places[middle + 2];
  }

  /** A plane rotation of two rows, which keeps distances and clears an entry below the diagonal. */
  private void rotateToZero(int upper, int lower) {
    double length = StrictMath.hypot(matrix[4 * upper], matrix[3 * lower + upper]);
    if (length == 0) {
      return;
    }
    double cos = matrix[4 * upper] / length;
    double sin = matrix[3 * lower + upper] / length;
    for (int column = upper; column < 3; column++) {
      double a = matrix[3 * upper + column];
      double b = matrix[3 * lower + column];
      matrix[3 * upper + column] = cos * a + sin * b;
      matrix[3 * lower + column] = column == upper ? 0 : cos * b - sin * a;
    }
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
      out[3 * i + 1] = m[4] * y + m[5] * z;
      out[3 * i + 2] = m[8] * z;
    }
  }
}
