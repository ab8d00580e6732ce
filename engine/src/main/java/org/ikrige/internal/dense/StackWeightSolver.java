package org.ikrige.internal.dense;

import java.util.Arrays;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.CovarianceTable;
import org.ikrige.internal.backend.Provider;
import org.ikrige.internal.backend.SystemList;
import org.ikrige.internal.backend.WeightSolver;

/** Assembles systems in plain loops, and has any back end's matrix solver find their weights. */
public final class StackWeightSolver implements WeightSolver {
  private final Covariances covariances = new Covariances();
  private final SystemStack stack;
  private final SystemList all = new SystemList();

  public StackWeightSolver(Provider provider) {
    stack = new SystemStack(provider);
  }

  @Override
  public void solveWeights(Batch batch, CovarianceTable covarianceTable, double[] weights) {
    all.clear();
    for (int set = 0; set < batch.setCount; set++) {
      for (int model = 0; batch.order(set) > 0 && model < batch.group.models.count; model++) {
        all.add(set, model);
      }
    }
    solveWeights(batch, all, weights);
  }

  /** Solves only some of a batch's systems. */
  public void solveWeights(Batch batch, SystemList systems, double[] weights) {
    int order = 1;
    for (int system = 0; system < systems.size(); system++) {
      order = Math.max(order, batch.order(systems.set(system)));
    }
    for (int first = 0; first < systems.size(); first += stack.capacityFor(order)) {
      batch.checkRunning();
      int count = Math.min(stack.capacityFor(order), systems.size() - first);
      stack.start(count, order, 1, batch.problem.ordinary ? 1 : 0);
      for (int i = 0; i < count; i++) {
        assemble(batch, systems.set(first + i), systems.model(first + i), i, order);
      }
      stack.solve(batch);
      for (int i = 0; i < count; i++) {
        int set = systems.set(first + i);
        System.arraycopy(
            stack.solutions,
            stack.side(i, 0),
            weights,
            WeightSolver.at(batch, set, systems.model(first + i)),
            batch.order(set));
      }
    }
  }

  private void assemble(Batch batch, int set, int model, int system, int order) {
    covariances.load(batch, set, model);
    covariances.matrix(stack.matrices, stack.row(system, 0), order);
    covariances.toTarget(batch.tile, set, stack.sides, stack.side(system, 0));
    if (batch.problem.ordinary) {
      int from = stack.constraint(system, 0);
      Arrays.fill(stack.sides, from, from + batch.order(set), 1);
      stack.multipliers[stack.multiplier(system, 0)] = 1;
    }
  }
}
