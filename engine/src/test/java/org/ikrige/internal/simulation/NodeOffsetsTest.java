package org.ikrige.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.Targets;
import org.junit.jupiter.api.Test;

/** The table of steps to other nodes. */
class NodeOffsetsTest {
  @Test
  void aHugeEllipsoidKeepsTheNearestSteps() {
    Grid grid = Targets.grid(new int[] {300, 300, 100}, new double[3], new double[] {1, 1, 2});
    NodeOffsets offsets = new NodeOffsets(grid, Ellipsoid.sphere(1e9));
    assertThat(offsets.count).isBetween(NodeOffsets.MOST / 2, NodeOffsets.MOST);
    assertThat(Arrays.copyOf(offsets.delta, 8))
        .containsExactly(-300, -1, 1, 300, -301, -299, 299, 301);
  }

  @Test
  void theSurfaceCountsAsWithin() {
    Grid grid = Targets.grid(new int[] {50, 50}, new double[2], new double[] {0.1, 0.1});
    // Gauss's circle of radius 5 holds 81 points, with its centre.
    assertThat(new NodeOffsets(grid, Ellipsoid.sphere(0.5).azimuth(31)).count).isEqualTo(80);
  }

  @Property(seed = "1", tries = 40)
  void findsTheNearestNodesOfARangeOfRanksAndNoneBeyondAnEdge(@ForAll long seed) {
    Random random = new Random(seed);
    int[] counts = random.ints(3, 1, 14).toArray();
    Grid grid = Targets.grid(counts, new double[3], new double[] {1, 1, 1});
    NodeOffsets offsets = new NodeOffsets(grid, Ellipsoid.sphere(1 + random.nextInt(9)));
    int size = (int) grid.size();
    int[] ranks = random.ints(size, 0, size).toArray();
    int from = random.nextInt(size) / 4;
    int to = from + random.nextInt(size - from);
    int[] out = new int[23];
    for (int node : random.ints(20, 0, size).toArray()) {
      int[] expected =
          IntStream.range(0, offsets.count)
              .filter(i -> isWithin(grid.x(node) + offsets.x[i], counts[0]))
              .filter(i -> isWithin(grid.y(node) + offsets.y[i], counts[1]))
              .filter(i -> isWithin(grid.z(node) + offsets.z[i], counts[2]))
              .filter(
                  i ->
                      ranks[node + offsets.delta[i]] >= from && ranks[node + offsets.delta[i]] < to)
              .limit(Math.min(20, to - from))
              .toArray();
      int found = offsets.find(node, ranks, from, to, 20, out, 3);
      assertThat(Arrays.copyOfRange(out, 3, 3 + found)).containsExactly(expected);
    }
  }

  private static boolean isWithin(double index, int count) {
    return index >= 0 && index < count;
  }
}
