package org.ikrige.internal.dense;

import org.ikrige.internal.backend.Session;

/** Solves one system at a time. */
public final class DenseSession implements Session {
  /** A matrix of this order takes 3.2 GB. */
  public static final int LARGEST_ORDER = 20_000;

  private final Algebra algebra;

  DenseSession(Algebra algebra) {
    this.algebra = algebra;
  }

  /** Refuses a neighbourhood that is too large to solve. */
  public static void checkOrder(int order) {
    if (order > LARGEST_ORDER) {
      throw new IllegalArgumentException(
          "a neighbourhood of "
              + order
              + " samples, times the indicators in cokriging, is above the limit of "
              + LARGEST_ORDER
              + "; search for fewer");
    }
  }

  @Override
  public DenseSolver newSolver() {
    return new DenseSolver(algebra);
  }
}
