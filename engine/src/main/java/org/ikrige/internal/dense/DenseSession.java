package org.ikrige.internal.dense;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Session;

/** Solves one system at a time, and keeps those of all samples for every worker and run. */
public final class DenseSession implements Session {
  /** A matrix of this order takes 3.2 GB. */
  public static final int LARGEST_ORDER = 20_000;

  final Problem problem;
  final Algebra algebra;

  /** By the first indicator that the system serves. */
  private final Map<Integer, Dual> ofAllSamples = new ConcurrentHashMap<>();

  public DenseSession(Problem problem, Algebra algebra) {
    this.problem = problem;
    this.algebra = algebra;
  }

  /** Refuses a neighbourhood that is too large to solve. */
  public static void checkOrder(int order) {
    if (order > LARGEST_ORDER) {
      throw new IllegalArgumentException(
          "a neighbourhood of "
              + order
              + " samples is above the limit of "
              + LARGEST_ORDER
              + "; search for fewer");
    }
  }

  @Override
  public DenseSolver newSolver() {
    return new DenseSolver(this);
  }

  /** One lock for all models, so that only one large matrix is in memory at a time. */
  Dual ofAllSamples(int indicator, Supplier<Dual> solve) {
    Dual known = ofAllSamples.get(indicator);
    if (known != null) {
      return known;
    }
    synchronized (this) {
      return ofAllSamples.computeIfAbsent(indicator, key -> solve.get());
    }
  }
}
