package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleCholesky.COLUMN;
import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.START;
import static org.ikrige.internal.vector.DoubleRows.atLeast;

import java.util.Arrays;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.ConditionLimits;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.Problem;

/**
 * A matrix in each lane, with the rows that go with it. A short lane is padded with rows of the
 * identity whose right-hand sides are 0.
 *
 * <p>Rows may start with a head: entries whose part of the matrix has been eliminated down to the
 * identity. The matrix then holds only what comes after the head.
 */
final class DoubleEquations {
  /** The entries in the head and in a whole row, times the lanes. */
  int head;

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

  private void resize(int head, int panels, int width) {
    this.head = head;
    this.panels = panels;
    length = head + panels * COLUMN;
    ones = atLeast(ones, length);
    signs = atLeast(signs, length);
    sides = atLeast(sides, ((width + 3) & ~3) * length);
    targets = atLeast(targets, DoubleNeighbours.STRIP * length);
  }

  void assemble(DoubleNeighbours neighbours, Batch batch) {
    IndicatorGroup group = batch.group;
    start(neighbours.rows, group.width);
    neighbours.assemble(group.models, matrix);
    finish(batch);
    for (int lane = 0; lane < COUNT; lane++) {
      for (int side = 0; side < group.width; side++) {
        loadSide(batch.problem, lane, side, group.indicator(lanes.models[lane], side));
      }
    }
  }

  /** Makes room for some rows, with all right-hand sides 0. */
  void clear(int rows, int width) {
    resize(0, rows / 4, width);
    Arrays.fill(sides, START, START + width * length, 0);
  }

  /** Makes room for a matrix too, whose covariances the caller then fills in. */
  void start(int rows, int width) {
    clear(rows, width);
    matrix = atLeast(matrix, DoubleCholesky.panel(panels));
  }

  /** Sets the diagonal, the padding and the row of ones. */
  void finish(Batch batch) {
    Arrays.fill(ones, START, START + length, 1);
    for (int row = 0; row < 4 * panels; row++) {
      System.arraycopy(ones, START, matrix, DoubleCholesky.entry(row, row), COUNT);
    }
    for (int lane = 0; lane < COUNT; lane++) {
      pad(lane);
      if (batch.problem.samples.isCalibrated()) {
        loadVariances(batch.problem, lane, batch.group.indicator(lanes.models[lane], 0));
      }
    }
  }

  private void pad(int lane) {
    for (int row = lanes.orders[lane]; row < 4 * panels; row++) {
      ones[START + row * COUNT + lane] = 0;
      int start = DoubleCholesky.entry(row, 0) + lane;
      for (int column = 0; column < row; column++) {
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

  private void loadSide(Problem problem, int lane, int side, int indicator) {
    var indicators = problem.samples.indicators;
    var mean = problem.knownMean(indicator);
    int stride = problem.samples.indicatorCount;
    int from = lanes.firstIds[lane];
    int at = START + side * length + lane;
    for (int i = 0; i < lanes.orders[lane]; i++) {
      sides[at + i * COUNT] =
          (double) (indicators[lanes.ids[from + i] * stride + indicator] - mean);
    }
  }

  void loadSigns() {
    for (int at = 0; at < length; at += COUNT) {
      Arrays.fill(signs, START + at, START + at + COUNT, ConditionLimits.sign(at / COUNT));
    }
  }

  /**
   * Becomes the equations of each lane's picks: their block of what is left of a matrix whose core
   * has been eliminated, which is its Schur complement.
   */
  void pick(DoubleEquations whole, int corePanels, int width) {
    int most = 0;
    for (long picks : lanes.picks) {
      most = Math.max(most, Long.bitCount(picks));
    }
    resize(corePanels * COLUMN, (most + 3) / 4, width);
    matrix = atLeast(matrix, DoubleCholesky.panel(panels));
    Arrays.fill(matrix, START, DoubleCholesky.panel(panels), 0);
    int end;
    for (int lane = 0; lane < COUNT; lane = end) {
      end = lanes.endOfSamePicks(lane);
      pickMatrix(whole.matrix, 4 * corePanels, lanes.picks[lane], DoubleRows.run(lane, end));
    }
    pickRows(whole, whole.ones, 1, ones);
    pickRows(whole, whole.sides, width, sides);
  }

  private void pickMatrix(double[] from, int core, long picks, int run) {
    int row = 0;
    for (long bits = picks; bits != 0; bits &= bits - 1) {
      int source = DoubleCholesky.entry(core + Long.numberOfTrailingZeros(bits), core);
      long upToDiagonal = picks & (bits ^ (bits - 1));
      DoubleRows.addPicks(
          from, source, upToDiagonal, run, matrix, DoubleCholesky.entry(row++, 0), COLUMN);
    }
    for (; row < 4 * panels; row++) {
      DoubleRows.addPicks(DoubleRows.RUNS, run, 1, run, matrix, DoubleCholesky.entry(row, row), 0);
    }
  }

  /** Copies rows of the whole equations: the head as it is, then each lane's picks. */
  void pickRows(DoubleEquations whole, double[] from, int count, double[] to) {
    for (int i = 0; i < count; i++) {
      System.arraycopy(from, START + i * whole.length, to, START + i * length, head);
      Arrays.fill(to, START + i * length + head, START + (i + 1) * length, 0);
    }
    int end;
    for (int lane = 0; lane < COUNT; lane = end) {
      end = lanes.endOfSamePicks(lane);
      int run = DoubleRows.run(lane, end);
      for (int i = 0; i < count; i++) {
        int source = START + i * whole.length + head;
        DoubleRows.addPicks(
            from, source, lanes.picks[lane], run, to, START + i * length + head, COUNT);
      }
    }
  }
}
