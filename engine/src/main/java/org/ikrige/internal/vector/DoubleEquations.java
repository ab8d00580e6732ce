package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleCholesky.COLUMN;
import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.START;
import static org.ikrige.internal.vector.DoubleNeighbours.STRIP;
import static org.ikrige.internal.vector.DoubleRows.atLeast;

import java.util.Arrays;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.ConditionLimits;
import org.ikrige.internal.backend.Problem;

/**
 * A matrix in each lane, with the rows that go with it. A short lane is padded with rows of the
 * identity whose right-hand sides are 0.
 */
final class DoubleEquations {
  /** The entries in a row, times the lanes. */
  int length;

  int panels;
  double[] matrix = new double[0];

  /** A row of ones, for ordinary kriging's constraint. */
  double[] ones = new double[0];

  /** {@code [side][row][lane]}: the indicators less their known means, or the dual weights. */
  double[] sides = new double[0];

  /** {@code [target][row][lane]}: covariances, or the primal weights. */
  double[] targets = new double[0];

  /** A row of signs, for {@link ConditionLimits}. */
  double[] signs = new double[0];

  /** Each lane's sum of inverse pivots. */
  final double[] inversePivotSums = new double[START + COUNT];

  private final Lanes lanes;

  DoubleEquations(Lanes lanes) {
    this.lanes = lanes;
  }

  /** Makes room for some rows, with all right-hand sides 0. */
  void clear(int rows, int width) {
    panels = rows / 4;
    length = panels * COLUMN;
    ones = atLeast(ones, length);
    signs = atLeast(signs, length);
    sides = atLeast(sides, ((width + 3) & ~3) * length);
    targets = atLeast(targets, STRIP * length);
    Arrays.fill(sides, START, START + width * length, 0);
  }

  /**
   * Makes room for a matrix too, and for more panels below it. The caller fills in its covariances.
   */
  void start(int rows, int width, int morePanels) {
    clear(rows, width);
    matrix = atLeast(matrix, DoubleCholesky.panel(panels + morePanels));
  }

  /** Sets the diagonal, the padding and the row of ones. */
  void finish(Batch batch) {
    DoubleRows.fill(ones, START, 4 * panels, COUNT, 1);
    for (int row = 0; row != 4 * panels; row += 4) {
      DoubleRows.fill(matrix, DoubleCholesky.entry(row, row), 4, COLUMN + COUNT, 1);
    }
    for (int lane = 0; lane != COUNT; lane++) {
      if (lanes.orders[lane] < 4 * panels) {
        pad(lane);
      }
      if (batch.problem.samples.isCalibrated()) {
        loadVariances(batch.problem, lane, batch.group.indicator(lanes.models[lane], 0));
      }
    }
  }

  private void pad(int lane) {
    for (int row = lanes.orders[lane]; row != 4 * panels; row++) {
      ones[START + row * COUNT + lane] = 0;
      int start = DoubleCholesky.entry(row, 0) + lane;
      for (int column = 0; column != row; column++) {
        matrix[start + column * COLUMN] = 0;
      }
    }
  }

  private void loadVariances(Problem problem, int lane, int indicator) {
    for (int row = 0; row < lanes.orders[lane]; row++) {
      matrix[DoubleCholesky.entry(row, row) + lane] =
          (double) problem.samples.variance(lanes.ids[lanes.firstIds[lane] + row], indicator);
    }
  }

  /** Writes each lane's indicators less their known mean, {@code step} apart. */
  void loadSide(Batch batch, int side, double[] out, int to, int step) {
    var indicators = batch.problem.samples.indicators;
    int stride = batch.problem.samples.indicatorCount;
    int[] ids = lanes.ids;
    for (int lane = 0; lane != COUNT; lane++) {
      int indicator = batch.group.indicator(lanes.models[lane], side);
      var mean = batch.problem.knownMean(indicator);
      int end = lanes.firstIds[lane] + lanes.orders[lane];
      for (int i = lanes.firstIds[lane], at = to + lane; i != end; i++, at += step) {
        out[at] = (double) (indicators[ids[i] * stride + indicator] - mean);
      }
    }
  }

  /** Writes a row of signs, {@code step} apart. */
  void loadSigns(double[] out, int to, int step) {
    for (int row = 0; row != 4 * panels; row++) {
      DoubleRows.fill(out, to + row * step, 1, step, ConditionLimits.sign(row));
    }
  }
}
