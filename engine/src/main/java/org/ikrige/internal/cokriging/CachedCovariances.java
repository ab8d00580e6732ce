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

  public CachedCovariances(CrossCovariances covariances, int size) {
    this.covariances = covariances;
    length = size * size;
    mask = Integer.highestOneBit(Math.max(1, MOST_ENTRIES / (length + 3))) - 1;
    slots = new double[(mask + 1) * (length + 3)];
    Arrays.fill(slots, Double.NaN);
  }

  @Override
  public void at(double dx, double dy, double dz, boolean withNugget, double[] out) {
    if (withNugget) {
      covariances.at(dx, dy, dz, true, out);
      return;
    }
    long hash = RandomStreams.mix(Double.doubleToRawLongBits(dx));
    hash = RandomStreams.mix(hash + Double.doubleToRawLongBits(dy));
    int at = ((int) RandomStreams.mix(hash + Double.doubleToRawLongBits(dz)) & mask) * (length + 3);
    if (slots[at] == dx && slots[at + 1] == dy && slots[at + 2] == dz) {
      System.arraycopy(slots, at + 3, out, 0, length);
    } else {
      covariances.at(dx, dy, dz, false, out);
      slots[at] = dx;
      slots[at + 1] = dy;
      slots[at + 2] = dz;
      System.arraycopy(out, 0, slots, at + 3, length);
    }
  }
}
