package org.ikrige.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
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
}
