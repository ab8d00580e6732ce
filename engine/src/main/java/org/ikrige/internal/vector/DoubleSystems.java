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
import org.jspecify.annotations.Nullable;

/**
 * Kriging in the lanes.
 *
 * <p>With {@code C = L L^T}, ordinary kriging keeps {@code u = L^-1 1}. The dual weights are then
 * {@code L^-T (y - m u)} with {@code y = L^-1 i} and the local mean {@code m = u.y / u.u}. The
 * primal weights of a target are {@code L^-T (y + u (1 - u.y) / u.u)} with {@code y = L^-1 c}.
 *
 * <p>Eliminating a shared core is a change of basis that leaves every such product as it is, so the
 * same formulas serve a set in a cluster, on rows that have been through the core's factor.
 */
final class DoubleSystems implements LaneSystems {

  private final Lanes lanes = new Lanes(COUNT);
  private final DoubleNeighbours neighbours;
  private final DoubleLookups lookups = new DoubleLookups(lanes);

  /** The equations of all of each lane's samples, and those of a set in a cluster. */
  private final DoubleEquations whole;

  private final DoubleEquations picked;
  private final double[] onesSquared = new double[START + COUNT];
  private final double[] factors = new double[START + COUNT];
  private final double[] traces = new double[START + COUNT];
  private final double[] extents = new double[START + COUNT];
  private DoubleEquations current;
  private int corePanels;

  /** {@code [side][lane]}: what is added to each product. */
  private double[] means = new double[0];

  /** Vectors that lie {@link #sideStep} and {@link #targetStep} apart. */
  private double[] products = new double[0];

  private int sideStep;
  private int targetStep;

  @SuppressWarnings("NullAway.Init") // Set at the start of every use.
  private Batch batch;

  private int width;

