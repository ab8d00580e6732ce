package org.ikrige;

import java.io.Serializable;
import java.util.Optional;

/** The locations to estimate. Results come in the same order. */
public sealed interface Targets extends Serializable permits Grid, Points {
  /** Returns points on a line, which runs along x. */
  static Points points(double[] x) {
    return Points.of(x);
  }

  /** Returns points in a plane. */
  static Points points(double[] x, double[] y) {
    return Points.of(x, y);
  }

  /** Returns points in space. */
  static Points points(double[] x, double[] y, double[] z) {
    return Points.of(x, y, z);
  }

  /**
   * Returns a regular grid. Each array has one entry for each of one to three axes.
   *
   * @param count the nodes along each axis
   * @param first the centre of the first cell
   * @param spacing the distance between nodes
   */
  static Grid grid(int[] count, double[] first, double[] spacing) {
    return new Grid(count, first, spacing);
  }

  /** Returns the samples' own places, each to be estimated without the samples that lie there. */
  static Points leaveOneOut(Samples samples) {
    return samples.places().leavingOutCoincident();
  }

  /** Returns the samples' own places, each to be estimated without any sample of its hole. */
  static Points leaveHoleOut(Samples samples) {
    Require.that(samples.hasHoles(), "leaving a hole out needs the samples' holes");
    int[] holes = new int[samples.size()];
    for (int i = 0; i < holes.length; i++) {
      holes[i] = samples.hole(i);
    }
    return leaveOneOut(samples).leavingOutHoles(holes);
  }

  /** Returns the number of targets. */
  long size();

  /** Returns 1, 2 or 3. */
  int dimensions();

  /** Returns the x coordinate of a target. */
  double x(long target);

  /** Returns the y coordinate of a target, or 0 on a line. */
  double y(long target);

  /** Returns the z coordinate of a target, or 0 on a line or in a plane. */
  double z(long target);

  /** Returns a copy in which only the targets marked true are estimated. */
  Targets masked(boolean[] active);

  /** Returns whether there is a mask. */
  boolean isMasked();

  /** Returns whether a target is to be estimated, as all are without a mask. */
  boolean isActive(long target);

  /**
   * Returns a copy with a code for each target. When the samples have codes too, a target is
   * estimated from those of its own domain alone.
   */
  Targets inDomains(int[] codes);

  /** Returns whether there are domain codes. */
  boolean hasDomains();

  /** Returns a target's code, when {@link #hasDomains} holds. */
  int domain(long target);

  /**
   * Returns a copy whose targets are panels, centred on their places. A panel's estimate is the
   * mean over its points, from the neighbours of its centre: the expected share of the panel below
   * each threshold or in each category.
   */
  Targets asPanels(Block panel);

  /** Returns the panel about each target, which is absent for points. */
  Optional<Block> panel();
}
