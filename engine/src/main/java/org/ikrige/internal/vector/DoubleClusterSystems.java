package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleCholesky.COLUMN;
import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.START;
import static org.ikrige.internal.vector.DoubleNeighbours.STRIP;
import static org.ikrige.internal.vector.DoubleRows.atLeast;

import java.util.Arrays;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.ConditionLimits;
import org.ikrige.internal.backend.SystemList;

/**
 * Kriging of the sets of {@link Clusters}, with no solve for weights.
 *
 * <p>An estimate needs only products {@code <a, b> = a' C^-1 b}. With the indicators i, a row of
 * ones u and a target's covariances c, it is {@code <c, i> + m (1 - <c, u>)}, where ordinary
 * kriging has the local mean {@code m = <u, i> / <u, u>}. So u and i are a border below the matrix,
 * and c lies below that. Eliminating the samples' columns leaves the negated products in the
 * border's.
 *
 * <p>The core's columns are eliminated once. A set then copies its own rows and the border out of
 * what is left, and eliminates the rest.
 */
final class DoubleClusterSystems implements ClusterSystems {
  /** The rows of the border. The first is zero, and the signs are for {@link ConditionLimits}. */
  private static final int ONES = 1;

  private static final int SIGNS = 2;
  private static final int FIRST_SIDE = 3;

  private final Lanes lanes = new Lanes(COUNT);
  private final DoubleNeighbours neighbours = new DoubleNeighbours(lanes);
  private final DoubleEquations whole = new DoubleEquations(lanes);
  private final DoublePicks picks = new DoublePicks();
  private final double[] inversePivotSums = new double[START + COUNT];
  private final double[] extents = new double[START + COUNT];

  /** A set's own rows with the border, and a target's row below them. */
  private double[] picked = new double[0];

  private double[] target = new double[0];

  /** {@code [side][lane]}: the local mean, or in simple kriging the known one. */
  private double[] means = new double[0];

  private int corePanels;
  private int borderPanels;

  @Override
  public Lanes lanes() {
    return lanes;
  }

  @Override
  public void solve(Batch batch, int corePanels, ClusterSteps steps, SystemList failed) {
    this.corePanels = corePanels;
    eliminateCore(batch);
    for (int step = 0; step != steps.count; step++) {
      factorPicks(steps, step);
      check(batch, steps, step, failed);
      findMeans(batch);
      for (int round = steps.firstRounds[step]; round != steps.firstRounds[step + 1]; round++) {
        if (round % STRIP == 0) {
          loadTargets(batch, steps, round);
        }
        estimate(batch, steps, round);
      }
    }
  }

  private void eliminateCore(Batch batch) {
    neighbours.load(batch);
    if (DoubleLanes.COARSE_PLACES) {
      neighbours.measureExtent(batch.group.models, extents);
    }
    borderPanels = (FIRST_SIDE + batch.group.width + 3) / 4;
    int panels = neighbours.rows / 4 + borderPanels;
    whole.start(neighbours.rows, 0, borderPanels + 1);
    picked = atLeast(picked, DoubleCholesky.panel(panels - corePanels));
    target = atLeast(target, panels * COLUMN);
    means = atLeast(means, batch.group.width * COUNT);

    neighbours.assemble(batch.group.models, 0, whole.matrix);
    whole.finish(batch);
    loadBorder(batch);
    DoubleCholesky.factor(whole.matrix, corePanels, panels, whole.inversePivotSums);
  }

  /** No set picks a row that pads a short lane, so there the border may hold anything finite. */
  private void loadBorder(Batch batch) {
    int border = neighbours.rows;
    int end = DoubleCholesky.panel(whole.panels + borderPanels);
    Arrays.fill(whole.matrix, DoubleCholesky.panel(whole.panels), end, 0);
    DoubleRows.fill(whole.matrix, DoubleCholesky.entry(border + ONES, 0), border, COLUMN, 1);
    whole.loadSigns(whole.matrix, DoubleCholesky.entry(border + SIGNS, 0), COLUMN);
    for (int side = 0; side != batch.group.width; side++) {
      whole.loadSide(
          batch, side, whole.matrix, DoubleCholesky.entry(border + FIRST_SIDE + side, 0), COLUMN);
    }
  }

