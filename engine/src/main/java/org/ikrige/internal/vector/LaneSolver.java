package org.ikrige.internal.vector;

import org.ikrige.Form;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.DualSolution;
import org.ikrige.internal.backend.Solver;
import org.ikrige.internal.backend.SystemList;
import org.ikrige.internal.dense.DenseSolver;
import org.jspecify.annotations.Nullable;

/**
 * Assigns kriging systems to the SIMD lanes, and picks the cheapest way to apply each factor to its
 * targets.
 */
final class LaneSolver implements Solver {
  /** Copying a system to every lane costs about as much as this many rounds of targets. */
  private static final int ROUNDS_TO_SPREAD = 24;

  private final LaneSystems systems;
  private final Lanes lanes;

  private final @Nullable DenseSolver large;
  private final ClusterSolver clustered;
  private final SystemList alone = new SystemList();
  private final SystemList toSpread = new SystemList();
  private final DualSolution[] duals;

  /** Without a solver for large systems, those are handed back. */
  LaneSolver(LaneSystems systems, ClusterSystems inClusters, @Nullable DenseSolver large) {
    this.systems = systems;
    this.large = large;
    lanes = systems.lanes();

    clustered = new ClusterSolver(inClusters);
    duals = new DualSolution[lanes.count];
    for (int lane = 0; lane < lanes.count; lane++) {
      duals[lane] = new DualSolution();
    }
  }

  @Override
  public void solve(Batch batch, SystemList list, SystemList failed) {
    clustered.solve(batch, list, failed);
    alone.clear();
    for (int system = 0; system < list.size(); system++) {
      int set = list.set(system);
      // The system of all samples is solved once for the whole estimator.
      if (batch.order(set) > VectorProvider.LARGEST_LANE_ORDER || batch.isEverySample(set)) {
        solveLarge(batch, set, list.model(system), failed);
      } else if (!clustered.took(set)) {
        alone.add(set, list.model(system));
      }
    }
    for (int first = 0; first < alone.size(); first += lanes.count) {
      solveLanes(batch, first, Math.min(lanes.count, alone.size() - first), failed);
    }
  }

  private void solveLarge(Batch batch, int set, int model, SystemList failed) {
    if (large == null) {
      failed.add(set, model);
    } else if (batch.problem.strategy.forcesPrimal()) {
      large.solve(batch, set, model);
    } else {
      spread(batch, set, model, large.dual(batch, set, model));
    }
  }

  private void solveLanes(Batch batch, int first, int filled, SystemList failed) {
    batch.checkRunning();
    for (int lane = 0; lane < lanes.count; lane++) {
      int system = first + Math.min(lane, filled - 1);
      lanes.assign(batch, lane, alone.set(system), alone.model(system));
      lanes.targetCounts[lane] = lane < filled ? batch.targetCount(alone.set(system)) : 0;
    }
    systems.factor(batch);
    boolean dual = solveTrusted(batch, failed);
    int roundsIfSpread = 0;
    for (int targets : lanes.targetCounts) {
      roundsIfSpread += targets == 0 ? 0 : targets / lanes.count + ROUNDS_TO_SPREAD;
    }
    if (dual && roundsIfSpread < Lanes.largest(lanes.targetCounts)) {
      spreadEach(batch);
    } else {
      systems.apply(dual);
    }
  }

  /**
   * Hands back the lanes whose factors are unsound, and readies the others for their targets. The
   * dual form takes a solve for each indicator, and the primal form one for each target.
   *
   * @return whether the lanes now hold dual weights
   */
  private boolean solveTrusted(Batch batch, SystemList failed) {
    for (int lane = 0; lane < lanes.count; lane++) {
      if (lanes.targetCounts[lane] > 0 && !systems.isTrusted(lane)) {
        failed.add(lanes.sets[lane], lanes.models[lane]);
        lanes.targetCounts[lane] = 0;
      }
      lanes.firstTargets[lane] = batch.targetStart[lanes.sets[lane]];
      batch.solved += Math.min(1, lanes.targetCounts[lane]);
    }
    boolean manyTargets = Lanes.largest(lanes.targetCounts) >= batch.group.width;
    Form form = batch.problem.strategy.form();
    boolean dual = form == Form.AUTO ? manyTargets : form == Form.DUAL;
    if (dual) {
      systems.solveDual();
    }
    return dual;
  }

  private void spreadEach(Batch batch) {
    toSpread.clear();
    for (int lane = 0; lane < lanes.count; lane++) {
      if (lanes.targetCounts[lane] > 0) {
        systems.readDual(lane, duals[toSpread.size()]);
        toSpread.add(lanes.sets[lane], lanes.models[lane]);
      }
    }
    for (int i = 0; i < toSpread.size(); i++) {
      spread(batch, toSpread.set(i), toSpread.model(i), duals[i]);
    }
  }

  /** Puts one solved system in every lane, and shares its targets among them. */
  private void spread(Batch batch, int set, int model, DualSolution dual) {
    long targets = batch.targetCount(set);
    for (int lane = 0; lane < lanes.count; lane++) {
      int before = (int) (targets * lane / lanes.count);
      lanes.assign(batch, lane, set, model);
      lanes.firstTargets[lane] = batch.targetStart[set] + before;
      lanes.targetCounts[lane] = (int) (targets * (lane + 1) / lanes.count) - before;
    }
    systems.useDual(batch, dual);
    systems.apply(true);
  }
}
