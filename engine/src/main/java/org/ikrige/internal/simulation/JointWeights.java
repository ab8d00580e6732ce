package org.ikrige.internal.simulation;

import java.util.Arrays;
import java.util.Objects;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.dense.SystemStack;
import org.ikrige.internal.joint.Assembly;
import org.ikrige.internal.joint.Basis;
import org.ikrige.internal.joint.Coupling;
import org.ikrige.internal.joint.JointProblem;
import org.ikrige.internal.joint.RememberingKernel;
import org.ikrige.internal.run.Domain;

/**
 * The weights of cokriging, with a right-hand side for each indicator. It serves the domains that
 * have one model.
 */
final class JointWeights implements Weights {
  private final Field field;
  private final Segment segment;
  private final Batch batch;
  private final SystemStack stack;
  private final Assembly assembly;
  private final Basis basis;
  private final int size;
  private final int classCount;

  /** The independent indicators of each point in the batch. */
  private final int[][] rows;

  /** {@code [position][indicator]}: the estimate, but for the nodes' own indicators. */
  private final double[] bases;

  /** {@code [position][neighbour][class][indicator]}: what a node adds by drawing that class. */
  private final double[] effects;

  JointWeights(Field field, Segment segment, Domain domain, SystemStack stack) {
    Coupling coupling = Objects.requireNonNull(domain.joint).coupling;
    this.field = field;
    this.segment = segment;
    batch = segment.batch;
    basis = coupling.basis;
    size = coupling.size;
    classCount = domain.classCount();
    this.stack = stack;
    assembly = new Assembly(coupling, new RememberingKernel(coupling.newKernel(), size));
    rows = new int[segment.points.size][];
    bases = new double[segment.capacity * size];
    effects = new double[segment.capacity * segment.mostNodes * classCount * size];
  }

  @Override
  public void solve() {
    JointProblem joint = Objects.requireNonNull(segment.region.domain.joint);
    segment.gather(segment.region.groups.get(0), new int[0]);
    int order = 1;
    for (int position = 0; position < segment.size; position++) {
      int from = batch.idStart[position];
      int to = batch.idStart[position + 1];
      Arrays.fill(rows, from, to, basis.kept);
      for (int i = 0; i < segment.sampleCounts[position]; i++) {
        rows[from + i] = joint.rows[segment.samples[position * segment.mostSamples + i]];
      }
      order = Math.max(order, Assembly.order(rows, batch.ids, from, to));
    }
    for (int first = 0; first < segment.size; first += stack.room(order)) {
      batch.checkRunning();
      int count = Math.min(stack.room(order), segment.size - first);
      stack.start(count, order, size, batch.problem.ordinary ? basis.kept.length : 0);
      for (int system = 0; system < count; system++) {
        assemble(system, first + system);
      }
      stack.solve(batch);
      for (int system = 0; system < count; system++) {
        for (int k = 0; k < size; k++) {
          fold(joint.centre, first + system, k, stack.side(system, k));
        }
      }
    }
  }

  private void assemble(int system, int position) {
    double[] places = segment.points.places;
    int from = batch.idStart[position];
    int to = batch.idStart[position + 1];
    boolean ordinary = batch.problem.ordinary;
    assembly.fill(stack, system, places, rows, batch.ids, from, to, ordinary);
    int row = 0;
    for (int id = from; id < to; id++) {
      double[] block =
          assembly.between(
              places, 3 * id, batch.tile.places, 3 * position, batch.tile.liesOn(position) == id);
      for (int m : rows[id]) {
        for (int k = 0; k < size; k++) {
          stack.sides[stack.side(system, k) + row] = block[m * size + k];
        }
        row++;
      }
    }
    for (int k = 0; ordinary && k < size; k++) {
      System.arraycopy(
          basis.loadings[k], 0, stack.multipliers, stack.multiplier(system, k), basis.kept.length);
    }
  }

  private void fold(double[] centre, int position, int k, int from) {
    Problem problem = segment.region.domain.problem;
    double base = problem.ordinary ? centre[k] : problem.global[k];
    int at = from;
    for (int i = 0; i < segment.sampleCounts[position]; i++) {
      int id = segment.samples[position * segment.mostSamples + i];
      for (int m : rows[batch.idStart[position] + i]) {
        base += stack.solutions[at++] * (problem.samples.indicators[id * size + m] - centre[m]);
      }
    }
    for (int i = 0; i < segment.counts[position]; i++) {
      int neighbour = position * segment.mostNodes + i;
      for (int own = 0; own < classCount; own++) {
        double effect = 0;
        for (int c = 0; c < basis.kept.length; c++) {
          effect += stack.solutions[at + c] * field.code(own, basis.kept[c]);
        }
        effects[(neighbour * classCount + own) * size + k] = effect;
      }
      for (int m : basis.kept) {
        base -=
            stack.solutions[at++]
                * (centre[m]
                    + field.departure(segment.region.domain, segment.neighbours[neighbour], m));
      }
    }
    bases[position * size + k] = base;
  }

  @Override
  public void estimate(int position, int[] classes, double[] out) {
    System.arraycopy(bases, position * size, out, 0, size);
    for (int i = 0; i < segment.counts[position]; i++) {
      int at = ((position * segment.mostNodes + i) * classCount + classes[i]) * size;
      for (int k = 0; k < size; k++) {
        out[k] += effects[at + k];
      }
    }
  }
}
