package org.ikrige.internal.vector;

import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.dense.Dual;

/** One kriging system in each lane, in buffers of one precision. Calls come in the order below. */
interface LaneSystems {
  int lanes();

  /** Empties the lanes, and sizes them for systems of up to an order. */
  void start(Batch batch, int order);

  /** Puts a system in a lane. Every lane needs one. */
  void load(int lane, int set, int model);

  /** Assembles and factors all lanes. */
  void factor();

  /** Returns whether a lane's factor is accurate enough to use. */
  boolean isTrusted(int lane);

  /** Solves for the dual weights, after which each target costs only a dot product. */
  void solveDual();

  /** Reads a lane's result from {@link #solveDual}. */
  void readDual(int lane, Dual out);

  /** Stands in for {@link #factor} and {@link #solveDual}, with weights solved elsewhere. */
  void useDual(Dual dual);

  /**
   * Estimates {@code counts[lane]} of the batch's targets from {@code starts[lane]}.
   *
   * @param dual whether the lanes hold dual weights; if not, each target solves for its own weights
   */
  void apply(int[] starts, int[] counts, boolean dual);
}
