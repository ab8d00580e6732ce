package org.ikrige.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ikrige.Grid;
import org.ikrige.Targets;
import org.ikrige.internal.backend.Tile;

class TilingTest {
  @Property(seed = "1", tries = 150)
  void tilesAreConsecutiveAndHoldTheirTargets(@ForAll long seed) {
    Random random = new Random(seed);
    int[] count = random.doubles(3, 0, 5).mapToInt(power -> (int) Math.pow(10, power)).toArray();
    Grid grid = Targets.grid(count, new double[] {1, 2, 3}, new double[] {0.5, 2, 3});
    Tiling tiling = new Tiling(grid, 1 + random.nextInt(60));
    Tile tile = new Tile(tiling.capacity, 1);
    long number = random.nextLong(tiling.count);
    tiling.load(number, tile);
    for (int position : new int[] {0, random.nextInt(tile.size()), tile.size() - 1}) {
      long target = tile.first() + position;
      assertThat(tile.places[3 * position]).isEqualTo(grid.x(target));
      assertThat(tile.places[3 * position + 1]).isEqualTo(grid.y(target));
      assertThat(tile.places[3 * position + 2]).isEqualTo(grid.z(target));
    }
    long end = tile.first() + tile.size();
    if (number + 1 < tiling.count) {
      tiling.load(number + 1, tile);
      assertThat(tile.first()).isEqualTo(end);
    }
    tiling.load(tiling.count - 1, tile);
    assertThat(tile.first() + tile.size()).isEqualTo(grid.size());
    assertThat(tiling.capacity).isLessThanOrEqualTo(1 << 17);
  }
}
