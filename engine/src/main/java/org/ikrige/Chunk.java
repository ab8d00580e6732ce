package org.ikrige;

/**
 * The probabilities of consecutive targets. The engine reuses a chunk's memory, so it is valid only
 * during the call that receives it. Only the engine implements this interface.
 */
public interface Chunk {
  /** Returns the position among all targets of this chunk's first. */
  long first();

  /** Returns the number of targets in this chunk. */
  int size();

  /**
   * Returns a probability, or NaN for every indicator of a target that is unestimated.
   *
   * @param target counted from the start of this chunk
   */
  double probability(int target, int indicator);

  /** Copies one indicator's {@link #size} probabilities into an array, from an offset. */
  void copyColumn(int indicator, double[] destination, int offset);
}
