package org.ikrige.internal.simulation;

import java.util.List;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Provider;
import org.ikrige.internal.backend.WeightSolver;
import org.ikrige.internal.dense.StackWeightSolver;
import org.jspecify.annotations.Nullable;

/** The weights of full or median indicator kriging. */
final class KrigingWeights implements SegmentWeights {
  private final SimulationSetup setup;
  private final PathSegment segment;
  private final WeightSolver weightSolver;

  /** The most indicators of any domain, which is the stride of the arrays by position. */
  private final int size;

  /** {@code [indicator][class]}. */
  private final double[][] codes;

  /** By group, laid out as {@link WeightSolver#at} says. */
  private final double[][] weights;

  /** By indicator: its group's weights. */
  private final double[][] weightsOf;

  /**
   * {@code [position][indicator]}: where the weights of the nodes start, and all that is not
   * theirs.
   */
  private final int[] starts;

  private final double[] bases;

  /** The region of the last segment, and the table of each of its groups. */
  private @Nullable DomainRegion region;

  private List<NodeTable> tables = List.of();

  KrigingWeights(SimulationSetup setup, PathSegment segment, Provider provider) {
    this.setup = setup;
    this.segment = segment;
    WeightSolver given = provider.weightSolver();
    weightSolver = given != null ? given : new StackWeightSolver(provider);
    size = setup.domains.mostIndicators;
    codes = new double[size][setup.mostClasses];
    for (int k = 0; k < size; k++) {
      for (int own = 0; own < codes[k].length; own++) {
        codes[k][own] = setup.code(own, k);
      }
    }
    weights = new double[size][0];
    weightsOf = new double[size][];
    starts = new int[segment.capacity * size];
    bases = new double[segment.capacity * size];
  }

  @Override
  public void solve() {
    if (!segment.region.equals(region)) {
      region = segment.region;
      tables = setup.tables.of(DomainRegion.ellipsoid(region.domain.settings), region.groups);
    }
    for (IndicatorGroup group : segment.region.groups) {
      NodeTable table = tables.get(group.index);
      segment.gather(group, table.keys);
      int length = segment.points.size * group.models.count;
      if (weights[group.index].length < length) {
        weights[group.index] = new double[length];
      }
      weightSolver.solveWeights(segment.batch, table.covarianceTable, weights[group.index]);
      for (int i = 0; i < group.indicators.length; i++) {
        weightsOf[group.indicators[i]] = weights[group.index];
        for (int position = 0; position < segment.size; position++) {
          sumKnownTerms(
              position,
              group.indicators[i],
              WeightSolver.at(segment.batch, position, i / group.width));
        }
      }
    }
  }

  private void sumKnownTerms(int position, int k, int from) {
    Problem problem = segment.region.domain.problem;
    double[] own = weightsOf[k];
    double mean = problem.knownMean(k);
    double base = segment.batch.order(position) == 0 ? problem.global[k] : mean;
    int at = from + segment.counts[position];
    for (int i = 0; i < segment.sampleCounts[position]; i++) {
      int id = segment.samples[position * segment.mostSamples + i];
      base +=
          own[at++] * (problem.samples.indicators[id * problem.samples.indicatorCount + k] - mean);
    }
    for (int i = 0; setup.hasTrend() && i < segment.counts[position]; i++) {
      base -=
          own[from + i]
              * setup.trendOffset(
                  segment.region.domain, segment.neighbours[position * segment.mostNodes + i], k);
    }
    starts[position * size + k] = from;
    bases[position * size + k] = base;
  }

  @Override
  public void estimate(int position, int[] classes, double[] out) {
    Problem problem = segment.region.domain.problem;
    int count = segment.counts[position];
    for (int k = 0; k < out.length; k++) {
      int at = position * size + k;
      out[k] =
          bases[at] + sum(weightsOf[k], starts[at], codes[k], problem.knownMean(k), classes, count);
    }
  }

  private static double sum(
      double[] weights, int from, double[] codes, double mean, int[] classes, int count) {
    double sum = 0;
    for (int i = 0; i != count; i++) {
      sum += weights[from + i] * (codes[classes[i]] - mean);
    }
    return sum;
  }
}
