package org.ikrige.internal.backend;

/** What a back end holds for one estimator. It is thread-safe. */
public interface Session extends AutoCloseable {
  /** Returns a solver with buffers of its own, for one worker. */
  Solver newSolver();

  /** Returns the number of neighbourhoods worth collecting before a solve. */
  default int batchSize() {
    return 4096;
  }

  @Override
  default void close() {}
}
