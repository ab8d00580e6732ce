package org.ikrige.internal.simulation;

import java.util.Arrays;
import org.ikrige.internal.math.RandomStreams;

/** The order in which nodes are drawn: at random within each grid of each region. Immutable. */
final class RandomPath {
  static final int BYTES_FOR_A_NODE = 2 * Integer.BYTES;

  /** The node of each step. */
  final int[] nodes;

  /** The step of each node, or beyond all steps for one that is never a neighbour. */
  final int[] ranks;

  RandomPath(SimulationSetup setup, int realization) {
    long stream = setup.options.pathStream(realization);
    nodes = setup.sorted.clone();
    ranks = new int[setup.start.length];
    Arrays.fill(ranks, Integer.MAX_VALUE);
    for (DomainRegion region : setup.regions) {
      for (int run = 1; run + 1 < region.bounds.length; run++) {
        shuffle(stream, region.bounds[run], region.bounds[run + 1]);
      }
      // A sample that stays stands in for the node under it.
      for (int step = setup.options.moves() ? region.start() : region.firstDraw();
          step < region.end();
          step++) {
        ranks[nodes[step]] = step;
      }
    }
  }

  private void shuffle(long stream, int from, int to) {
    for (int step = from; step < to - 1; step++) {
      int other =
          step + Math.min(to - step - 1, (int) (RandomStreams.uniform(stream, step) * (to - step)));
      int node = nodes[other];
      nodes[other] = nodes[step];
      nodes[step] = node;
    }
  }
}
