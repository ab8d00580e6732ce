package org.ikrige.internal.search;

/**
 * The box around some targets, in the search frame.
 *
 * <p>For a target at {@code c + d}, with {@code c} the centre and {@code g} any fixed point, the
 * squared distance to a sample {@code s} is {@code |s - c|^2 - 2 d . (s - g)} plus terms that are
 * the same for all samples. So over the whole cell a sample's standing moves by at most its {@link
 * #spread}. With {@code g} amid the samples that compete, this is far tighter than the triangle
 * inequality, most of all when they lie on one side of the cell.
 */
final class Cell {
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

  void load(BoxTree cells, int node) {
    double[] boxes = cells.boxes;
    int at = 6 * node;
    u = 0.5 * (boxes[at] + boxes[at + 3]);
    v = 0.5 * (boxes[at + 1] + boxes[at + 4]);
    w = 0.5 * (boxes[at + 2] + boxes[at + 5]);
    halfU = BoxTree.higher(u - boxes[at], boxes[at + 3] - u);
    halfV = BoxTree.higher(v - boxes[at + 1], boxes[at + 4] - v);
    halfW = BoxTree.higher(w - boxes[at + 2], boxes[at + 5] - w);
    radius = Math.sqrt(halfU * halfU + halfV * halfV + halfW * halfW);
  }

  double spread(double[] points, int at) {
    return 2
        * (halfU * Math.abs(points[at] - pivotU)
            + halfV * Math.abs(points[at + 1] - pivotV)
            + halfW * Math.abs(points[at + 2] - pivotW));
  }

  /** Samples farther than this from the centre are out of every target's reach. */
  double squaredReach(Keys keys) {
    return (1 + radius) * (1 + radius) * (1 + keys.margin);
  }

  /** Covers the rounding of keys for samples about this far from the centre. */
  double slack(Keys keys, double squaredDistance) {
    return 2 * keys.margin * (squaredDistance + radius * radius);
  }
}