  private void factorPicks(ClusterSteps steps, int step) {
    picks.choose(steps.picks, step * COUNT, 4 * corePanels, neighbours.rows, borderPanels);
    picks.copyMatrix(whole.matrix, picked);
    for (int lane = 0; lane != COUNT; lane++) {
      for (int row = Long.bitCount(steps.picks[step * COUNT + lane]);
          row != 4 * picks.panels;
          row++) {
        picked[DoubleCholesky.entry(row, row) + lane] = 1;
      }
    }
    DoubleCholesky.factor(picked, picks.panels, picks.panels + borderPanels, inversePivotSums);
  }

  /** Returns where lane 0 of the negated product of two rows of the border lies. */
  private int product(int row, int earlierRow) {
    return DoubleCholesky.entry(4 * picks.panels + row, 4 * picks.panels + earlierRow);
  }

  /** A lane that fails still writes its estimates, which the solver that takes over replaces. */
  private void check(Batch batch, ClusterSteps steps, int step, SystemList failed) {
    int probe = product(SIGNS, SIGNS);
    for (int lane = 0; lane != COUNT; lane++) {
      int set = steps.sets[step * COUNT + lane];
      if (set == ClusterSteps.IDLE) {
        continue;
      }
      int order = batch.order(set);
      int padding = 4 * (corePanels + picks.panels) - order;
      double trace =
          whole.inversePivotSums[START + lane] + inversePivotSums[START + lane] - padding;
      if (ConditionLimits.needsProbe(trace, order)) {
        trace = Math.max(trace, -picked[probe + lane]);
      }
      if (DoubleLanes.isTrusted(trace, order, extents[START + lane] / lanes.orders[lane])) {
        batch.solved++;
      } else {
        failed.add(set, lanes.models[lane]);
      }
    }
  }

  private void findMeans(Batch batch) {
    int ones = product(ONES, ONES);
    for (int side = 0; side != batch.group.width; side++) {
      int withOnes = product(FIRST_SIDE + side, ONES);
      for (int lane = 0; lane != COUNT; lane++) {
        means[START + side * COUNT + lane] =
            batch.problem.ordinary
                ? picked[withOnes + lane] / picked[ones + lane]
                : (double) batch.problem.knownMean(batch.group.indicator(lanes.models[lane], side));
      }
    }
  }

  /** Makes the targets of four rounds the panel after the border, and eliminates the core in it. */
  private void loadTargets(Batch batch, ClusterSteps steps, int firstRound) {
    int panels = whole.panels + borderPanels;
    int start = DoubleCholesky.panel(panels);
    int rounds = Math.min(STRIP, steps.firstRounds[steps.count] - firstRound);
    neighbours.loadTargets(batch, steps.targets, firstRound * COUNT, rounds);
    Arrays.fill(whole.matrix, start, start + 4 * panels * COLUMN, 0);
    neighbours.addTargets(batch, STRIP, whole.matrix, start, COUNT, COLUMN);
    DoubleCholesky.eliminateInNext(whole.matrix, corePanels, panels);
  }

  private void estimate(Batch batch, ClusterSteps steps, int round) {
    int row = neighbours.rows + 4 * borderPanels + round % STRIP;
    picks.copyRow(whole.matrix, DoubleCholesky.entry(row, 0), target);
    DoubleCholesky.forward(picked, picks.panels, picks.panels + borderPanels, target, START);
    for (int lane = 0; lane != COUNT; lane++) {
      int position = steps.targets[round * COUNT + lane];
      if (position != ClusterSteps.IDLE) {
        store(batch, lane, position);
      }
    }
  }

  private void store(Batch batch, int lane, int position) {
    int border = START + picks.panels * COLUMN + lane;
    double weightOfMean = batch.problem.ordinary ? 1 + target[border + ONES * COUNT] : 1;
    for (int side = 0; side != batch.group.width; side++) {
      batch.tile.columns[batch.group.indicator(lanes.models[lane], side)][position] =
          weightOfMean * means[START + side * COUNT + lane]
              - target[border + (FIRST_SIDE + side) * COUNT];
    }
  }
}
