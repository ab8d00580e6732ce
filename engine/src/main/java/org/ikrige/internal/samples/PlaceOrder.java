package org.ikrige.internal.samples;

/** Orders rows by x, then y, then z. The JDK has no sort of ints by a comparator. */
final class PlaceOrder {
  private PlaceOrder() {}

  /** A stable merge sort of row numbers, with coordinates as {@code [row][x, y, z]}. */
  static void sort(int[] rows, double[] places) {
    sort(rows.clone(), rows, 0, rows.length, places);
  }

  private static void sort(int[] source, int[] into, int from, int to, double[] places) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(into, source, from, middle, places);
    sort(into, source, middle, to, places);
    int left = from;
    int right = middle;
    for (int i = from; i < to; i++) {
      boolean takeLeft =
          right == to || (left < middle && compare(places, source[left], source[right]) <= 0);
      into[i] = takeLeft ? source[left++] : source[right++];
    }
  }

  static int compare(double[] places, int a, int b) {
    for (int axis = 0; axis < 3; axis++) {
      double first = places[3 * a + axis];
      double second = places[3 * b + axis];
      if (first != second) {
        return first < second ? -1 : 1;
      }
    }
    return 0;
  }
}
