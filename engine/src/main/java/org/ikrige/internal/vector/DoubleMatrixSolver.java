package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleCholesky.COLUMN;
import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.START;

import org.ikrige.internal.backend.AssembledSystems;
import org.ikrige.internal.backend.MatrixSolver;

/**
 * Interleaves the caller's matrices into lanes, each scaled to a unit diagonal, and solves them.
 */
final class DoubleMatrixSolver implements MatrixSolver {
  private final int[] systems = new int[COUNT];
  private final double[] inversePivotSums = new double[START + COUNT];
  private double[] matrix = new double[0];
  private double[] side = new double[0];

  /** {@code [lane][row]}: one over the root of the diagonal. */
  private double[] scales = new double[0];

  @Override
  public void solve(AssembledSystems given) {
    int panels = (given.order + 3) / 4;
    matrix = DoubleRows.atLeast(matrix, DoubleCholesky.panel(panels));
    side = DoubleRows.atLeast(side, 4 * panels * COUNT);
    scales = DoubleRows.atLeast(scales, given.order * COUNT);
    int next = given.next(0);
    while (next >= 0) {
      // Spare lanes repeat the last system.
      for (int lane = 0; lane < COUNT; lane++) {
        systems[lane] = next >= 0 ? next : systems[lane - 1];
        next = given.next(systems[lane] + 1);
        loadMatrix(given, lane, 4 * panels);
      }
      DoubleCholesky.factor(matrix, panels, panels, inversePivotSums);
      for (int from = 0; from < given.length; from += given.order) {
        solveSide(given, panels, from);
      }
      for (int lane = 0; lane < COUNT; lane++) {
        boolean trusted = DoubleLanes.isTrusted(inversePivotSums[START + lane], given.order, 0);
        given.unsolved.set(systems[lane], !trusted);
      }
    }
  }

  private void loadMatrix(AssembledSystems given, int lane, int rows) {
    int order = given.order;
    var entries = given.entries;
    int own = lane * order;
    for (int row = 0; row < order; row++) {
      int at = DoubleCholesky.entry(row, 0) + lane;
      int from = (systems[lane] * order + row) * order;
      double scale = (double) (1 / Math.sqrt(entries[from + row]));
      scales[own + row] = scale;
      for (int column = 0; column <= row; column++) {
        matrix[at + column * COLUMN] =
            (double) (entries[from + column] * scale * scales[own + column]);
      }
    }
    for (int row = order; row < rows; row++) {
      for (int column = 0; column <= row; column++) {
        matrix[DoubleCholesky.entry(row, column) + lane] = column == row ? 1 : 0;
      }
    }
  }

  private void solveSide(AssembledSystems given, int panels, int from) {
    int order = given.order;
    for (int lane = 0; lane < COUNT; lane++) {
      int at = systems[lane] * given.length + from;
      for (int row = 0; row < 4 * panels; row++) {
        side[START + row * COUNT + lane] =
            row < order ? (double) (given.sides[at + row] * scales[lane * order + row]) : 0;
      }
    }
    DoubleCholesky.forward(matrix, panels, panels, side, START);
    DoubleCholesky.backward(matrix, panels, side, START);
    for (int lane = 0; lane < COUNT; lane++) {
      int at = systems[lane] * given.length + from;
      for (int row = 0; row < order; row++) {
        given.solutions[at + row] = side[START + row * COUNT + lane] * scales[lane * order + row];
      }
    }
  }
}
