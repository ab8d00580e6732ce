package org.ikrige;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

/**
 * A regular grid, ordered with x fastest, then y, then z. Axes are numbered 0, 1 and 2, and an axis
 * beyond {@link #dimensions} has one node at 0.
 *
 * <p>Coordinates are worked out in decimal: with first and spacing 0.1, the third node is the same
 * number as a sample typed as 0.3, and so it honours that sample.
 */
public final class Grid implements Targets {
  private static final long serialVersionUID = 1;

  private final int dimensions;
  private final Axis[] axes;
  private final long size;
  private final TargetAttributes attributes;

  Grid(int[] count, double[] first, double[] spacing) {
    axes = new Axis[3];
    attributes = TargetAttributes.NONE;
    dimensions = count.length;
    Require.that(
        dimensions >= 1 && dimensions <= 3, "a grid has 1 to 3 axes, but count has " + dimensions);
    Require.length(first.length, dimensions, "first");
    Require.length(spacing.length, dimensions, "spacing");
    double nodes = 1;
    for (int a = 0; a < 3; a++) {
      axes[a] =
          a < dimensions
              ? new Axis(axisName(a), count[a], first[a], spacing[a])
              : new Axis(axisName(a), 1, 0, 1);
      nodes *= axes[a].count;
    }
    Require.that(nodes <= 1e18, "a grid may have at most 1e18 nodes");
    size = (long) axes[0].count * axes[1].count * axes[2].count;
  }

  private Grid(Grid nodes, TargetAttributes attributes) {
    dimensions = nodes.dimensions;
    axes = nodes.axes;
    size = nodes.size;
    this.attributes = attributes;
  }

  static String axisName(int axis) {
    return "xyz".substring(axis, axis + 1);
  }

  /** Returns the number of nodes along an axis. */
  public int count(int axis) {
    return axes[axis].count;
  }

  /** Returns the distance between nodes along an axis. */
  public double spacing(int axis) {
    return axes[axis].spacing;
  }

  /** Returns the cell about each node. */
  public Block cell() {
    double[] sides = new double[dimensions];
    Arrays.setAll(sides, this::spacing);
    return Block.of(sides);
  }

  /**
   * Returns the centres of blocks with this many nodes along each axis, with no mask and no
   * domains.
   *
   * @throws IllegalArgumentException unless whole blocks fill the grid
   */
  public Grid coarsened(int... nodesPerBlock) {
    Require.length(nodesPerBlock.length, dimensions, "the list of nodes in a block");
    int[] count = new int[dimensions];
    double[] first = new double[dimensions];
    double[] spacing = new double[dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      int side =
          Require.atLeast(nodesPerBlock[axis], 1, "the nodes of a block along " + axisName(axis));
      Require.that(
          count(axis) % side == 0,
          "blocks of "
              + side
              + " do not fill the "
              + count(axis)
              + " nodes along "
              + axisName(axis));
      BigDecimal step = BigDecimal.valueOf(spacing(axis));
      count[axis] = count(axis) / side;
      first[axis] =
          BigDecimal.valueOf(coordinate(axis, 0))
              .add(step.multiply(BigDecimal.valueOf((side - 1) / 2.0)))
              .doubleValue();
      spacing[axis] = step.multiply(BigDecimal.valueOf(side)).doubleValue();
    }
    return new Grid(count, first, spacing);
  }

  /** Returns the coordinate of a node along an axis; node 0 is the centre of the first cell. */
  public double coordinate(int axis, int node) {
    return axes[axis].at(Objects.checkIndex(node, count(axis)));
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int dimensions() {
    return dimensions;
  }

  @Override
  public double x(long target) {
    return axes[0].at((int) (Objects.checkIndex(target, size) % count(0)));
  }

  @Override
  public double y(long target) {
    return axes[1].at((int) (Objects.checkIndex(target, size) / count(0) % count(1)));
  }

  @Override
  public double z(long target) {
    return axes[2].at((int) (Objects.checkIndex(target, size) / count(0) / count(1)));
  }

  @Override
  public String toString() {
    return "grid of " + count(0) + " x " + count(1) + " x " + count(2);
  }

  @Override
  public Grid masked(boolean[] active) {
    return new Grid(this, attributes.masked(this, active));
  }

  /**
   * Returns a copy with a mask for the nodes from {@code first} on. All nodes outside that range
   * are inactive, and take no memory. To estimate a huge grid piece by piece, describe each range
   * between the bounds of {@link IndicatorKriging#split(Grid, int)} in turn, and estimate that
   * range. The numbers are then exactly those of one run with the whole mask.
   */
  public Grid masked(long first, boolean[] active) {
    return new Grid(this, attributes.masked(this, first, active));
  }

  @Override
  public boolean isMasked() {
    return attributes.isMasked();
  }

  @Override
  public boolean isActive(long target) {
    return attributes.isActive(Objects.checkIndex(target, size()));
  }

  @Override
  public Grid inDomains(int[] codes) {
    return new Grid(this, attributes.inDomains(this, codes));
  }

  /**
   * Returns a copy with domain codes for the nodes from {@code first} on. All nodes outside that
   * range are inactive, and their {@link #domain} is -1. See {@link #masked(long, boolean[])}.
   */
  public Grid inDomains(long first, int[] codes) {
    return new Grid(this, attributes.inDomains(this, first, codes));
  }

  @Override
  public boolean hasDomains() {
    return attributes.hasDomains();
  }

  @Override
  public int domain(long target) {
    return attributes.domain(Objects.checkIndex(target, size()));
  }

  @Override
  public Grid asPanels(Block panel) {
    return new Grid(this, attributes.asPanels(this, panel));
  }

  @Override
  public Optional<Block> panel() {
    return attributes.panel();
  }

  /** Holds first and spacing as whole numbers over a power of ten, where that is exact. */
  private static final class Axis implements Serializable {
    private static final long serialVersionUID = 1;

    private static final double EXACT_INTEGERS = 0x1p53;
    private static final int EXACT_POWERS_OF_TEN = 22;

    private final int count;
    private final double spacing;
    private final double start;
    private final double step;
    private final double divisor;

    Axis(String name, int count, double first, double spacing) {
      this.count = Require.atLeast(count, 1, "the count along " + name);
      this.spacing = Require.positive(spacing, "the spacing along " + name);
      Require.coordinate(first, "the first " + name);
      Require.coordinate(first + (count - 1) * spacing, "the last " + name);
      BigDecimal decimalFirst = BigDecimal.valueOf(first);
      BigDecimal decimalSpacing = BigDecimal.valueOf(spacing);
      int digits = Math.max(0, Math.max(decimalFirst.scale(), decimalSpacing.scale()));
      double wholeFirst = decimalFirst.movePointRight(digits).doubleValue();
      double wholeSpacing = decimalSpacing.movePointRight(digits).doubleValue();
      boolean exact =
          digits <= EXACT_POWERS_OF_TEN
              && Math.abs(wholeFirst) + count * wholeSpacing < EXACT_INTEGERS;
      start = exact ? wholeFirst : first;
      step = exact ? wholeSpacing : spacing;
      divisor = exact ? BigDecimal.ONE.movePointRight(digits).doubleValue() : 1;
    }

    double at(int node) {
      return (start + node * step) / divisor;
    }
  }
}
