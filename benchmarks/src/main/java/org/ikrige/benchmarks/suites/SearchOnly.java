package org.ikrige.benchmarks.suites;

import java.util.List;
import java.util.function.LongSupplier;
import org.ikrige.Grid;
import org.ikrige.Indicators;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.Tile;
import org.ikrige.internal.run.Tiling;
import org.ikrige.internal.samples.CodedSamples;
import org.ikrige.internal.samples.IndicatorCoding;
import org.ikrige.internal.search.NeighbourFinder;
import org.ikrige.internal.search.NeighbourhoodSink;
import org.ikrige.internal.search.SearchPlan;
import org.ikrige.internal.search.TileCells;
import org.ikrige.internal.vector.VectorProvider;

/** The engine's tiles and search on one thread, with the neighbours counted instead of solved. */
final class SearchOnly implements NeighbourhoodSink, LongSupplier {
  /** The size of {@link #blocks}. */
  static final int TARGETS = 128 * 128 * 16;

  private final Targets targets;
  private final Tiling tiling;
  private final Tile tile;
  private final SearchPlan plan;
  private final IndicatorGroup group;
  private int current;
  private long neighbours;

  SearchOnly(Samples samples, Search search, Targets targets) {
    this.targets = targets;
    CodedSamples coded = IndicatorCoding.code(samples, List.of(), Indicators.thresholds(1));
    List<IndicatorGroup> groups = IndicatorGroup.split(coded, List.of(Variogram.nugget(1)));
    group = groups.get(0);
    plan = new SearchPlan(coded, groups, search, true);
    tiling = new Tiling(targets, 9);
    tile = new Tile(tiling.capacity, 1);
  }

  /** A block model of 1920 by 1920 by 120, whose corner lies at x and y. */
  static Grid blocks(double x, double y) {
    return Targets.grid(
        new int[] {128, 128, 16}, new double[] {x, y, 90}, new double[] {15, 15, 7.5});
  }

  @Override
  public long getAsLong() {
    neighbours = 0;
    SearchPlan.Searches searches =
        plan.searches(targets, new TileCells(tiling.capacity), VectorProvider.filters());
    NeighbourFinder finder = searches.neighbours(group, this);
    for (long number = 0; number < tiling.count; number++) {
      tiling.load(number, tile);
      searches.arrange(tile, targets instanceof Grid);
      finder.find(tile.first(), tile.places);
    }
    return neighbours;
  }

  @Override
  public void set(int[] ids, int count) {
    current = count;
  }

  @Override
  public void target(int position, int onSample) {
    neighbours += current;
  }

  @Override
  public void pause() {}
}
