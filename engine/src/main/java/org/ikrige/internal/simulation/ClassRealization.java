package org.ikrige.internal.simulation;

import java.util.Arrays;
import java.util.Objects;
import org.ikrige.Realization;
import org.ikrige.internal.distribution.Curve;
import org.ikrige.internal.distribution.DomainClassModels;
import org.ikrige.internal.math.RandomStreams;
import org.ikrige.internal.run.IndicatorColumns;
import org.jspecify.annotations.Nullable;

/**
 * A realization, stored as one byte for each node's class. The value within the class is recomputed
 * from the seed whenever it is asked for.
 */
final class ClassRealization implements Realization {
  /** Each node's class among those of its own domain. */
  final byte[] classes;

  final long classStream;

  private final SimulationSetup setup;
  private final int number;
  private final long valueStream;
  private final int[] classCounts;
  private @Nullable DomainRegion countedRegion;

  ClassRealization(SimulationSetup setup, int number) {
    this.setup = setup;
    this.number = number;
    classes = setup.start.clone();
    classStream = setup.options.classStream(number);
    valueStream = setup.options.valueStream(number);
    classCounts = new int[setup.mostClasses];
  }

  /** Returns the realization that has these classes, or refuses one that it cannot have. */
  static ClassRealization restored(SimulationSetup setup, int number, byte[] stored) {
    ClassRealization restored = new ClassRealization(setup, number);
    for (int node = 0; node < stored.length; node++) {
      int given = Byte.toUnsignedInt(stored[node]);
      boolean isDrawn =
          setup.start[node] == SimulationSetup.NONE
              && setup.grid.isActive(node)
              && setup.domains.of(setup.grid, node) >= 0;
      if (isDrawn) {
        restored.classes[node] = (byte) setup.domainAt(node).columns.ownClass(given);
      }
      if ((byte) restored.classAt(node) != stored[node]
          || (isDrawn && stored[node] == SimulationSetup.NONE)) {
        throw new IllegalArgumentException(
            "node "
                + node
                + " of realization "
                + number
                + " cannot have the class "
                + given
                + " in this simulation");
      }
    }
    return restored;
  }

  /** Returns the draws of each class so far in the region that is being drawn. */
  int[] classCounts(DomainRegion region) {
    if (region != countedRegion) {
      countedRegion = region;
      Arrays.fill(classCounts, 0);
    }
    return classCounts;
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public long size() {
    return classes.length;
  }

  @Override
  public int classAt(long node) {
    int own = ownClass(node);
    if (own < 0 || setup.settings.byDomain().isEmpty()) {
      return own;
    }
    IndicatorColumns columns = setup.domainAt(node).columns;
    // The value matters only when the thresholds of other domains divide this class.
    int lowest = columns.resultClass(own, Double.NEGATIVE_INFINITY);
    return lowest == columns.resultClass(own, Double.POSITIVE_INFINITY)
        ? lowest
        : columns.resultClass(own, value(node));
  }

  private int ownClass(long node) {
    byte own = classes[(int) Objects.checkIndex(node, size())];
    return own == SimulationSetup.NONE ? -1 : Byte.toUnsignedInt(own);
  }

  @Override
  public double value(long node) {
    int own = ownClass(node);
    DomainClassModels classModels = setup.settings.classModels();
    if (own < 0 || classModels == null) {
      return own < 0 ? Double.NaN : setup.domainAt(node).settings.indicators().value(own);
    }
    if (setup.dataNodes.holds((int) node)) {
      return setup.dataNodes.value((int) node);
    }
    Curve within = classModels.at(setup.grid, node).curveOfClass(own);
    double share = RandomStreams.uniform(valueStream, node);
    SimulationOptions.Interval bounds =
        setup.dataNodes.intervals.isEmpty() ? null : setup.dataNodes.intervals.get((int) node);
    return bounds == null ? within.quantile(share) : between(within, bounds, share);
  }

  /**
   * Draws from the part of a class within some bounds, or takes the nearer bound if it has none
   * there.
   */
  private static double between(Curve within, SimulationOptions.Interval bounds, double share) {
    double from =
        bounds.lower() < within.quantile(0)
            ? 0
            : within.cdf(Math.min(bounds.lower(), within.quantile(1)));
    double to =
        bounds.upper() >= within.quantile(1)
            ? 1
            : within.cdf(Math.max(bounds.upper(), within.quantile(0)));
    return Math.min(
        bounds.upper(), Math.max(bounds.lower(), within.quantile(from + share * (to - from))));
  }

  @Override
  public String toString() {
    return "realization " + number + " on a " + setup.grid;
  }
}
