package org.ikrige.internal.backend;

import java.util.BitSet;

/** Linear systems of one order that the caller has assembled, and the array for their solutions. */
public final class AssembledSystems {
  public final int order;
  public final int count;

  /** The entries in all the right-hand sides of one system. */
  public final int length;

  /** {@code [system][row][column]}, of which the lower triangle is read. */
  public final double[] entries;

  /** {@code [system][side][row]}. */
  public final double[] sides;

  /** Laid out as {@link #sides}. */
  public final double[] solutions;

  /** The systems that single precision or a device left to the CPU in double. */
  public int redone;

  /** The systems still to solve. */
  public final BitSet unsolved = new BitSet();

  public AssembledSystems(int order, double[] entries, double[] sides, double[] solutions) {
    this(
        order,
        entries.length / (order * order),
        sides.length / (entries.length / (order * order)),
        entries,
        sides,
        solutions);
  }

  /** Takes arrays that may be longer than their systems need. */
  public AssembledSystems(
      int order, int count, int length, double[] entries, double[] sides, double[] solutions) {
    this.order = order;
    this.count = count;
    this.length = length;
    this.entries = entries;
    this.sides = sides;
    this.solutions = solutions;
    unsolved.set(0, count);
  }

  /** Returns the first unsolved system from this one on, or -1. */
  public int next(int system) {
    return unsolved.nextSetBit(system);
  }
}