  DoubleSystems() {
    neighbours = new DoubleNeighbours(lanes);
    whole = new DoubleEquations(lanes);
    picked = new DoubleEquations(lanes);
    current = whole;
  }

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
    current = whole;
    corePanels = 0;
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
    whole.assemble(neighbours, batch);
    factorCurrent();
  }

  @Override
  public void eliminateCore(Batch batch, int corePanels) {
    load(batch);
    this.corePanels = corePanels;
    whole.assemble(neighbours, batch);
    DoubleCholesky.factor(whole.matrix, corePanels, whole.panels, whole.inversePivotSums);
    throughCore(whole.ones, 1);
    throughCore(whole.sides, width);
    current = picked;
  }

  private void throughCore(double[] rows, int count) {
    for (int i = 0; i < count; i++) {
      DoubleCholesky.forward(
          whole.matrix, corePanels, whole.panels, rows, START + i * whole.length);
    }
  }

  @Override
  public void factorPicks() {
    picked.pick(whole, corePanels, width);
    factorCurrent();
  }

  private void factorCurrent() {
    DoubleCholesky.factor(current.matrix, current.panels, current.panels, current.inversePivotSums);
    boolean suspect = false;
    for (int at = START; at < START + COUNT; at++) {
      traces[at] = current.inversePivotSums[at] + (corePanels > 0 ? whole.inversePivotSums[at] : 0);
      suspect |= ConditionLimits.needsProbe(traces[at], order(at - START));
    }
    if (suspect) {
      probe();
    }
    if (batch.problem.ordinary) {
      forward(current.ones, START);
      DoubleRows.dot(current.ones, START, current.ones, START, current.length, onesSquared, START);
    }
  }

  private void probe() {
    whole.loadSigns();
    if (corePanels > 0) {
      throughCore(whole.signs, 1);
      picked.pickRows(whole, whole.signs, 1, picked.signs);
    }
    forward(current.signs, START);
    DoubleRows.dot(current.signs, START, current.signs, START, current.length, factors, START);
    for (int at = START; at < START + COUNT; at++) {
      traces[at] = Math.max(traces[at], factors[at]);
    }
  }

  private void forward(double[] rows, int from) {
    DoubleCholesky.forward(
        current.matrix, current.panels, current.panels, rows, from + current.head);
  }

  @Override
  public boolean isTrusted(int lane) {
    int order = order(lane);
    double extent = extents[START + lane] / lanes.orders[lane];
    return DoubleLanes.isTrusted(
        traces[START + lane] - (current.length / COUNT - order), order, extent);
  }

  /** Returns the rows of a lane without its padding, each of which adds 1 to the trace. */
  private int order(int lane) {
    return corePanels > 0 ? 4 * corePanels + Long.bitCount(lanes.picks[lane]) : lanes.orders[lane];
  }

  @Override
  public void solveDual() {
    for (int side = 0; side < width; side++) {
      solve(current.sides, START + side * current.length, 0);
      for (int lane = 0; batch.problem.ordinary && lane < COUNT; lane++) {
        means[START + side * COUNT + lane] = -factors[START + lane];
      }
    }
  }

  /** Solves in place; in ordinary kriging, under the constraint that the result has this sum. */
  private void solve(double[] rows, int from, int sum) {
    forward(rows, from);
    if (batch.problem.ordinary) {
      DoubleRows.dot(current.ones, START, rows, from, current.length, factors, START);
      for (int at = START; at < START + COUNT; at++) {
        factors[at] = (sum - factors[at]) / onesSquared[at];
      }
      DoubleRows.addMultiple(current.ones, START, factors, START, rows, from, current.length);
    }
    DoubleCholesky.backward(current.matrix, current.panels, rows, from + current.head);
  }

  @Override
  public void readDual(int lane, DualSolution out) {
    int order = lanes.orders[lane];
    out.resize(order, width);
    for (int side = 0; side < width; side++) {
      out.means[side] = means[START + side * COUNT + lane];
      for (int i = 0; i < order; i++) {
        out.weights[side * order + i] = whole.sides[START + side * whole.length + i * COUNT + lane];
      }
    }
  }

  @Override
  public void solveWeights(Batch batch, @Nullable CovarianceTable covarianceTable) {
    if (covarianceTable == null) {
      loadPlaces(batch);
      whole.start(neighbours.rows, 0);
      neighbours.assemble(batch.group.models, whole.matrix);
      loadTargets(0, 1);
      neighbours.markCoincident(batch, 0, whole.targets);
    } else {
      this.batch = batch;
      Arrays.fill(extents, 0);
      whole.start((Lanes.largest(lanes.orders) + 3) & ~3, 0);
      lookups.assemble(batch, covarianceTable, whole);
    }
    whole.finish(batch);
    factorCurrent();
    solve(whole.targets, START, 1);
  }

  @Override
  public void readWeights(int lane, DualSolution out, int at) {
    var values = out.weights;
    for (int i = 0; i < lanes.orders[lane]; i++) {
      values[at + i] = whole.targets[START + i * COUNT + lane];
    }
  }

  @Override
  public void useDual(Batch batch, DualSolution dual) {
    load(batch);
    whole.clear(neighbours.rows, width);
    int order = lanes.orders[0];
    for (int side = 0; side < width; side++) {
      for (int lane = 0; lane < COUNT; lane++) {
        means[START + side * COUNT + lane] = (double) dual.means[side];
        int at = START + side * whole.length + lane;
        for (int i = 0; i < order; i++) {
          whole.sides[at + i * COUNT] = (double) dual.weights[side * order + i];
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
      if (batch.problem.samples.isCalibrated()) {
        neighbours.markCoincident(batch, done, whole.targets);
      }
      if (corePanels > 0) {
        throughCore(whole.targets, strip);
        picked.pickRows(whole, whole.targets, strip, picked.targets);
      }
      for (int t = 0; !dual && t < strip; t++) {
        solve(current.targets, START + t * current.length, 1);
      }
      multiply(strip);
      storeEstimates(done, dual);
    }
  }

  private void loadTargets(int done, int strip) {
    neighbours.loadTargets(batch, done);
    neighbours.toTargets(batch.group.models, strip, whole.targets);
  }

  /** Takes four products at a time along whichever of the sides and the targets there are more. */
  private void multiply(int strip) {
    int length = current.length;
    boolean alongTargets = strip == STRIP || strip >= width;
    double[] one = alongTargets ? current.sides : current.targets;
    double[] four = alongTargets ? current.targets : current.sides;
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
