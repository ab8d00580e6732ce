package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.START;
import static org.ikrige.internal.vector.DoubleNeighbours.STRIP;
import static org.ikrige.internal.vector.DoubleNeighbours.atLeast;

import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.dense.Dual;

/**
 * Kriging in the lanes. A short system is padded with identity rows whose right-hand sides are 0.
 *
 * <p>With {@code C = L L^T}, ordinary kriging keeps {@code u = L^-1 1}. The dual weights are then
 * {@code L^-T (y - m u)} with {@code y = L^-1 i} and the local mean {@code m = u.y / u.u}. The
 * primal weights of a target are {@code L^-T (y + u (1 - u.y) / u.u)} with {@code y = L^-1 c}.
 */
final class DoubleSystems implements LaneSystems {
  private final Problem problem;
  private final DoubleNeighbours neighbours;
  private final int[] orders = new int[COUNT];
  private final int[] models = new int[COUNT];
  private final double[] health = new double[START + COUNT];
  private final double[] onesSquared = new double[START + COUNT];
  private final double[] factors = new double[START + COUNT];
  private double[] matrix = new double[0];
  private double[] ones = new double[0];

  /** {@code [side][row][lane]}: the indicators less their known means, or the dual weights. */
  private double[] sides = new double[0];

  /** {@code [side][lane]}. */
  private double[] means = new double[0];

  /** {@code [target][row][lane]}. */
  private double[] toTargets = new double[0];

  /** {@code [side][target][lane]}. */
  private double[] products = new double[0];

  @SuppressWarnings("NullAway.Init") // Set by start, which comes before any other call.
  private Batch batch;

  private int panels;
  private int length;
  private int width;

  DoubleSystems(Problem problem) {
    this.problem = problem;
    neighbours = new DoubleNeighbours(problem.samples);
  }

  @Override
  public int lanes() {
    return COUNT;
  }

  @Override
  public void start(Batch batch, int order) {
    this.batch = batch;
    panels = (order + 3) / 4;
    length = 4 * panels * COUNT;
    width = batch.group.width;
    neighbours.start(batch.group.models, 4 * panels);
    ones = atLeast(ones, length);
    sides = atLeast(sides, width * length);
    means = atLeast(means, width * COUNT);
    toTargets = atLeast(toTargets, STRIP * length);
    products = atLeast(products, width * STRIP * COUNT);
  }

  @Override
  public void load(int lane, int set, int model) {
    orders[lane] = batch.order(set);
    models[lane] = model;
    neighbours.load(lane, batch, set, model);
    for (int side = 0; side < width; side++) {
      loadSide(lane, set, side, batch.group.indicator(model, side));
    }
  }

  private void loadSide(int lane, int set, int side, int indicator) {
    var indicators = problem.samples.indicators;
    var mean = problem.knownMean(indicator);
    int stride = problem.samples.indicatorCount;
    int from = batch.idStart[set];
    int at = START + side * length + lane;
    for (int i = 0; i < orders[lane]; i++) {
      sides[at + i * COUNT] =
          (double) (indicators[batch.ids[from + i] * stride + indicator] - mean);
    }
    for (int i = orders[lane]; i < 4 * panels; i++) {
      sides[at + i * COUNT] = 0;
    }
    means[START + side * COUNT + lane] = (double) mean;
  }

  @Override
  public void factor() {
    matrix = atLeast(matrix, DoubleCholesky.panel(panels));
    neighbours.reduceSamples(batch.group.models);
    neighbours.assemble(batch.group.models, matrix);
    finishMatrix();
    DoubleCholesky.factor(matrix, panels, health);
    if (problem.ordinary) {
      DoubleCholesky.forward(matrix, panels, ones, START);
      DoubleRows.dot(ones, START, ones, START, length, onesSquared, START);
    }
  }

  private void finishMatrix() {
    for (int row = 0; row < 4 * panels; row++) {
      int diagonal = DoubleCholesky.entry(row, row);
      for (int lane = 0; lane < COUNT; lane++) {
        matrix[diagonal + lane] = 1;
        ones[START + row * COUNT + lane] = 1;
      }
    }
    for (int lane = 0; lane < COUNT; lane++) {
      for (int row = orders[lane]; row < 4 * panels; row++) {
        ones[START + row * COUNT + lane] = 0;
        for (int column = 0; column < row; column++) {
          matrix[DoubleCholesky.entry(row, column) + lane] = 0;
        }
      }
    }
  }

