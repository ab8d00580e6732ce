package org.ikrige.internal.vector;

import org.ikrige.Precision;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.CovarianceTable;
import org.ikrige.internal.backend.DualSolution;
import org.ikrige.internal.backend.SystemList;
import org.ikrige.internal.backend.WeightSolver;
import org.ikrige.internal.dense.StackWeightSolver;

/**
 * Assigns a simulation's systems to the SIMD lanes, with those of one neighbourhood in adjacent
 * lanes.
 */
final class LaneWeightSolver implements WeightSolver {
  private final LaneSystems systems;
  private final Lanes lanes;
  private final StackWeightSolver rescuer;
  private final boolean single;
  private final SystemList listed = new SystemList();
  private final SystemList failed = new SystemList();

  /** Carries the array of weights through the kernels, which name only their own precision. */
  private final DualSolution solved = new DualSolution();

  /** The rescuer takes, in double precision, what is too large or too weak for the lanes. */
  LaneWeightSolver(LaneSystems systems, Precision precision, StackWeightSolver rescuer) {
    this.systems = systems;
    this.rescuer = rescuer;
    lanes = systems.lanes();
    single = precision == Precision.SINGLE;
  }

  @Override
  public void solveWeights(Batch batch, CovarianceTable covarianceTable, double[] weights) {
    failed.clear();
    solved.weights = weights;
    listed.clear();
    // A vector that holds one set alone is the quickest to fill, so the models left over come last.
    int models = batch.group.models.count;
    list(batch, 0, models - models % lanes.count);
    list(batch, models - models % lanes.count, models);
    for (int first = 0; first < listed.size(); first += lanes.count) {
      solveLanes(batch, covarianceTable, first);
    }
    batch.redone += single ? failed.size() : 0;
    rescuer.solveWeights(batch, failed, weights);
  }

  private void list(Batch batch, int firstModel, int endModel) {
    boolean suits = !single || batch.group.models.suitsSingle;
    for (int set = 0; set != batch.setCount; set++) {
      boolean fits = suits && batch.order(set) <= VectorProvider.LARGEST_LANE_ORDER;
      for (int model = firstModel; batch.order(set) > 0 && model != endModel; model++) {
        (fits ? listed : failed).add(set, model);
      }
    }
  }

  private void solveLanes(Batch batch, CovarianceTable covarianceTable, int first) {
    batch.checkRunning();
    int filled = Math.min(lanes.count, listed.size() - first);
    for (int lane = 0; lane < lanes.count; lane++) {
      int system = first + Math.min(lane, filled - 1);
      lanes.assign(batch, lane, listed.set(system), listed.model(system));
      lanes.firstTargets[lane] = listed.set(system);
      lanes.targetCounts[lane] = 1;
    }
    systems.solveWeights(batch, covarianceTable);
    for (int lane = 0; lane < filled; lane++) {
      if (systems.isTrusted(lane)) {
        systems.readWeights(
            lane, solved, WeightSolver.at(batch, lanes.sets[lane], lanes.models[lane]));
        batch.solved++;
      } else {
        failed.add(lanes.sets[lane], lanes.models[lane]);
      }
    }
  }
}
