package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.START;
import static org.ikrige.internal.vector.DoubleNeighbours.STRIP;
import static org.ikrige.internal.vector.DoubleRows.atLeast;

import java.util.Arrays;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.ConditionLimits;
import org.ikrige.internal.backend.CovarianceTable;
import org.ikrige.internal.backend.DualSolution;

/**
 * Kriging in the lanes.
 *
 * <p>With {@code C = L L^T}, ordinary kriging keeps {@code u = L^-1 1}. The dual weights are then
 * {@code L^-T (y - m u)} with {@code y = L^-1 i} and the local mean {@code m = u.y / u.u}. The
 * primal weights of a target are {@code L^-T (y + u (1 - u.y) / u.u)} with {@code y = L^-1 c}.
 */
final class DoubleSystems implements LaneSystems {

  private final Lanes lanes = new Lanes(COUNT);
  private final DoubleNeighbours neighbours = new DoubleNeighbours(lanes);
  private final DoubleLookups lookups = new DoubleLookups(lanes);

  private final DoubleEquations equations = new DoubleEquations(lanes);
  private final int[] positions = new int[STRIP * COUNT];
  private final double[] onesSquared = new double[START + COUNT];
  private final double[] factors = new double[START + COUNT];
  private final double[] traces = new double[START + COUNT];
  private final double[] extents = new double[START + COUNT];

  /** {@code [side][lane]}: what is added to each product. */
  private double[] means = new double[0];

  /** Vectors that lie {@link #sideStep} and {@link #targetStep} apart. */
  private double[] products = new double[0];

  private int sideStep;
  private int targetStep;

  @SuppressWarnings("NullAway.Init") // Set at the start of every use.
  private Batch batch;

  private int width;

  @Override
  public Lanes lanes() {
    return lanes;
  }

  private void loadPlaces(Batch batch) {
    this.batch = batch;
    neighbours.load(batch);
    if (DoubleLanes.COARSE_PLACES) {
      neighbours.measureExtent(batch.group.models, extents);
    }
  }

  private void load(Batch batch) {
    width = batch.group.width;

    means = atLeast(means, width * COUNT);
    products = atLeast(products, (width + 3) * STRIP * COUNT);
    loadPlaces(batch);
    for (int at = 0; at < width * COUNT; at++) {
      int indicator = batch.group.indicator(lanes.models[at % COUNT], at / COUNT);
      means[START + at] = (double) batch.problem.knownMean(indicator);
    }
  }

  @Override
  public void factor(Batch batch) {
    load(batch);
    equations.start(neighbours.rows, width, 0);
    neighbours.assemble(batch.group.models, 0, equations.matrix);
    for (int side = 0; side != width; side++) {
      equations.loadSide(batch, side, equations.sides, START + side * equations.length, COUNT);
    }
    finishAndFactor();
  }

  private void finishAndFactor() {
    equations.finish(batch);
    DoubleCholesky.factor(
        equations.matrix, equations.panels, equations.panels, equations.inversePivotSums);
    boolean suspect = false;
    for (int at = START; at < START + COUNT; at++) {
      traces[at] = equations.inversePivotSums[at];
      suspect |= ConditionLimits.needsProbe(traces[at], lanes.orders[at - START]);
    }
    if (suspect) {
      probe();
    }
    if (batch.problem.ordinary) {
      forward(equations.ones, START);
      DoubleRows.dot(
          equations.ones, START, equations.ones, START, equations.length, onesSquared, START);
    }
  }

  private void probe() {
    equations.loadSigns(equations.signs, START, COUNT);
    forward(equations.signs, START);
    DoubleRows.dot(
        equations.signs, START, equations.signs, START, equations.length, factors, START);
    for (int at = START; at < START + COUNT; at++) {
      traces[at] = Math.max(traces[at], factors[at]);
    }
  }

  private void forward(double[] rows, int from) {
    DoubleCholesky.forward(equations.matrix, equations.panels, equations.panels, rows, from);
  }

  @Override
  public boolean isTrusted(int lane) {
    int order = lanes.orders[lane];
    double extent = extents[START + lane] / order;
    return DoubleLanes.isTrusted(
        traces[START + lane] - (equations.length / COUNT - order), order, extent);
  }

  @Override
  public void solveDual() {
    for (int side = 0; side < width; side++) {
      solve(equations.sides, START + side * equations.length, 0);
      for (int lane = 0; batch.problem.ordinary && lane < COUNT; lane++) {
        means[START + side * COUNT + lane] = -factors[START + lane];
      }
    }
  }

  /** Solves in place; in ordinary kriging, under the constraint that the result has this sum. */
  private void solve(double[] rows, int from, int sum) {
    forward(rows, from);
    if (batch.problem.ordinary) {
      DoubleRows.dot(equations.ones, START, rows, from, equations.length, factors, START);
      for (int at = START; at < START + COUNT; at++) {
        factors[at] = (sum - factors[at]) / onesSquared[at];
      }
      DoubleRows.addMultiple(equations.ones, START, factors, START, rows, from, equations.length);
    }
    DoubleCholesky.backward(equations.matrix, equations.panels, rows, from);
  }

