package org.ikrige.internal.backend;

import java.util.Arrays;

/**
 * SIMD help for a search with limits per octant or per hole. For many targets at once, it finds the
 * samples that those limits admit, in single precision. It names the targets for which rounding
 * could matter, so a filter cannot change a result. It serves one thread.
 */
public interface QuotaFilter {
  /** The most targets and entries of a cell. */
  int TARGETS = 64;

  int ENTRIES = 1024;

  /** No squared distance from a target to an entry exceeds this. */
  double LARGEST_SQUARE = 1.9;

  /**
   * Takes each target's entries from the nearest on, and passes over those whose octant or hole is
   * full.
   *
   * @param taken receives {@code [entry / 32][TARGETS]}, with bit {@code entry % 32} set if taken
   * @return a bit for each target whose choice is in doubt
   */
  long preselect(Cell cell, int[] taken);

  /**
   * Some targets and their candidates. A sample has an entry for each octant that it can lie in.
   */
  final class Cell {
    /** {@code [axis][TARGETS]}. */
    public final float[] targets = new float[3 * TARGETS];

    public int targetCount;

    /** {@code [entry][axis]}. */
    public final float[] points = new float[3 * ENTRIES];

    /** By entry: a bit for each target that it is meant for. */
    public final long[] members = new long[ENTRIES];

    public int entryCount;
    public final Classes holes = new Classes();
    public final Classes octants = new Classes();
  }

  /** Groups of entries that each have one quota. Class 0 has none. */
  final class Classes {
    public int quota;
    public int count;

    /** By entry. */
    public final int[] classOf = new int[ENTRIES];

    /** After {@link #list}: class c has {@code entries[starts[c], starts[c + 1])}. */
    public final int[] starts = new int[ENTRIES + 3];

    public final int[] entries = new int[ENTRIES];

    public void list(int entryCount) {
      Arrays.fill(starts, 0, count + 2, 0);
      for (int entry = 0; entry < entryCount; entry++) {
        starts[classOf[entry] + 2]++;
      }
      for (int own = 0; own < count; own++) {
        starts[own + 2] += starts[own + 1];
      }
      for (int entry = 0; entry < entryCount; entry++) {
        entries[starts[classOf[entry] + 1]++] = entry;
      }
    }
  }
}
