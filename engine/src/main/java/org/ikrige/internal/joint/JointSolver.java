package org.ikrige.internal.joint;

import java.util.Map;
import java.util.Objects;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.Dual;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Solver;
import org.ikrige.internal.backend.SystemList;
import org.ikrige.internal.dense.SystemStack;
import org.jspecify.annotations.Nullable;

/**
 * Cokriging in the dual form: one solve gives each neighbour a weight for each of its indicators,
 * and those serve every indicator of every target that shares the neighbourhood. It hands no system
 * back.
 */
final class JointSolver implements Solver {
  private final Map<Problem, JointProblem> joints;
  private final SystemStack stack;
  private int[] waiting = new int[0];

  /** For the domain of the last batch. */
  private @Nullable JointSystems current;

  JointSolver(Map<Problem, JointProblem> joints, SystemStack stack) {
    this.joints = joints;
    this.stack = stack;
  }

  @Override
  public void solve(Batch batch, SystemList list, SystemList failed) {
    Problem problem = batch.problem;
    JointSystems systems = systemsOf(problem);
    waiting = waiting.length < list.size() ? new int[2 * list.size()] : waiting;
    int count = 0;
    int order = 1;
    for (int system = 0; system < list.size(); system++) {
      int set = list.set(system);
      if (batch.isEverySample(set) && problem.strategy.reuse()) {
        systems.apply(batch, set, problem.ofAllSamples(0, () -> solveAlone(systems, batch, set)));
        continue;
      }
      if (count >= stack.room(Math.max(order, systems.order(batch, set)))) {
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

  private JointSystems systemsOf(Problem problem) {
    if (current == null || !current.problem.equals(problem)) {
      current = new JointSystems(problem, Objects.requireNonNull(joints.get(problem)), stack);
    }
    return current;
  }

  private Dual solveAlone(JointSystems systems, Batch batch, int set) {
    systems.assemble(batch, new int[] {set}, 1, Math.max(1, systems.order(batch, set)));
    stack.solve(batch);
    stack.release();
    return systems.read(batch, 0, set).copy(batch.order(set), batch.problem.global.length);
  }

  private void solveWaiting(JointSystems systems, Batch batch, int count, int order) {
    systems.assemble(batch, waiting, count, order);
    stack.solve(batch);
    for (int system = 0; system < count; system++) {
      systems.apply(batch, waiting[system], systems.read(batch, system, waiting[system]));
    }
  }
}
