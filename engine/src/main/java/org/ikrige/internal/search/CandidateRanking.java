package org.ikrige.internal.search;

/**
 * Moves the nearest candidates to the front of a list. It is quickest when the front is nearly
 * right already, as it is after a nearby target.
 */
final class CandidateRanking {
  /** After {@link #rank}: the least key, and the greatest key at the front. */
  long nearest;

  long farthest;

  private final double[] points;
  private final DistanceKeys keys;
  private final int[] places;
  private final long[] contested;

  CandidateRanking(double[] points, DistanceKeys keys, int capacity) {
    this.points = points;
    this.keys = keys;
    places = new int[capacity + 1];
    contested = new long[capacity + 1];
  }

  /**
   * Gives {@code list[from, from + count)} their keys from a place, and makes the first {@code
   * front} the least of them. Returns whether any had to move.
   */
  boolean rank(long[] list, int from, int count, int front, double u, double v, double w) {
    long least = Long.MAX_VALUE;
    long worstIn = 0;
    for (int i = from; i < from + front; i++) {
      long key = rekey(list[i], u, v, w);
      list[i] = key;
      least = lower(least, key);
      worstIn = higher(worstIn, key);
    }
    long bestOut = Long.MAX_VALUE;
    for (int i = from + front; i < from + count; i++) {
      long key = rekey(list[i], u, v, w);
      list[i] = key;
      bestOut = lower(bestOut, key);
    }
    nearest = lower(least, bestOut);
    farthest = worstIn;
    if (worstIn < bestOut) {
      return false;
    }
    settle(list, from, count, front, worstIn, bestOut);
    return true;
  }

  private long rekey(long key, double u, double v, double w) {
    int rank = keys.sample(key);
    return keys.of(DistanceKeys.squaredDistance(points, 3 * rank, u, v, w), rank);
  }

  /** Only keys from {@code bestOut} to {@code worstIn} can be on the wrong side. */
  private void settle(long[] list, int from, int count, int front, long worstIn, long bestOut) {
    int size = 0;
    for (int i = from; i < from + front; i++) {
      places[size] = i;
      contested[size] = list[i];
      size += (int) ((bestOut - list[i]) >>> 63);
    }
    int frontCount = size;
    for (int i = from + front; i < from + count; i++) {
      places[size] = i;
      contested[size] = list[i];
      size += (int) ((list[i] - worstIn) >>> 63);
    }
    select(size, frontCount - 1);
    farthest = contested[frontCount - 1];
    for (int i = 0; i < size; i++) {
      list[places[i]] = contested[i];
    }
  }

  /** Quickselect with a partition that has no branch on the keys, which are all distinct. */
  private void select(int size, int wanted) {
    int low = 0;
    int high = size - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      long pivot = contested[middle];
      contested[middle] = contested[high];
      int split = low;
      for (int i = low; i < high; i++) {
        long key = contested[i];
        contested[i] = contested[split];
        contested[split] = key;
        split += (int) ((key - pivot) >>> 63);
      }
      contested[high] = contested[split];
      contested[split] = pivot;
      if (split == wanted) {
        return;
      }
      low = split < wanted ? split + 1 : low;
      high = split < wanted ? high : split - 1;
    }
  }

  /** Keys are never negative, so their difference cannot overflow. */
  private static long lower(long a, long b) {
    return b + ((a - b) & ((a - b) >> 63));
  }

  private static long higher(long a, long b) {
    return a - ((a - b) & ((a - b) >> 63));
  }
}
