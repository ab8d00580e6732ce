package org.ikrige;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ikrige.internal.distribution.Curve;
import org.ikrige.internal.distribution.EquallyLikelyValues;
import org.ikrige.internal.run.ResultChunk;

/**
 * Realizations in memory, and summaries across them. Its targets are the nodes, or blocks of them.
 * Immutable and thread-safe.
 */
public final class Ensemble {
  private final Indicators indicators;
  private final Grid nodes;
  private final Grid targets;
  private final List<Realization> realizations;
  private final Report report;

  /** The nodes of a block along x, y and z. */
  private final int[] block;

  Ensemble(
      Indicators indicators,
      Grid nodes,
      List<Realization> realizations,
      Report report,
      int[] block) {
    this.indicators = indicators;
    this.nodes = nodes;
    this.realizations = realizations;
    this.report = report;
    this.block = block;
    targets =
        block[0] == 1 && block[1] == 1 && block[2] == 1
            ? nodes
            : nodes.coarsened(Arrays.copyOf(block, nodes.dimensions()));
  }

  /** Returns the targets: the nodes, or the centres of the blocks. */
  public Grid grid() {
    return targets;
  }

  /** Returns the realizations, which are always those of the nodes. */
  public List<Realization> realizations() {
    return realizations;
  }

  /** Returns what the run did. */
  public Report report() {
    return report;
  }

  /**
   * Returns the same realizations with blocks as the targets, on the grid of {@link
   * Grid#coarsened}. A block's results come from those of its nodes that have a value.
   */
  public Ensemble inBlocks(int... nodesPerBlock) {
    Require.length(nodesPerBlock.length, nodes.dimensions(), "the list of nodes in a block");
    int[] sides = {1, 1, 1};
    System.arraycopy(nodesPerBlock, 0, sides, 0, nodesPerBlock.length);
    return new Ensemble(indicators, nodes, realizations, report, sides);
  }

  /**
   * Returns {@code [realization][target]} for some consecutive targets: a node's value, or the mean
   * of a block's, or NaN.
   */
  public double[][] values(long first, int size) {
    Require.that(
        targets == nodes || !indicators.isCategorical(),
        "categories have no mean; take their frequencies");
    Objects.checkFromIndexSize(first, size, targets.size());
    double[][] values = new double[realizations.size()][size];
    for (int target = 0; target < size; target++) {
      long[] own = members(first + target);
      for (int i = 0; i < values.length; i++) {
        double sum = 0;
        for (long node : own) {
          sum += realizations.get(i).value(node);
        }
        values[i][target] = sum / own.length;
      }
    }
    return values;
  }

  /**
   * Returns {@code [statistic][target]} for some consecutive targets, from their {@link #values} as
   * equally likely outcomes.
   */
  public double[][] summarise(long first, int size, List<Statistic> statistics) {
    Require.that(!indicators.isCategorical(), "statistics need thresholds, not categories");
    double[][] values = values(first, size);
    double[][] columns = new double[statistics.size()][size];
    EquallyLikelyValues outcomes = new EquallyLikelyValues(values.length);
    for (int target = 0; target < size; target++) {
      for (int i = 0; i < values.length; i++) {
        outcomes.values[i] = values[i][target];
      }
      Arrays.sort(outcomes.values);
      Curve curve = outcomes.curve();
      for (int i = 0; i < columns.length; i++) {
        columns[i][target] =
            Double.isNaN(values[0][target])
                ? Double.NaN
                : CurveStatistics.of(statistics.get(i), curve);
      }
    }
    return columns;
  }

  /**
   * Returns, for some consecutive targets, the share of their simulated nodes in each category or
   * at or below each threshold. The chunk stays valid, and serves {@link Classification}.
   */
  public Chunk frequencies(long first, int size) {
    Objects.checkFromIndexSize(first, size, targets.size());
    int count = indicators.size();
    double[][] columns = new double[count][size];
    long[] tally = new long[count + 1];
    for (int target = 0; target < size; target++) {
      long[] own = members(first + target);
      Arrays.fill(tally, 0);
      for (Realization realization : realizations) {
        for (long node : own) {
          tally[realization.classAt(node)]++;
        }
      }
      for (int k = 0; k < count; k++) {
        tally[k] += k == 0 || indicators.isCategorical() ? 0 : tally[k - 1];
        columns[k][target] = (double) tally[k] / own.length / realizations.size();
      }
    }
    return ResultChunk.of(columns, first);
  }

  /** Returns a target's nodes that have a value, as the same ones do in every realization. */
  private long[] members(long target) {
    long x = target % targets.count(0) * block[0];
    long y = target / targets.count(0) % targets.count(1) * block[1];
    long z = target / targets.count(0) / targets.count(1) * block[2];
    long[] found = new long[block[0] * block[1] * block[2]];
    int count = 0;
    for (int i = 0; i < found.length; i++) {
      long row = y + i / block[0] % block[1] + nodes.count(1) * (z + i / block[0] / block[1]);
      found[count] = x + i % block[0] + nodes.count(0) * row;
      count += realizations.get(0).classAt(found[count]) < 0 ? 0 : 1;
    }
    return count == found.length ? found : Arrays.copyOf(found, count);
  }
}
