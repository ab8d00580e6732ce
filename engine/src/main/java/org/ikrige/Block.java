package org.ikrige;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;

/**
 * An axis-aligned box, such as a cell, a mining block or a panel, with its discretisation points.
 */
public final class Block implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int DEFAULT_POINTS = 4;
  private static final int MOST_POINTS = 4096;

  private final double[] size;
  private final int[] points;

  private Block(double[] size, int[] points) {
    Require.that(
        size.length >= 1 && size.length <= 3, "a block has 1 to 3 sides, but has " + size.length);
    Require.length(points.length, size.length, "the discretisation");
    double total = 1;
    for (int axis = 0; axis < size.length; axis++) {
      Require.coordinate(
          Require.positive(size[axis], "the size along " + Grid.axisName(axis)), "a block's size");
      total *=
          Require.atLeast(points[axis], 1, "the number of points along " + Grid.axisName(axis));
    }
    Require.that(total <= MOST_POINTS, "a block may have at most " + MOST_POINTS + " points");
    this.size = size;
    this.points = points;
  }

  /**
   * Returns a block with a side for each of one to three axes, and four discretisation points along
   * each.
   */
  public static Block of(double... size) {
    int[] points = new int[size.length];
    Arrays.fill(points, DEFAULT_POINTS);
    return new Block(size.clone(), points);
  }

  /**
   * Returns a copy with this many discretisation points along each axis, at the centres of equal
   * parts.
   */
  public Block discretised(int... points) {
    return new Block(size, points.clone());
  }

  /** Returns 1, 2 or 3. */
  public int dimensions() {
    return size.length;
  }

  /** Returns the side along an axis, or 0 beyond {@link #dimensions}. */
  public double size(int axis) {
    return Objects.checkIndex(axis, 3) < size.length ? size[axis] : 0;
  }

  /** Returns the points along an axis, or 1 beyond {@link #dimensions}. */
  public int points(int axis) {
    return Objects.checkIndex(axis, 3) < size.length ? points[axis] : 1;
  }

  /** Returns the product of the sides, which is an area in 2D. */
  public double volume() {
    double volume = 1;
    for (double side : size) {
      volume *= side;
    }
    return volume;
  }

  @Override
  public String toString() {
    return "block of " + Arrays.toString(size) + " with " + Arrays.toString(points) + " points";
  }
}
