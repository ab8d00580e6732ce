package org.ikrige.internal.cokriging;

import java.util.Arrays;
import org.ikrige.internal.math.RandomStreams;

/**
 * Caches covariances that are slow to compute by their lag, since the nodes of a grid have few
 * distinct lags.
 */
public final class CachedCovariances implements CrossCovariances {
  private static final int MOST_ENTRIES = 1 << 19;

  private final CrossCovariances covariances;
  private final int length;
  private final int mask;

  /** {@code [slot][x, y, z, then the covariances]}. */
  private final double[] slots;

  /** For the lags that were not in the cache: their positions, themselves and their covariances. */
  private int[] missing = new int[0];

  private double[] missingLags = new double[0];
  private double[] computed = new double[0];

  public CachedCovariances(CrossCovariances covariances, int size) {
    this.covariances = covariances;
    length = size * size;
    mask = Integer.highestOneBit(Math.max(1, MOST_ENTRIES / (length + 3))) - 1;
    slots = new double[(mask + 1) * (length + 3)];
    Arrays.fill(slots, Double.NaN);
  }

  @Override
  public void at(double[] lags, int count, double[] out) {
    if (missing.length < count) {
      missing = new int[count];
      missingLags = new double[3 * count];
      computed = new double[count * length];
    }
    int misses = 0;
    for (int lag = 0; lag < count; lag++) {
      int at = slotOf(lags, 3 * lag);
      if (slots[at] == lags[3 * lag]
          && slots[at + 1] == lags[3 * lag + 1]
          && slots[at + 2] == lags[3 * lag + 2]) {
        System.arraycopy(slots, at + 3, out, lag * length, length);
      } else {
        System.arraycopy(lags, 3 * lag, missingLags, 3 * misses, 3);
        missing[misses++] = lag;
      }
    }
    if (misses > 0) {
      covariances.at(missingLags, misses, computed);
    }
    for (int i = 0; i < misses; i++) {
      int at = slotOf(missingLags, 3 * i);
      System.arraycopy(missingLags, 3 * i, slots, at, 3);
      System.arraycopy(computed, i * length, slots, at + 3, length);
      System.arraycopy(computed, i * length, out, missing[i] * length, length);
    }
  }

  private int slotOf(double[] lags, int at) {
    long hash = 0;
    for (int axis = 0; axis < 3; axis++) {
      hash = RandomStreams.mix(hash + Double.doubleToRawLongBits(lags[at + axis]));
    }
    return ((int) hash & mask) * (length + 3);
  }
}
