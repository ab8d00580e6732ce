package org.ikrige;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GridTest {
  @Test
  void coordinatesAreTheDecimalsThatAUserWouldType() {
    Grid grid = Targets.grid(new int[] {30, 2}, new double[] {0.1, 7e6}, new double[] {0.1, 0.35});
    assertThat(grid.x(2)).isEqualTo(0.3);
    assertThat(grid.x(28)).isEqualTo(2.9);
    assertThat(grid.y(30)).isEqualTo(7000000.35);
    assertThat(grid.z(59)).isZero();
  }

  @Test
  void indexesRunPastTwoBillion() {
    Grid grid = Targets.grid(new int[] {3000, 2000, 1000}, new double[3], new double[] {1, 1, 1});
    long target = 999L * 6_000_000 + 1234 * 3000 + 17;
    assertThat(grid.size()).isEqualTo(6_000_000_000L);
    assertThat(new double[] {grid.x(target), grid.y(target), grid.z(target)})
        .containsExactly(17, 1234, 999);
  }
}
