package org.ikrige;

/**
 * The probabilities of consecutive targets. The engine reuses a block's memory, so it is valid only
 * during the call that receives it. Only the engine implements this interface.
 */
public interface Block {
  /** Returns the position among all targets of this block's first. */
  long first();

  /** Returns the number of targets in this block. */
  int size();

  /**
   * Returns a probability, or NaN for every indicator of a target that is unestimated.
   *
   * @param target counted from the start of this block
   */
  double probability(int target, int indicator);

  /** Copies one indicator's {@link #size} probabilities into an array, from an offset. */
  void copyColumn(int indicator, double[] destination, int offset);
}
