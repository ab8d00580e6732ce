package org.ikrige.modelling.internal.samples;

import java.util.Arrays;
import org.ikrige.modelling.internal.numeric.Hashing;

/**
 * The cells of a regular grid that hold samples, numbered in the order in which the samples first
 * meet them. It is a hash table, so its cost does not depend on the extent of the grid.
 */
public final class OccupiedCells {
  /** Folds a cell's indexes into one key. Two cells share one by a chance of about 1 in 1e19. */
  private static final long HASH_MULTIPLIER = 0x9E3779B97F4A7C15L;

  private static final int FIRST_CAPACITY = 16;

  private long[] keys = new long[FIRST_CAPACITY];
  private int[] sizes = new int[FIRST_CAPACITY];

  /** Each slot holds a cell's number plus 1, or 0. At most half are taken. */
  private int[] slots = new int[2 * FIRST_CAPACITY];

  private int count;

  /**
   * Returns a key with one more index. It is linear, so the key of a step between cells can be
   * added to that of a cell.
   */
  public static long fold(long key, long index) {
    return key * HASH_MULTIPLIER + index;
  }

  /** Counts a sample in the cell with this key, and returns the cell's number. */
  public int add(long key) {
    if (count == keys.length) {
      grow();
    }
    int slot = slotOf(key);
    if (slots[slot] == 0) {
      keys[count] = key;
      slots[slot] = ++count;
    }
    int cell = slots[slot] - 1;
    sizes[cell]++;
    return cell;
  }

  /** Returns the number of the cell at a step from another, or -1 if it holds no sample. */
  public int neighbour(int cell, long step) {
    return slots[slotOf(keys[cell] + step)] - 1;
  }

  public int count() {
    return count;
  }

  /** Returns the samples in a cell. */
  public int size(int cell) {
    return sizes[cell];
  }

  private int slotOf(long key) {
    int mask = slots.length - 1;
    int slot = (int) Hashing.mix(key) & mask;
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    keys = Arrays.copyOf(keys, 2 * count);
    sizes = Arrays.copyOf(sizes, 2 * count);
    slots = new int[4 * count];
    for (int cell = 0; cell < count; cell++) {
      slots[slotOf(keys[cell])] = cell + 1;
    }
  }
}
