package org.ikrige.internal.dense;

/**
 * Linear algebra on one system at a time. A matrix is {@code [row][column]} with its lower triangle
 * filled, and right-hand sides are {@code [side][row]}. Implementations are thread-safe.
 */
public interface Algebra {
  Runnable UNSTOPPABLE = () -> {};

  /**
   * Replaces a matrix by its Cholesky factor. Returns false at a pivot that is not positive.
   *
   * @param checkRunning called now and then where that is possible; it throws to stop the work
   */
  boolean factor(double[] matrix, int order, Runnable checkRunning);

  /** Replaces right-hand sides by their solutions. */
  void solve(double[] factor, int order, double[] sides, int sideCount);

  /** Replaces a Cholesky factor by the lower triangle of its matrix's inverse. */
  void invert(double[] factor, int order, Runnable checkRunning);

  /** Replaces a symmetric matrix, filled on both sides, by its pivoted LU factors. */
  boolean factorLu(double[] matrix, int order, int[] pivots);

  /** Replaces right-hand sides by their solutions. */
  void solveLu(double[] factors, int order, int[] pivots, double[] sides, int sideCount);

  /** Sets {@code out[i][j]} to the dot product of {@code left[i]} and {@code right[j]}. */
  void multiply(double[] left, int rows, double[] right, int columns, int length, double[] out);

  /**
   * Replaces right-hand sides by the shortest least-squares solutions, and destroys the matrix,
   * which here is filled on both sides of its diagonal.
   */
  void leastSquares(double[] matrix, int order, double[] sides, int sideCount);
}
