package org.ikrige.internal.simulation;

import java.util.Arrays;
import java.util.Objects;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.cokriging.CachedCovariances;
import org.ikrige.internal.cokriging.CokrigingAssembly;
import org.ikrige.internal.cokriging.CokrigingModel;
import org.ikrige.internal.cokriging.CokrigingProblem;
import org.ikrige.internal.cokriging.IndependentIndicators;
import org.ikrige.internal.dense.SystemStack;
import org.ikrige.internal.run.Domain;

/**
 * The weights of cokriging, with a right-hand side for each indicator. It serves the domains that
 * have one model.
 */
final class CokrigingWeights implements SegmentWeights {
  private final SimulationSetup setup;
  private final PathSegment segment;
  private final Batch batch;
  private final SystemStack stack;
  private final CokrigingAssembly assembly;
  private final IndependentIndicators independent;
  private final int size;
  private final int classCount;

  /** The independent indicators of each point in the batch. */
  private final int[][] rows;

  /** {@code [position][indicator]}: the estimate, but for the nodes' own indicators. */
  private final double[] bases;

  /** {@code [position][neighbour][class][indicator]}: what a node adds by drawing that class. */
  private final double[] effects;

  CokrigingWeights(SimulationSetup setup, PathSegment segment, Domain domain, SystemStack stack) {
    CokrigingModel cokrigingModel = Objects.requireNonNull(domain.joint).cokrigingModel;
    this.setup = setup;
    this.segment = segment;
    batch = segment.batch;
    independent = cokrigingModel.independent;
    size = cokrigingModel.size;
    classCount = domain.classCount();
    this.stack = stack;
    assembly =
        new CokrigingAssembly(
            cokrigingModel,
            new CachedCovariances(cokrigingModel.newCovariances(stack.correlations), size));
    rows = new int[segment.points.size][];
    bases = new double[segment.capacity * size];
    effects = new double[segment.capacity * segment.mostNodes * classCount * size];
  }

  @Override
  public void solve() {
    CokrigingProblem joint = Objects.requireNonNull(segment.region.domain.joint);
    segment.gather(segment.region.groups.get(0), new int[0]);
    int order = 1;
    for (int position = 0; position < segment.size; position++) {
      int from = batch.idStart[position];
      int to = batch.idStart[position + 1];
      Arrays.fill(rows, from, to, independent.kept);
      for (int i = 0; i < segment.sampleCounts[position]; i++) {
        rows[from + segment.counts[position] + i] =
            joint.rows[segment.samples[position * segment.mostSamples + i]];
      }
      order = Math.max(order, CokrigingAssembly.order(rows, batch.ids, from, to));
    }
    for (int first = 0; first < segment.size; first += stack.capacityFor(order)) {
      batch.checkRunning();
      int count = Math.min(stack.capacityFor(order), segment.size - first);
      stack.start(count, order, size, batch.problem.ordinary ? independent.kept.length : 0);
      for (int system = 0; system < count; system++) {
        assemble(system, first + system);
      }
      stack.solve(batch);
      for (int system = 0; system < count; system++) {
        for (int k = 0; k < size; k++) {
          sumKnownTerms(joint.centre, first + system, k, stack.side(system, k));
        }
      }
    }
  }

  private void assemble(int system, int position) {
    int from = batch.idStart[position];
    int to = batch.idStart[position + 1];
    boolean ordinary = batch.problem.ordinary;
    assembly.fill(stack, system, batch, position, rows);
    double[] blocks = assembly.toTargets(batch, position, position, position + 1);
    int row = 0;
    for (int id = from; id < to; id++) {
      for (int m : rows[id]) {
        for (int k = 0; k < size; k++) {
          stack.sides[stack.side(system, k) + row] = blocks[((id - from) * size + m) * size + k];
        }
        row++;
      }
    }
    for (int k = 0; ordinary && k < size; k++) {
      System.arraycopy(
          independent.loadings[k],
          0,
          stack.multipliers,
          stack.multiplier(system, k),
          independent.kept.length);
    }
  }

  private void sumKnownTerms(double[] centre, int position, int k, int from) {
    Problem problem = segment.region.domain.problem;
    double base = problem.ordinary ? centre[k] : problem.global[k];
    int at = from;
    for (int i = 0; i < segment.counts[position]; i++) {
      int neighbour = position * segment.mostNodes + i;
      for (int own = 0; own < classCount; own++) {
        double effect = 0;
        for (int c = 0; c < independent.kept.length; c++) {
          effect += stack.solutions[at + c] * setup.code(own, independent.kept[c]);
        }
        effects[(neighbour * classCount + own) * size + k] = effect;
      }
      for (int m : independent.kept) {
        base -=
            stack.solutions[at++]
                * (centre[m]
                    + setup.trendOffset(segment.region.domain, segment.neighbours[neighbour], m));
      }
    }
    for (int i = 0; i < segment.sampleCounts[position]; i++) {
      int id = segment.samples[position * segment.mostSamples + i];
      for (int m : rows[batch.idStart[position] + segment.counts[position] + i]) {
        base += stack.solutions[at++] * (problem.samples.indicators[id * size + m] - centre[m]);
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
