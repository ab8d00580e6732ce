package org.ikrige.internal.dense;

import java.util.Arrays;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.Problem;

/** Leaves samples out of simple or ordinary kriging, for the indicators that share one model. */
public final class KrigingLeaveOut implements LeaveOutSolver {
  private final Batch batch;
  private final Problem problem;
  private final int model;
  private final int order;
  private final SystemStack stack;
  private final SystemInverse inverse;
  private final Covariances covariances = new Covariances();
  private final double[] toTarget;

  public KrigingLeaveOut(Batch batch, int model, DenseProvider provider) {
    this.batch = batch;
    this.model = model;
    problem = batch.problem;
    order = batch.order(0);
    stack = new SystemStack(provider);
    inverse = new SystemInverse(stack, provider.algebra());
    toTarget = new double[order];
  }

  @Override
  public boolean invert() {
    stack.start(1, order, batch.group.width, problem.ordinary ? 1 : 0);
    covariances.load(batch, 0, model);
    covariances.matrix(stack.matrices, 0, order);
    int stride = problem.samples.indicatorCount;
    for (int side = 0; side < batch.group.width; side++) {
      int indicator = batch.group.indicator(model, side);
      for (int i = 0; i < order; i++) {
        stack.sides[stack.side(0, side) + i] =
            problem.samples.indicators[batch.ids[i] * stride + indicator]
                - problem.knownMean(indicator);
      }
    }
    if (problem.ordinary) {
      Arrays.fill(stack.sides, stack.constraint(0, 0), stack.constraint(0, 1), 1);
    }
    return inverse.invert(batch.runningCheck);
  }

  @Override
  public boolean leaveOut(int[] members) {
    return inverse.leaveOut(members, batch.runningCheck);
  }

  @Override
  public void apply() {
    for (int t = 0; t < batch.targetCount(0); t++) {
      batch.checkRunning();
      int position = batch.targets[t];
      covariances.toTarget(batch.tile, position, toTarget, 0);
      for (int side = 0; side < batch.group.width; side++) {
        int indicator = batch.group.indicator(model, side);
        double mean =
            problem.ordinary
                ? stack.multipliers[stack.multiplier(0, side)]
                : problem.knownMean(indicator);
        batch.tile.columns[indicator][position] =
            mean + PlainAlgebra.dot(stack.solutions, stack.side(0, side), toTarget, 0, order);
      }
    }
  }
}
