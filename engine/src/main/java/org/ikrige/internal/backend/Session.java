package org.ikrige.internal.backend;

import java.util.List;

/** What a back end holds for one estimator. It is thread-safe. */
public interface Session extends AutoCloseable {
  /** Returns a solver with buffers of its own, which takes one worker's batches of every domain. */
  Solver newSolver();

  /** Returns SIMD help for one worker's searches. */
  default SearchFilters newFilters() {
    return SearchFilters.NONE;
  }

  /** Returns the number of neighbourhoods worth collecting before a solve. */
  default int batchSize() {
    return 4096;
  }

  /**
   * Returns one worker's solvers. With two, the worker fills a batch while a device solves another.
   */
  default List<Solver> newSolvers() {
    return List.of(newSolver());
  }

  @Override
  default void close() {}
}
