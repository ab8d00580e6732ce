package org.ikrige.job.input;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ikrige.Targets;
import org.ikrige.formats.SampleColumns;

/**
 * What is known of a job's targets without holding them.
 *
 * @param places the grid with no mask, or a few of the points
 * @param activeShare the share of the targets that are to be estimated
 * @param domains the labels of the targets' domains by their codes, or none
 */
public record TargetGeometry(
    Targets places, long size, double activeShare, List<String> domains, boolean hasTruth)
    implements Serializable {
  private static final int POINTS_KEPT = 256;

  /** Returns a few of some points, which show how wide their coordinates are as text. */
  static Targets someOf(Targets points) {
    double[][] axes = new double[points.dimensions()][(int) Math.min(POINTS_KEPT, points.size())];
    for (int axis = 0; axis < axes.length; axis++) {
      Arrays.setAll(
          axes[axis],
          axis == 0 ? points::x : axis == 1 ? points::y : (IntToDoubleFunction) points::z);
    }
    return SampleColumns.points(axes);
  }
}
