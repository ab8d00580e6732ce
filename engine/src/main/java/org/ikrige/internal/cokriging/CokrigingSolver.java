package org.ikrige.internal.cokriging;

import java.util.Map;
import java.util.Objects;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.DualSolution;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Solver;
import org.ikrige.internal.backend.SystemList;
import org.ikrige.internal.dense.SystemStack;
import org.jspecify.annotations.Nullable;

/**
 * Cokriging in the dual form. One solve gives each neighbour a weight for each of its indicators,
 * and those weights serve every indicator of every target with that neighbourhood. It solves every
 * system itself, even a singular one.
 */
final class CokrigingSolver implements Solver {
  private final Map<Problem, CokrigingProblem> joints;
  private final SystemStack stack;
  private int[] waiting = new int[0];

  /** For the domain of the last batch. */
  private @Nullable CokrigingSystems current;

  CokrigingSolver(Map<Problem, CokrigingProblem> joints, SystemStack stack) {
    this.joints = joints;
    this.stack = stack;
  }

  @Override
  public void solve(Batch batch, SystemList list, SystemList failed) {
    Problem problem = batch.problem;
    CokrigingSystems systems = systemsOf(problem);
    waiting = waiting.length < list.size() ? new int[2 * list.size()] : waiting;
    int count = 0;
    int order = 1;
    for (int system = 0; system < list.size(); system++) {
      int set = list.set(system);
      if (batch.isEverySample(set) && problem.strategy.reuse()) {
        systems.apply(batch, set, problem.ofAllSamples(0, () -> solveAlone(systems, batch, set)));
        continue;
      }
      if (count >= stack.capacityFor(Math.max(order, systems.order(batch, set)))) {
        solveWaiting(systems, batch, count, order);
        count = 0;
        order = 1;
      }
      waiting[count++] = set;
      order = Math.max(order, systems.order(batch, set));
    }
    if (count > 0) {
      solveWaiting(systems, batch, count, order);
    }
  }

  private CokrigingSystems systemsOf(Problem problem) {
    if (current == null || !current.problem.equals(problem)) {
      current = new CokrigingSystems(problem, Objects.requireNonNull(joints.get(problem)), stack);
    }
    return current;
  }

  private DualSolution solveAlone(CokrigingSystems systems, Batch batch, int set) {
    systems.assemble(batch, new int[] {set}, 1, Math.max(1, systems.order(batch, set)));
    stack.solve(batch);
    stack.release();
    return systems.read(batch, 0, set).copy(batch.order(set), batch.problem.global.length);
  }

  private void solveWaiting(CokrigingSystems systems, Batch batch, int count, int order) {
    systems.assemble(batch, waiting, count, order);
    stack.solve(batch);
    for (int system = 0; system < count; system++) {
      systems.apply(batch, waiting[system], systems.read(batch, system, waiting[system]));
    }
  }
}
