package org.ikrige.internal.simulation;

import java.util.Arrays;
import java.util.Objects;
import org.ikrige.Realization;
import org.ikrige.internal.local.Completion;
import org.ikrige.internal.local.Curve;
import org.ikrige.internal.math.Chance;
import org.ikrige.internal.run.IndicatorColumns;
import org.jspecify.annotations.Nullable;

/** A realization as one byte a node. A value within its class is drawn whenever it is asked for. */
final class Drawn implements Realization {
  /** Each node's class among those of its own domain. */
  final byte[] classes;

  final long classStream;

  private final Field field;
  private final int number;
  private final long valueStream;
  private final int[] tally;
  private @Nullable Region tallied;

  Drawn(Field field, int number) {
    this.field = field;
    this.number = number;
    classes = field.start.clone();
    classStream = field.choices.classStream(number);
    valueStream = field.choices.valueStream(number);
    tally = new int[field.mostClasses];
  }

  /** Returns the realization that has these classes, or refuses one that it cannot have. */
  static Drawn restored(Field field, int number, byte[] stored) {
    Drawn restored = new Drawn(field, number);
    for (int node = 0; node < stored.length; node++) {
      int given = Byte.toUnsignedInt(stored[node]);
      boolean isDrawn =
          field.start[node] == Field.NONE
              && field.grid.isActive(node)
              && field.domains.of(field.grid, node) >= 0;
      if (isDrawn) {
        restored.classes[node] = (byte) field.domainAt(node).columns.ownClass(given);
      }
      if ((byte) restored.classAt(node) != stored[node]
          || (isDrawn && stored[node] == Field.NONE)) {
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
  int[] tally(Region region) {
    if (region != tallied) {
      tallied = region;
      Arrays.fill(tally, 0);
    }
    return tally;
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
    if (own < 0 || field.settings.byDomain().isEmpty()) {
      return own;
    }
    IndicatorColumns columns = field.domainAt(node).columns;
    // The value matters only when the thresholds of other domains divide this class.
    int lowest = columns.resultClass(own, Double.NEGATIVE_INFINITY);
    return lowest == columns.resultClass(own, Double.POSITIVE_INFINITY)
        ? lowest
        : columns.resultClass(own, value(node));
  }

  private int ownClass(long node) {
    byte own = classes[(int) Objects.checkIndex(node, size())];
    return own == Field.NONE ? -1 : Byte.toUnsignedInt(own);
  }

  @Override
  public double value(long node) {
    int own = ownClass(node);
    Completion completion = field.settings.completion();
    if (own < 0 || completion == null) {
      return own < 0 ? Double.NaN : field.domainAt(node).settings.indicators().value(own);
    }
    if (field.pins.holds((int) node)) {
      return field.pins.value((int) node);
    }
    Curve within = completion.at(field.grid, node).curveOfClass(own);
    double share = Chance.uniform(valueStream, node);
    Choices.Interval bounds =
        field.pins.intervals.isEmpty() ? null : field.pins.intervals.get((int) node);
    return bounds == null ? within.quantile(share) : between(within, bounds, share);
  }

  /**
   * Draws from the part of a class within some bounds, or takes the nearer bound if it has none
   * there.
   */
  private static double between(Curve within, Choices.Interval bounds, double share) {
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
    return "realization " + number + " on a " + field.grid;
  }
}
