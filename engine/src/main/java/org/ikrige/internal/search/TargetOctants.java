package org.ikrige.internal.search;

import java.util.Arrays;

/**
 * Tells for up to 64 targets at once in which octant a sample lies, exactly as {@link SearchLimits}
 * does for one. Sets of targets are the bits of a long.
 */
final class TargetOctants {
  /** After {@link #locate}: for each octant, the targets that see the sample there. */
  final long[] targetsOf = new long[8];

  private final Axis x = new Axis();
  private final Axis y = new Axis();
  private final Axis z = new Axis();
  private long all;

  /** Takes the targets at the positions {@code ids[from, to)}. */
  void load(double[] places, int[] ids, int from, int to) {
    all = -1L >>> (Long.SIZE - (to - from));
    x.load(places, 0, ids, from, to);
    y.load(places, 1, ids, from, to);
    z.load(places, 2, ids, from, to);
  }

  /** Returns a bit for each octant in which some target sees the sample at {@code places[at]}. */
  int locate(double[] places, int at) {
    x.locate(places[at]);
    y.locate(places[at + 1]);
    z.locate(places[at + 2]);
    long northWest = ~x.before & y.before;
    long northEast = x.before & y.notAfter;
    long southWest = ~x.notAfter & ~y.before & all;
    return split(0, northWest)
        | split(1, northEast)
        | split(2, southWest)
        | split(3, all & ~(northWest | northEast | southWest));
  }

  private int split(int quadrant, long targets) {
    long above = targets & z.notAfter;
    long below = targets & ~z.notAfter;
    targetsOf[quadrant] = above;
    targetsOf[quadrant + 4] = below;
    return (anyOf(above) << quadrant) | (anyOf(below) << (quadrant + 4));
  }

  /** Returns 1 if a set has a target and else 0, without a branch. */
  private static int anyOf(long targets) {
    return (int) ((targets | -targets) >>> 63);
  }

  private static final class Axis {
    /**
     * After {@link #locate}: the targets with a smaller coordinate, and those with no larger one.
     */
    long before;

    long notAfter;

    /** The targets' distinct coordinates in rising order, and then infinity. */
    private final double[] values = new double[Long.SIZE + 1];

    /** For each of those, the targets with a smaller one. */
    private final long[] smaller = new long[Long.SIZE + 1];

    /** Where the last sample fell. The next is mostly of the same hole, and falls nearby. */
    private int place;

    void load(double[] places, int axis, int[] ids, int from, int to) {
      int count = 0;
      values[0] = Double.POSITIVE_INFINITY;
      Arrays.fill(smaller, 0);
      place = 0;
      for (int target = from; target < to; target++) {
        double value = places[3 * ids[target] + axis];
        moveTo(value);
        if (values[place] != value) {
          count++;
          System.arraycopy(values, place, values, place + 1, count - place);
          System.arraycopy(smaller, place, smaller, place + 1, count - place);
          values[place] = value;
          smaller[place + 1] = 0;
        }
        smaller[place + 1] |= 1L << (target - from);
      }
      for (int i = 1; i <= count; i++) {
        smaller[i] |= smaller[i - 1];
      }
    }

    void locate(double value) {
      moveTo(value);
      before = smaller[place];
      notAfter = values[place] == value ? smaller[place + 1] : before;
    }

    private void moveTo(double value) {
      while (values[place] < value) {
        place++;
      }
      while (place > 0 && values[place - 1] >= value) {
        place--;
      }
    }
  }
}
