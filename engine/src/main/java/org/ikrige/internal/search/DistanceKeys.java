package org.ikrige.internal.search;

/**
 * Packs a squared distance and a sample into one long that sorts by distance, then by sample.
 *
 * <p>The bits of a non-negative double sort as the double does. Its lowest bits are rounded away to
 * make room for the sample, which also turns distances that differ only by rounding into true ties.
 */
final class DistanceKeys {
  private static final int FEWEST_BITS = 20;

  /** The bits that hold the sample. */
  final long mask;

  /** Half a step of the rounded distance. */
  final long half;

  /** The largest key within the search ellipsoid, surface included. */
  final long surface;

  /** A relative margin that safely covers the rounding of two keys. */
  final double margin;

  DistanceKeys(int sampleCount) {
    int bits = Math.max(FEWEST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(sampleCount));
    mask = (1L << bits) - 1;
    half = 1L << (bits - 1);
    surface = Double.doubleToRawLongBits(1) | mask;
    margin = Math.scalb(1.0, bits - 49);
  }

  long of(double squaredDistance, int sample) {
    return ((Double.doubleToRawLongBits(squaredDistance) + half) & ~mask) | sample;
  }

  int sample(long key) {
    return (int) (key & mask);
  }

  double squaredDistance(long key) {
    return Double.longBitsToDouble(key & ~mask);
  }

  boolean isZero(long key) {
    return key <= mask;
  }

  /** The one formula for a distance, so that every search ranks samples alike. */
  static double squaredDistance(double[] points, int at, double u, double v, double w) {
    double du = points[at] - u;
    double dv = points[at + 1] - v;
    double dw = points[at + 2] - w;
    return du * du + dv * dv + dw * dw;
  }
}
