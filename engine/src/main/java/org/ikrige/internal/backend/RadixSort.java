package org.ikrige.internal.backend;

import java.util.Arrays;

/**
 * A stable sort of longs by some of their bits. On a few thousand short keys it beats the JDK's
 * quicksort, which also takes the JIT almost half a second to compile. It serves one thread.
 */
public final class RadixSort {
  private final int[] starts = new int[256];
  private long[] spare = new long[0];

  /** Sorts {@code keys[0, count)} by the bits {@code [lowBit, highBit)}, in whole bytes. */
  public void sort(long[] keys, int count, int lowBit, int highBit) {
    spare = spare.length < count ? new long[2 * count] : spare;
    for (int shift = lowBit; shift < highBit; shift += Byte.SIZE) {
      findStarts(keys, count, shift);
      distribute(keys, count, shift);
      System.arraycopy(spare, 0, keys, 0, count);
    }
  }

  private void findStarts(long[] keys, int count, int shift) {
    Arrays.fill(starts, 0);
    for (int i = 0; i < count; i++) {
      starts[(int) (keys[i] >>> shift) & 0xFF]++;
    }
    int start = 0;
    for (int digit = 0; digit < starts.length; digit++) {
      int size = starts[digit];
      starts[digit] = start;
      start += size;
    }
  }

  private void distribute(long[] keys, int count, int shift) {
    for (int i = 0; i < count; i++) {
      spare[starts[(int) (keys[i] >>> shift) & 0xFF]++] = keys[i];
    }
  }
}
