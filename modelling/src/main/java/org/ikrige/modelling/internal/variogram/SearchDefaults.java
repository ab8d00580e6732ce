package org.ikrige.modelling.internal.variogram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ikrige.Ellipsoid;
import org.ikrige.Search;
import org.ikrige.Structure;
import org.ikrige.Variogram;
import org.ikrige.modelling.Direction;
import org.ikrige.modelling.internal.numeric.Rounding;
import org.ikrige.modelling.internal.samples.SampleArrays;

/**
 * Derives a search ellipsoid and variogram directions from a model's ranges and the extent of the
 * samples.
 */
public final class SearchDefaults {
  private static final int NEIGHBOURS = 32;
  private static final int LAGS = 15;

  /**
   * The largest ratio of two search radii. A flatter search would find too few samples along its
   * short axis.
   */
  private static final double FLATTEST = 20;

  private final Ellipsoid frame;
  private final boolean hasRanges;
  private final int dimensions;
  private final double span;
  private final double trimmedSpan;

  /** Takes the model's typical ranges, which mean nothing for a pure nugget. */
  public SearchDefaults(SampleArrays arrays, Ellipsoid frame, boolean hasRanges) {
    this.frame = frame;
    this.hasRanges = hasRanges;
    dimensions = arrays.dimensions;
    span = arrays.span();
    double core = SampleArrays.length(arrays.trimmedExtents());
    trimmedSpan = core > 0 ? core : span;
  }

  /** Uses the ranges of the structure with the largest sill. */
  public static SearchDefaults of(SampleArrays arrays, Variogram model) {
    Optional<Ellipsoid> ranges =
        model.structures().stream()
            .max(Comparator.comparingDouble(Structure::sill))
            .map(Structure::ranges);
    return new SearchDefaults(arrays, ranges.orElse(Ellipsoid.sphere(1)), ranges.isPresent());
  }

  public Search search() {
    double[] radii = {
      frame.major(), dimensions > 1 ? frame.minor() : frame.major(), frame.vertical()
    };
    radii[2] = dimensions > 2 || frame.dip() != 0 || frame.roll() != 0 ? radii[2] : radii[1];
    double longest = Arrays.stream(radii).max().orElseThrow();
    double least = Math.max(longest / FLATTEST, Arrays.stream(radii).min().orElseThrow());
    Arrays.setAll(
        radii, axis -> Rounding.significant(1.05 * span * Math.max(least, radii[axis]) / least, 2));
    Ellipsoid reach =
        Ellipsoid.of(radii[0], radii[1], radii[2])
            .azimuth(Math.rint(frame.azimuth()) + 0.0)
            .dip(Math.rint(frame.dip()) + 0.0)
            .roll(Math.rint(frame.roll()) + 0.0);
    return Search.within(reach).atMost(NEIGHBOURS);
  }

  public List<Direction> directions() {
    double[] radii = {frame.major(), frame.minor(), frame.vertical()};
    double[] axes = frame.toUnitSphere();
    List<Direction> directions = new ArrayList<>(List.of(Direction.all(width(radii[0]), LAGS)));
    for (int axis = 0; axis < dimensions; axis++) {
      double dip =
          Math.rint(
              Math.toDegrees(
                  Math.asin(Math.max(-1, Math.min(1, axes[3 * axis + 2] * radii[axis])))));
      double azimuth =
          dimensions == 1
              ? 90
              : Math.rint(Math.toDegrees(Math.atan2(axes[3 * axis], axes[3 * axis + 1])));
      Direction along = Direction.along((azimuth + 360) % 360, dip + 0.0, width(radii[axis]), LAGS);
      // In plan, a steep direction has pairs all round it.
      directions.add(Math.abs(dip) > 67.5 ? along.tolerance(90, 22.5) : along);
    }
    return List.copyOf(directions);
  }

  private double width(double range) {
    return Rounding.significant(
        (hasRanges ? Math.min(trimmedSpan / 2, 2 * range) : trimmedSpan / 2) / LAGS, 2);
  }
}
