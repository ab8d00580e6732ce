package org.ikrige.internal.backend;

/** Solves positive definite systems that the caller assembled. It serves one thread. */
public interface MatrixSolver {
  /** Solves the unsolved systems, and leaves marked those whose factor is not to be trusted. */
  void solve(AssembledSystems matrices);
}
