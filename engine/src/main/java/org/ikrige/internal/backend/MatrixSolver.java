package org.ikrige.internal.backend;

import java.util.BitSet;

/** Solves positive definite systems that the caller assembled. It serves one thread. */
public interface MatrixSolver {
  /**
   * Solves each system, and marks in {@code failed} those whose factorization is not to be trusted.
   *
   * @param matrices {@code [system][row][column]}, of which the lower triangle is read
   * @param sides {@code [system][side][row]}
   * @param solutions laid out as {@code sides}
   */
  void solve(
      int order, int count, double[] matrices, double[] sides, double[] solutions, BitSet failed);
}
