package org.ikrige.internal.search;

/**
 * The box around some targets, in the search frame.
 *
 * <p>For a target at {@code c + d}, with {@code c} the centre and {@code g} any fixed point, the
 * squared distance to a sample {@code s} is {@code |s - c|^2 - 2 d . (s - g)} plus terms that are
 * the same for all samples. That expression is the sample's score, and over the whole cell it
 * changes by at most its {@link #spread}. With {@code g} amid the samples that compete, this is far
 * tighter than the triangle inequality, most of all when they lie on one side of the cell.
 */
final class TargetCell {
  double u;
  double v;
  double w;
  double halfU;
  double halfV;
  double halfW;
  double radius;

  /** The point {@code g}. */
  double pivotU;

  double pivotV;
  double pivotW;

  void load(KdTree cells, int node) {
    double[] boxes = cells.boxes;
    int at = 6 * node;
    u = 0.5 * (boxes[at] + boxes[at + 3]) + cells.shift[0];
    v = 0.5 * (boxes[at + 1] + boxes[at + 4]) + cells.shift[1];
    w = 0.5 * (boxes[at + 2] + boxes[at + 5]) + cells.shift[2];
    halfU = 0.5 * (boxes[at + 3] - boxes[at]) + cells.roundingError;
    halfV = 0.5 * (boxes[at + 4] - boxes[at + 1]) + cells.roundingError;
    halfW = 0.5 * (boxes[at + 5] - boxes[at + 2]) + cells.roundingError;
    radius = Math.sqrt(halfU * halfU + halfV * halfV + halfW * halfW);
  }

  double spread(double[] points, int at) {
    return 2
        * (halfU * Math.abs(points[at] - pivotU)
            + halfV * Math.abs(points[at + 1] - pivotV)
            + halfW * Math.abs(points[at + 2] - pivotW));
  }

  /** Samples farther than this from the centre are out of every target's reach. */
  double squaredReach(DistanceKeys keys) {
    return (1 + radius) * (1 + radius) * (1 + keys.margin);
  }

  /** Samples nearer than this to the centre are in every target's reach. */
  double squaredSafety(DistanceKeys keys) {
    return radius < 1 ? (1 - radius) * (1 - radius) * (1 - keys.margin) : 0;
  }

  /** Samples farther than this from the centre lie on no target. */
  double squaredClearance(DistanceKeys keys) {
    return radius * radius * (1 + keys.margin);
  }

  boolean contains(double[] points, int at) {
    return Math.abs(points[at] - u) <= halfU
        && Math.abs(points[at + 1] - v) <= halfV
        && Math.abs(points[at + 2] - w) <= halfW;
  }

  /** Covers the rounding of keys for samples about this far from the centre. */
  double slack(DistanceKeys keys, double squaredDistance) {
    return 2 * keys.margin * (squaredDistance + radius * radius);
  }
}
