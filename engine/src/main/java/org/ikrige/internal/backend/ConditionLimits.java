package org.ikrige.internal.backend;

/**
 * Decides whether a matrix with a unit diagonal is conditioned well enough to trust its Cholesky
 * factor.
 *
 * <p>The measure is the trace of the inverse. The sum of the inverse pivots is a lower bound that
 * costs nothing, and it is close while the pivots are large. With smooth models the trace can be
 * far larger than moderate pivots suggest, so it is then also estimated as {@code s' C^-1 s} for
 * pseudo-random signs s.
 */
public final class ConditionLimits {
  /** Beyond this trace, about half of a double's digits are lost. */
  public static final double LARGEST_TRACE = 1e8;

  /**
   * The same in single precision, for each root of the order, since errors add up in squares. Set
   * by experiment.
   */
  public static final int LARGEST_SINGLE_TRACE = 70;

  /**
   * The squared extent at which the rounding of places to floats is as large as that of the sums.
   */
  public static final int EVEN_EXTENT = 16;

  public static final int SUSPECT_INVERSE_PIVOT = 8;

  private ConditionLimits() {}

  /** Returns whether the pivots alone leave the question open. */
  public static boolean needsProbe(double inversePivots, int order) {
    return inversePivots > SUSPECT_INVERSE_PIVOT * order;
  }

  /** Returns 1 or -1, in a fixed pattern that follows no spatial one. */
  public static int sign(int row) {
    int mixed = (row + 1) * 0x9E3779B9;
    return (Integer.bitCount(mixed * (mixed >>> 15)) & 1) * 2 - 1;
  }
}
