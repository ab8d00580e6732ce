package org.ikrige.internal.cokriging;

import java.util.Arrays;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.DualSolution;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.dense.PlainAlgebra;
import org.ikrige.internal.dense.SystemStack;

/**
 * Writes one domain's cokriging systems into a stack, and turns their solutions into estimates. It
 * holds no large buffer of its own, and serves one thread.
 */
final class CokrigingSystems {
  final Problem problem;

  private final CokrigingProblem joint;
  private final SystemStack stack;
  private final CokrigingAssembly assembly;
  private final int size;

  /** The weights are {@code [sample][indicator]}, with 0 for an indicator that has no row. */
  private final DualSolution dual = new DualSolution();

  CokrigingSystems(Problem problem, CokrigingProblem joint, SystemStack stack) {
    this.problem = problem;
    this.joint = joint;
    this.stack = stack;
    assembly =
        new CokrigingAssembly(
            joint.cokrigingModel, joint.cokrigingModel.newCovariances(stack.correlations));
    size = joint.cokrigingModel.size;
  }

  int order(Batch batch, int set) {
    return CokrigingAssembly.order(
        joint.rows, batch.ids, batch.idStart[set], batch.idStart[set + 1]);
  }

  /** Fills the stack with the systems of some sets, padded to one order. */
  void assemble(Batch batch, int[] sets, int count, int order) {
    batch.checkRunning();
    stack.start(
        count, order, 1, problem.ordinary ? joint.cokrigingModel.independent.kept.length : 0);
    for (int system = 0; system < count; system++) {
      int from = batch.idStart[sets[system]];
      int to = batch.idStart[sets[system] + 1];
      assembly.fill(stack, system, batch, sets[system], joint.rows);
      int at = stack.side(system, 0);
      for (int i = from; i < to; i++) {
        for (int k : joint.rows[batch.ids[i]]) {
          stack.sides[at++] = problem.samples.indicators[batch.ids[i] * size + k] - joint.centre[k];
        }
      }
    }
  }

  /** In ordinary cokriging the multipliers are the local means, less the centre. */
  DualSolution read(Batch batch, int system, int set) {
    dual.resize(batch.order(set), size);
    Arrays.fill(dual.weights, 0, batch.order(set) * size, 0);
    int at = stack.side(system, 0);
    for (int i = 0; i < batch.order(set); i++) {
      for (int k : joint.rows[batch.ids[batch.idStart[set] + i]]) {
        dual.weights[i * size + k] = stack.solutions[at++];
      }
    }
    for (int k = 0; k < size; k++) {
      double[] loadings = joint.cokrigingModel.independent.loadings[k];
      dual.means[k] =
          problem.ordinary
              ? joint.centre[k]
                  + PlainAlgebra.dot(
                      loadings, 0, stack.multipliers, stack.multiplier(system, 0), loadings.length)
              : problem.global[k];
    }
    return dual;
  }

  void apply(Batch batch, int set, DualSolution solved) {
    int rows = batch.order(set) * size;
    int step = assembly.targetsAtOnce(batch, set);
    for (int from = batch.targetStart[set]; from < batch.targetStart[set + 1]; from += step) {
      batch.checkRunning();
      int to = Math.min(from + step, batch.targetStart[set + 1]);
      double[] blocks = assembly.toTargets(batch, set, from, to);
      for (int t = from; t < to; t++) {
        for (int k = 0; k < size; k++) {
          batch.tile.columns[k][batch.targets[t]] =
              solved.means[k]
                  + dotColumn(solved.weights, rows, blocks, (t - from) * rows * size + k);
        }
      }
    }
  }

  private double dotColumn(double[] weights, int rows, double[] blocks, int from) {
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      sum += weights[row] * blocks[from + row * size];
    }
    return sum;
  }
}