  @Override
  public void readDual(int lane, DualSolution out) {
    int order = lanes.orders[lane];
    out.resize(order, width);
    for (int side = 0; side < width; side++) {
      out.means[side] = means[START + side * COUNT + lane];
      for (int i = 0; i < order; i++) {
        out.weights[side * order + i] =
            equations.sides[START + side * equations.length + i * COUNT + lane];
      }
    }
  }

  @Override
  public void solveWeights(Batch batch, CovarianceTable covarianceTable) {
    this.batch = batch;
    equations.start((Lanes.largest(lanes.orders) + 3) & ~3, 0, 0);
    int known = lookups.assemble(batch, covarianceTable, equations);
    if (known == equations.panels) {
      Arrays.fill(extents, 0);
    } else {
      loadPlaces(batch);
      neighbours.assemble(batch.group.models, known, equations.matrix);
      loadTargets(0, 1);
      neighbours.markCoincident(batch, equations.targets, START, equations.length, COUNT);
    }
    finishAndFactor();
    solve(equations.targets, START, 1);
  }

  @Override
  public void readWeights(int lane, DualSolution out, int at) {
    var values = out.weights;
    double[] solved = equations.targets;
    int order = lanes.orders[lane];
    for (int i = 0; i != order; i++) {
      values[at + i] = solved[START + i * COUNT + lane];
    }
  }

  @Override
  public void useDual(Batch batch, DualSolution dual) {
    load(batch);
    equations.clear(neighbours.rows, width);
    int order = lanes.orders[0];
    for (int side = 0; side < width; side++) {
      for (int lane = 0; lane < COUNT; lane++) {
        means[START + side * COUNT + lane] = (double) dual.means[side];
        int at = START + side * equations.length + lane;
        for (int i = 0; i < order; i++) {
          equations.sides[at + i * COUNT] = (double) dual.weights[side * order + i];
        }
      }
    }
  }

  @Override
  public void apply(boolean dual) {
    int rounds = Lanes.largest(lanes.targetCounts);
    for (int done = 0; done < rounds; done += STRIP) {
      batch.checkRunning();
      int strip = Math.min(STRIP, rounds - done);
      loadTargets(done, strip);
      for (int t = 0; !dual && t < strip; t++) {
        solve(equations.targets, START + t * equations.length, 1);
      }
      multiply(strip);
      storeEstimates(done, dual);
    }
  }

  private void loadTargets(int done, int strip) {
    for (int lane = 0; lane != COUNT; lane++) {
      int first = lanes.firstTargets[lane] + done;
      int own = lanes.targetCounts[lane] - done;
      for (int t = 0; t != STRIP; t++) {
        positions[t * COUNT + lane] = t < own ? batch.targets[first + t] : -1;
      }
    }
    neighbours.loadTargets(batch, positions, 0, strip);
    Arrays.fill(equations.targets, START, START + strip * equations.length, 0);
    neighbours.addTargets(batch, strip, equations.targets, START, equations.length, COUNT);
  }

  /** Takes four products at a time along whichever of the sides and the targets there are more. */
  private void multiply(int strip) {
    int length = equations.length;
    boolean alongTargets = strip == STRIP || strip >= width;
    double[] one = alongTargets ? equations.sides : equations.targets;
    double[] four = alongTargets ? equations.targets : equations.sides;
    int across = alongTargets ? STRIP : (width + 3) & ~3;
    sideStep = alongTargets ? across * COUNT : COUNT;
    targetStep = alongTargets ? COUNT : across * COUNT;
    for (int i = 0; i < (alongTargets ? width : strip); i++) {
      for (int j = 0; j < across; j += 4) {
        int at = START + (i * across + j) * COUNT;
        DoubleRows.dots(
            one, START + i * length, four, START + j * length, length, length, products, at);
      }
    }
  }

  private void storeEstimates(int done, boolean dual) {
    boolean hasMeans = dual || !batch.problem.ordinary;
    for (int lane = 0; lane < COUNT; lane++) {
      int own = Math.min(STRIP, lanes.targetCounts[lane] - done);
      if (own > 0) {
        storeLane(lane, lanes.firstTargets[lane] + done, own - 1, hasMeans);
      }
    }
  }

  /** A short strip writes its last target again, which is cheaper than a loop of unknown length. */
  private void storeLane(int lane, int first, int last, boolean hasMeans) {
    int second = Math.min(1, last);
    int third = Math.min(2, last);
    int p0 = batch.targets[first];
    int p1 = batch.targets[first + second];
    int p2 = batch.targets[first + third];
    int p3 = batch.targets[first + last];
    int indicators = lanes.models[lane] * width;
    for (int side = 0; side != width; side++) {
      var column = batch.tile.columns[batch.group.indicators[indicators + side]];
      double mean = hasMeans ? means[START + side * COUNT + lane] : 0;
      int at = START + side * sideStep + lane;
      column[p0] = mean + products[at];
      column[p1] = mean + products[at + second * targetStep];
      column[p2] = mean + products[at + third * targetStep];
      column[p3] = mean + products[at + last * targetStep];
    }
  }
}