  @Override
  public boolean isTrusted(int lane) {
    return health[START + lane] < DoubleLanes.LARGEST_INVERSE_PIVOTS;
  }

  @Override
  public void solveDual() {
    for (int side = 0; side < width; side++) {
      solve(sides, START + side * length, 0);
      for (int lane = 0; problem.ordinary && lane < COUNT; lane++) {
        means[START + side * COUNT + lane] = -factors[START + lane];
      }
    }
  }

  /** Solves in place; in ordinary kriging, under the constraint that the result has this sum. */
  private void solve(double[] b, int from, int sum) {
    DoubleCholesky.forward(matrix, panels, b, from);
    if (problem.ordinary) {
      DoubleRows.dot(ones, START, b, from, length, factors, START);
      for (int at = START; at < START + COUNT; at++) {
        factors[at] = (sum - factors[at]) / onesSquared[at];
      }
      DoubleRows.addMultiple(ones, START, factors, START, b, from, length);
    }
    DoubleCholesky.backward(matrix, panels, b, from);
  }

  @Override
  public void readDual(int lane, Dual out) {
    int order = orders[lane];
    out.resize(order, width);
    for (int side = 0; side < width; side++) {
      out.means[side] = means[START + side * COUNT + lane];
      for (int i = 0; i < order; i++) {
        out.weights[side * order + i] = sides[START + side * length + i * COUNT + lane];
      }
    }
  }

  @Override
  public void useDual(Dual dual) {
    neighbours.reduceSamples(batch.group.models);
    int order = orders[0];
    for (int side = 0; side < width; side++) {
      for (int lane = 0; lane < COUNT; lane++) {
        means[START + side * COUNT + lane] = (double) dual.means[side];
        for (int i = 0; i < order; i++) {
          sides[START + side * length + i * COUNT + lane] = (double) dual.weights[side * order + i];
        }
      }
    }
  }

  @Override
  public void apply(int[] starts, int[] counts, boolean dual) {
    int rounds = 0;
    for (int count : counts) {
      rounds = Math.max(rounds, count);
    }
    for (int done = 0; done < rounds; done += STRIP) {
      batch.checkRunning();
      int strip = Math.min(STRIP, rounds - done);
      loadTargets(starts, counts, done);
      neighbours.toTargets(batch.group.models, strip, toTargets);
      for (int t = 0; t < strip; t++) {
        weigh(t, dual);
      }
      storeEstimates(starts, counts, done);
    }
  }

  /** A lane that has run out of targets computes on stale ones, and its results are dropped. */
  private void loadTargets(int[] starts, int[] counts, int done) {
    for (int lane = 0; lane < COUNT; lane++) {
      int own = Math.min(STRIP, counts[lane] - done);
      for (int t = 0; t < own; t++) {
        neighbours.loadTarget(lane, t, batch, batch.targets[starts[lane] + done + t]);
      }
    }
  }

  private void weigh(int target, boolean dual) {
    int row = START + target * length;
    if (!dual) {
      solve(toTargets, row, 1);
    }
    for (int side = 0; side < width; side++) {
      int product = START + (side * STRIP + target) * COUNT;
      DoubleRows.dot(toTargets, row, sides, START + side * length, length, products, product);
    }
  }

  private void storeEstimates(int[] starts, int[] counts, int done) {
    for (int lane = 0; lane < COUNT; lane++) {
      int own = Math.min(STRIP, counts[lane] - done);
      int first = starts[lane] + done;
      for (int side = 0; side < width; side++) {
        var column = batch.tile.columns[batch.group.indicator(models[lane], side)];
        double mean = means[START + side * COUNT + lane];
        for (int t = 0; t < own; t++) {
          column[batch.targets[first + t]] =
              mean + products[START + (side * STRIP + t) * COUNT + lane];
        }
      }
    }
  }
}
