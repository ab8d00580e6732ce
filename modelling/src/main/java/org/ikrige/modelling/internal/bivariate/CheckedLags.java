package org.ikrige.modelling.internal.bivariate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ikrige.Ellipsoid;
import org.ikrige.modelling.internal.numeric.Rounding;

/** The lags at which a model is checked: along its axes and their diagonals, in quarter octaves. */
public final class CheckedLags {
  /** The ends of the scan, in octaves from a range. */
  private static final int NEAREST = -10;

  private static final int FARTHEST = 2;

  /** A lag of this fraction of a range is so short that only the nugget acts. */
  static final double NEAR_ZERO = 1e-9;

  private CheckedLags() {}

  /**
   * Returns x, y and z of each lag, and then its share of a range. None is zero or leaves the
   * dimensions.
   */
  public static List<double[]> lags(List<Ellipsoid> frames, int dimensions, boolean bothSenses) {
    Set<List<Double>> rays = new LinkedHashSet<>();
    for (Ellipsoid frame : frames.isEmpty() ? List.of(Ellipsoid.sphere(1)) : frames) {
      double[] axes = frame.toUnitSphere();
      double[] radii = {frame.major(), frame.minor(), frame.vertical()};
      // The axes come first, so that a violation that is the same all round is reported on one.
      for (int mask : new int[] {1, 2, 4, 3, 5, 6, 7}) {
        for (int flips = 0; flips < 8; flips++) {
          if ((flips & ~mask) != 0 || (!bothSenses && (flips & Integer.lowestOneBit(mask)) != 0)) {
            continue;
          }
          double[] ray = new double[3];
          for (int axis = 0; axis < 3; axis++) {
            int sign = (mask >> axis & 1) - 2 * (flips >> axis & 1);
            for (int i = 0; i < dimensions; i++) {
              ray[i] += sign * axes[3 * axis + i] * radii[axis] * radii[axis];
            }
          }
          double reduced = frame.reducedLag(ray[0], ray[1], ray[2]);
          if (reduced > NEAR_ZERO) {
            rays.add(
                Arrays.stream(ray)
                    .mapToObj(part -> Rounding.significant(part / reduced, 12))
                    .toList());
          }
        }
      }
    }
    List<double[]> lags = new ArrayList<>();
    for (List<Double> ray : rays) {
      for (int step = 4 * NEAREST - 1; step <= 4 * FARTHEST; step++) {
        double share = step < 4 * NEAREST ? NEAR_ZERO : Math.pow(2, step / 4.0);
        lags.add(new double[] {share * ray.get(0), share * ray.get(1), share * ray.get(2), share});
      }
    }
    return lags;
  }
}
