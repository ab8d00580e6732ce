package org.ikrige.internal.run;

import java.util.Arrays;
import org.ikrige.Chunk;
import org.ikrige.Points;
import org.ikrige.internal.samples.PointRows;

/**
 * Estimates a list of points that is in no spatial order. Targets share work only with nearby
 * targets in the same tile. So each window of the list is sorted in space, estimated, held in
 * memory, and then delivered in the list's own order.
 */
final class SpatialReordering {
  /** Keeps a window's estimates and coordinates near 32 MB. */
  private static final int MOST_VALUES = 1 << 22;

  private static final int FEWEST_POINTS = 4096;
  private static final int PROBES = 512;

  /** A list is scattered when a step to the next point is this share of a step to any other. */
  private static final double SCATTERED = 0.5;

  private final RunContext run;
  private final Points points;

  /** The columns of {@link ResultChunk}, by position in the window. */
  private final double[][] held;

  SpatialReordering(RunContext run, Points points) {
    this.run = run;
    this.points = points;
    held =
        new double[run.indicatorCount() + ResultChunk.EXTRA_COLUMNS]
            [windowSize(points, run.indicatorCount())];
  }

  private static int windowSize(Points points, int indicatorCount) {
    long most = Math.max(1, MOST_VALUES / (indicatorCount + 4));
    long windows = (points.size() + most - 1) / most;
    return (int) ((points.size() + windows - 1) / windows);
  }

  /** Returns the bounds of at most so many ranges of whole windows. */
  static long[] split(Points points, int indicatorCount, int ranges) {
    long size = windowSize(points, indicatorCount);
    long windows = (points.size() + size - 1) / size;
    long[] bounds = new long[(int) Math.min(ranges, windows) + 1];
    Arrays.setAll(bounds, i -> Math.min(points.size(), windows * i / (bounds.length - 1) * size));
    return bounds;
  }

  static boolean paysOff(Points points) {
    long size = points.size();
    if (size < FEWEST_POINTS) {
      return false;
    }
    double toNext = 0;
    double toAny = 0;
    long previous = 0;
    for (int probe = 1; probe <= PROBES; probe++) {
      long target = (long) (probe * 0.6180339887 % 1 * (double) (size - 1));
      toNext += distance(points, target, target + 1);
      toAny += distance(points, target, previous);
      previous = target;
    }
    return toNext > SCATTERED * toAny;
  }

  private static double distance(Points points, long one, long other) {
    return Math.abs(points.x(one) - points.x(other))
        + Math.abs(points.y(one) - points.y(other))
        + Math.abs(points.z(one) - points.z(other));
  }

  /** Delivers the targets {@code [from, to)}. A window at either end is estimated whole. */
  <T> void estimate(long from, long to, Delivery<T> delivery) {
    int windowSize = held[0].length;
    for (long first = from - from % windowSize; from < to && first < to; first += windowSize) {
      int start = (int) first;
      int size = (int) Math.min(windowSize, points.size() - first);
      int[] order = run.engine().domains.largest().passes.get(0).spatialOrder(points, first, size);
      Points window = PointRows.of(points, Arrays.stream(order).map(i -> start + i).toArray());
      RunCounts work = run.report().newCounts();
      run.estimate(
          window,
          0,
          size,
          new Delivery<>(
              chunk -> hold(chunk, order),
              work::addWork,
              chunk -> {},
              end -> {},
              delivery.monitor()));
      replay(
          window,
          first,
          (int) Math.max(0, from - first),
          (int) Math.min(size, to - first),
          work,
          delivery);
    }
  }

  /**
   * Delivers the held targets {@code [from, to)} of a window. Its systems and corrections are
   * counted with its first target, so that ranges which share the window count them once.
   */
  private <T> void replay(
      Points window, long first, int from, int to, RunCounts work, Delivery<T> delivery) {
    Tiling tiling = new Tiling(window, run.indicatorCount());
    TilePipeline.Stage copy =
        (number, columns, counts) -> {
          int start = (int) Math.max(from, tiling.first(number));
          int size = (int) Math.min(to, tiling.first(number + 1)) - start;
          for (int k = 0; k < held.length; k++) {
            System.arraycopy(held[k], start, columns[k], 0, size);
          }
          counts.addTargets(columns[held.length - 1], size);
          if (start == 0) {
            counts.addWork(work);
          }
          return new ResultChunk(columns, first + start, size);
        };
    new TilePipeline<>(run, tiling, stopped -> copy, delivery).run(from, to);
  }

  private Chunk hold(Chunk chunk, int[] order) {
    double[][] columns = ((ResultChunk) chunk).columns();
    for (int k = 0; k < held.length; k++) {
      for (int i = 0; i < chunk.size(); i++) {
        held[k][order[(int) chunk.first() + i]] = columns[k][i];
      }
    }
    return chunk;
  }
}
