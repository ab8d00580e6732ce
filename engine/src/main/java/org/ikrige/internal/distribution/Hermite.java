package org.ikrige.internal.distribution;

/**
 * Cells of the standard normal variable, and the mean of each normalised Hermite polynomial in
 * each.
 */
final class Hermite {
  static final int CELLS = 144;
  static final int HALF = CELLS / 2;
  static final int TERMS = 128;

  /** The probability below each cell, and then 1. */
  static final double[] EDGES = new double[CELLS + 1];

  static final double[] WEIGHTS = new double[CELLS];

  /**
   * {@code [degree - 1][cell]} for the lower half of the cells. In the upper half, a polynomial of
   * even degree mirrors these, and one of odd degree changes their sign too.
   */
  static final double[][] BY_TERM = new double[TERMS][HALF];

  /** The same as {@code [cell][degree / 2]} for the odd degrees, and for the even ones from 2. */
  static final double[][] ODD_BY_CELL = new double[HALF][TERMS / 2];

  static final double[][] EVEN_BY_CELL = new double[HALF][TERMS / 2];

  /** The first and the last cell run on to infinity. */
  private static final double STEP = 1 / 16.0;

  static {
    // With g the density, H(n - 1) g / sqrt(n) is the integral of H(n) g from y upward.
    double[][] above = new double[CELLS + 1][TERMS];
    for (int edge = 1; edge < CELLS; edge++) {
      double y = (edge - CELLS / 2.0) * STEP;
      double density = Math.exp(-y * y / 2) / Math.sqrt(2 * Math.PI);
      EDGES[edge] = 0.5 + density * oddSeries(y);
      double before = 0;
      double current = density;
      for (int n = 1; n <= TERMS; n++) {
        above[edge][n - 1] = current / Math.sqrt(n);
        double next = (y * current - Math.sqrt(n - 1) * before) / Math.sqrt(n);
        before = current;
        current = next;
      }
    }
    EDGES[CELLS] = 1;
    for (int cell = 0; cell < CELLS; cell++) {
      WEIGHTS[cell] = EDGES[cell + 1] - EDGES[cell];
      for (int term = 0; cell < HALF && term < TERMS; term++) {
        BY_TERM[term][cell] = (above[cell][term] - above[cell + 1][term]) / WEIGHTS[cell];
        (term % 2 == 0 ? ODD_BY_CELL : EVEN_BY_CELL)[cell][term / 2] = BY_TERM[term][cell];
      }
    }
  }

  private Hermite() {}

  /** {@code y + y^3 / 3 + y^5 / 15 + ...}, which times the density is the cdf less a half. */
  private static double oddSeries(double y) {
    double sum = 0;
    double term = y;
    for (int n = 3; sum + term != sum; n += 2) {
      sum += term;
      term *= y * y / n;
    }
    return sum;
  }
}
