package org.ikrige;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A list of locations. As targets for cross-validation, they can leave samples out of their search.
 */
public final class Points implements Targets {
  private static final long serialVersionUID = 1;

  private final double[][] axes;
  private final boolean leavesOutCoincident;
  private final int @Nullable [] holes;
  private final TargetAttributes attributes;

  private Points(
      double[][] axes,
      boolean leavesOutCoincident,
      int @Nullable [] holes,
      TargetAttributes attributes) {
    this.attributes = attributes;
    this.axes = axes;
    this.leavesOutCoincident = leavesOutCoincident;
    this.holes = holes;
  }

  static Points of(double[]... axes) {
    double[][] copies = new double[axes.length][];
    for (int a = 0; a < axes.length; a++) {
      Require.length(axes[a].length, axes[0].length, Grid.axisName(a));
      copies[a] = Require.coordinates(axes[a], Grid.axisName(a));
    }
    return new Points(copies, false, null, TargetAttributes.NONE);
  }

  /** Returns some of the places of samples, which have no mask and no panel. */
  Points select(int[] rows) {
    double[][] chosen = new double[axes.length][];
    Arrays.setAll(
        chosen, axis -> Arrays.stream(rows).mapToDouble(row -> axes[axis][row]).toArray());
    Points some =
        new Points(
            chosen,
            leavesOutCoincident,
            holes == null ? null : Arrays.stream(rows).map(this::holeLeftOut).toArray(),
            TargetAttributes.NONE);
    return hasDomains() ? some.inDomains(Arrays.stream(rows).map(this::domain).toArray()) : some;
  }

  /** Returns a copy whose targets do not use a sample that lies at their own place. */
  public Points leavingOutCoincident() {
    return new Points(axes, true, holes, attributes);
  }

  /** Returns a copy in which target {@code i} uses no sample of the hole {@code holes[i]}. */
  public Points leavingOutHoles(int[] holes) {
    Require.length(holes.length, axes[0].length, "the list of holes");
    return new Points(axes, leavesOutCoincident, holes.clone(), attributes);
  }

  /** Returns whether targets leave out a sample at their own location. */
  public boolean leavesOutCoincident() {
    return leavesOutCoincident;
  }

  /** Returns whether each target leaves out one drillhole. */
  public boolean leavesOutHoles() {
    return holes != null;
  }

  /** Returns the drillhole that a target leaves out, when {@link #leavesOutHoles} holds. */
  public int holeLeftOut(long target) {
    if (holes == null) {
      throw new IllegalStateException("these points leave no hole out");
    }
    return holes[index(target)];
  }

  @Override
  public long size() {
    return axes[0].length;
  }

  @Override
  public int dimensions() {
    return axes.length;
  }

  @Override
  public double x(long target) {
    return axes[0][index(target)];
  }

  @Override
  public double y(long target) {
    return coordinate(1, index(target));
  }

  @Override
  public double z(long target) {
    return coordinate(2, index(target));
  }

  private double coordinate(int axis, int index) {
    return axis < axes.length ? axes[axis][index] : 0;
  }

  private int index(long target) {
    return (int) Objects.checkIndex(target, size());
  }

  @Override
  public String toString() {
    return size() + " points in " + dimensions() + "D";
  }

  @Override
  public Points masked(boolean[] active) {
    return new Points(axes, leavesOutCoincident, holes, attributes.masked(this, active));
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
  public Points inDomains(int[] codes) {
    return new Points(axes, leavesOutCoincident, holes, attributes.inDomains(this, codes));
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
  public Points asPanels(Block panel) {
    return new Points(axes, leavesOutCoincident, holes, attributes.asPanels(this, panel));
  }

  @Override
  public Optional<Block> panel() {
    return attributes.panel();
  }
}
