package org.ikrige.formats;

/** The few lowest or highest distinct values of a column, found in one pass without sorting it. */
final class DistinctExtremes {
  private static final int KEPT = 16;

  /** 1 for the lowest values, and -1 for the highest, which are held negated. */
  private final int sign;

  private final double[] keys = new double[KEPT + 1];
  private final int[] counts = new int[KEPT + 1];
  private int size;

  private DistinctExtremes(double[] values, int sign) {
    this.sign = sign;
    for (double value : values) {
      double key = sign * value;
      if (size < KEPT ? !Double.isNaN(key) : key <= keys[KEPT - 1]) {
        add(key);
      }
    }
  }

  /** In increasing order. NaN is skipped. */
  static DistinctExtremes lowest(double[] values) {
    return new DistinctExtremes(values, 1);
  }

  /** In decreasing order. NaN is skipped. */
  static DistinctExtremes highest(double[] values) {
    return new DistinctExtremes(values, -1);
  }

  private void add(double key) {
    int at = 0;
    while (at < size && keys[at] < key) {
      at++;
    }
    if (at < size && keys[at] == key) {
      counts[at]++;
      return;
    }
    System.arraycopy(keys, at, keys, at + 1, size - at);
    System.arraycopy(counts, at, counts, at + 1, size - at);
    keys[at] = key;
    counts[at] = 1;
    size = Math.min(KEPT, size + 1);
  }

  int size() {
    return size;
  }

  /** The value at a rank, where 0 is the most extreme. */
  double value(int rank) {
    return sign * keys[rank] + 0.0;
  }

  /** How often the value at a rank occurs. */
  int count(int rank) {
    return counts[rank];
  }
}
