package org.ikrige.internal.vector;

import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.CovarianceTable;
import org.ikrige.internal.backend.DualSolution;

/** One kriging system in each lane, in buffers of one precision. */
interface LaneSystems {
  /** Returns where the caller says what each lane holds. */
  Lanes lanes();

  /** Assembles and factors each lane's samples. */
  void factor(Batch batch);

  /** Returns whether a lane's factor is accurate enough to use. */
  boolean isTrusted(int lane);

  /** Solves for the dual weights, after which each target costs only a dot product. */
  void solveDual();

  /** Reads a lane's result from {@link #factor} and {@link #solveDual}. */
  void readDual(int lane, DualSolution out);

  /** Puts in every lane the weights of one system that was solved elsewhere. */
  void useDual(Batch batch, DualSolution dual);

  /**
   * Estimates each lane's targets.
   *
   * @param dual whether the lanes hold dual weights; if not, each target solves for its own weights
   */
  void apply(boolean dual);

  /**
   * Assembles, factors and solves for the weights of each lane's one target. The covariances of
   * nearby nodes come from the table.
   */
  void solveWeights(Batch batch, CovarianceTable covarianceTable);

  /** Reads a lane's result from {@link #solveWeights}. */
  void readWeights(int lane, DualSolution out, int at);
}
