package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.START;

import java.util.BitSet;
import org.ikrige.internal.backend.MatrixSolver;

/**
 * Interleaves the caller's matrices into lanes, each scaled to a unit diagonal, and solves them.
 */
final class DoubleMatrixSolver implements MatrixSolver {
  private final MatrixSolver large;
  private final double[] health = new double[START + COUNT];
  private double[] matrix = new double[0];
  private double[] side = new double[0];

  /** {@code [lane][row]}: one over the root of the diagonal. */
  private double[] scales = new double[0];

  DoubleMatrixSolver(MatrixSolver large) {
    this.large = large;
  }

  @Override
  public void solve(
      int order, int count, double[] matrices, double[] sides, double[] solutions, BitSet failed) {
    if (order > VectorProvider.LARGEST_LANE_ORDER) {
      large.solve(order, count, matrices, sides, solutions, failed);
      return;
    }
    int panels = (order + 3) / 4;
    int length = sides.length / count;
    matrix = DoubleNeighbours.atLeast(matrix, DoubleCholesky.panel(panels));
    side = DoubleNeighbours.atLeast(side, 4 * panels * COUNT);
    scales = DoubleNeighbours.atLeast(scales, order * COUNT);
    for (int first = 0; first < count; first += COUNT) {
      int filled = Math.min(COUNT, count - first);
      for (int lane = 0; lane < COUNT; lane++) {
        int system = first + Math.min(lane, filled - 1);
        loadMatrix(lane, order, 4 * panels, matrices, system * order * order);
      }
      DoubleCholesky.factor(matrix, panels, health);
      for (int lane = 0; lane < filled; lane++) {
        failed.set(first + lane, !(health[START + lane] < DoubleLanes.LARGEST_INVERSE_PIVOTS));
      }
      for (int from = first * length; from < (first + 1) * length; from += order) {
        solveSide(order, filled, sides, solutions, from, length);
      }
    }
  }

  private void loadMatrix(int lane, int order, int rows, double[] matrices, int start) {
    int own = lane * order;
    for (int row = 0; row < rows; row++) {
      int at = DoubleCholesky.entry(row, 0) + lane;
      if (row < order) {
        double scale = 1 / Math.sqrt(matrices[start + row * order + row]);
        scales[own + row] = scale;
        for (int column = 0; column <= row; column++) {
          matrix[at + column * DoubleCholesky.COLUMN] =
              matrices[start + row * order + column] * scale * scales[own + column];
        }
      } else {
        for (int column = 0; column <= row; column++) {
          matrix[at + column * DoubleCholesky.COLUMN] = column == row ? 1 : 0;
        }
      }
    }
  }

  private void solveSide(
      int order, int filled, double[] sides, double[] solutions, int from, int stride) {
    int panels = (order + 3) / 4;
    for (int lane = 0; lane < COUNT; lane++) {
      for (int row = 0; row < 4 * panels; row++) {
        boolean real = lane < filled && row < order;
        side[START + row * COUNT + lane] =
            real ? sides[from + lane * stride + row] * scales[lane * order + row] : 0;
      }
    }
    DoubleCholesky.forward(matrix, panels, side, START);
    DoubleCholesky.backward(matrix, panels, side, START);
    for (int lane = 0; lane < filled; lane++) {
      for (int row = 0; row < order; row++) {
        solutions[from + lane * stride + row] =
            side[START + row * COUNT + lane] * scales[lane * order + row];
      }
    }
  }
}
