package org.ikrige.internal.joint;

import java.util.Arrays;
import org.ikrige.internal.math.Chance;

/** Keeps a slow kernel's last values by lag, since the nodes of a grid meet at few lags. */
public final class RememberingKernel implements Kernel {
  private static final int MOST_ENTRIES = 1 << 19;

  private final Kernel kernel;
  private final int length;
  private final int mask;

  /** {@code [slot][x, y, z, then the covariances]}. */
  private final double[] slots;

  public RememberingKernel(Kernel kernel, int size) {
    this.kernel = kernel;
    length = size * size;
    mask = Integer.highestOneBit(Math.max(1, MOST_ENTRIES / (length + 3))) - 1;
    slots = new double[(mask + 1) * (length + 3)];
    Arrays.fill(slots, Double.NaN);
  }

  @Override
  public void at(double dx, double dy, double dz, boolean withNugget, double[] out) {
    if (withNugget) {
      kernel.at(dx, dy, dz, true, out);
      return;
    }
    long hash = Chance.mix(Double.doubleToRawLongBits(dx));
    hash = Chance.mix(hash + Double.doubleToRawLongBits(dy));
    int at = ((int) Chance.mix(hash + Double.doubleToRawLongBits(dz)) & mask) * (length + 3);
    if (slots[at] == dx && slots[at + 1] == dy && slots[at + 2] == dz) {
      System.arraycopy(slots, at + 3, out, 0, length);
    } else {
      kernel.at(dx, dy, dz, false, out);
      slots[at] = dx;
      slots[at + 1] = dy;
      slots[at + 2] = dz;
      System.arraycopy(out, 0, slots, at + 3, length);
    }
  }
}
