package org.ikrige.internal.search;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.ikrige.Grid;
import org.ikrige.Targets;
import org.jspecify.annotations.Nullable;

/** Local proportions at any place: those of the nearest place that has any. Thread-safe. */
public final class Trend implements Serializable {
  private static final long serialVersionUID = 1;

  private final Targets places;
  private final double[][] columns;
  private transient @Nullable KdTree tree;

  public Trend(Targets places, double[][] columns) {
    this.places = places;
    this.columns = columns;
  }

  /** Returns a grid's nearest node along an axis, which may lie beyond it. A tie goes down. */
  public static long nearestNode(Grid grid, int axis, double coordinate) {
    return (long) Math.ceil((coordinate - grid.coordinate(axis, 0)) / grid.spacing(axis) - 0.5);
  }

  public double proportion(int row, int indicator) {
    return columns[indicator][row];
  }

  public Reader reader() {
    return new Reader();
  }

  /** Reads the proportions for one thread. */
  public final class Reader {
    private final DistanceKeys keys = new DistanceKeys(columns[0].length);
    private @Nullable NearestSamples nearest;
    private int row;

    /** Returns the row that it has moved to. */
    public int moveTo(double x, double y, double z) {
      if (places instanceof Grid grid) {
        row =
            node(grid, 0, x)
                + grid.count(0) * (node(grid, 1, y) + grid.count(1) * node(grid, 2, z));
        if (!Double.isNaN(columns[0][row])) {
          return row;
        }
      }
      nearest = nearest != null ? nearest : new NearestSamples(tree(), keys, 1);
      nearest.find(x, y, z, Long.MAX_VALUE);
      row = keys.sample(nearest.found[0]);
      return row;
    }

    public double proportion(int indicator) {
      return columns[indicator][row];
    }
  }

  private static int node(Grid grid, int axis, double coordinate) {
    return (int) Math.max(0, Math.min(grid.count(axis) - 1, nearestNode(grid, axis, coordinate)));
  }

  /** A whole grid never needs it. */
  private synchronized KdTree tree() {
    KdTree made = tree;
    if (made == null) {
      int[] rows =
          IntStream.range(0, columns[0].length).filter(i -> !Double.isNaN(columns[0][i])).toArray();
      made = KdTree.of(places, rows, 8);
      tree = made;
    }
    return made;
  }
}
