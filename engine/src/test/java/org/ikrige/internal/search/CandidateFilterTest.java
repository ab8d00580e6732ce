package org.ikrige.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.Indicators;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.ikrige.internal.backend.CandidateFilter;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.Tile;
import org.ikrige.internal.run.Tiling;
import org.ikrige.internal.samples.CodedSamples;
import org.ikrige.internal.samples.IndicatorCoding;
import org.ikrige.internal.vector.VectorProvider;

class CandidateFilterTest {
  /** The same sets in the same order between the same pauses give the same bits of every result. */
  @Property(seed = "1", tries = 60, shrinking = ShrinkingMode.OFF)
  void aFilterChangesNothingThatTheSearchReports(@ForAll long seed) {
    Random random = new Random(seed);
    // Whole coordinates give ties, and targets that lie on samples.
    double grain = random.nextBoolean() ? 1 : 1e-6;
    int count = 50 + random.nextInt(4000);
    double[][] axes = new double[3][];
    Arrays.setAll(
        axes, a -> random.doubles(count, 0, 30).map(c -> Math.rint(c / grain) * grain).toArray());
    Samples samples = Samples.of(axes[0], axes[1], axes[2], new double[count]);
    double radius = Math.pow(10, random.nextDouble(0.7, 3));
    Ellipsoid reach =
        random.nextBoolean()
            ? Ellipsoid.sphere(radius)
            : Ellipsoid.of(radius, radius / 2).azimuth(40).dip(9);
    Search search = Search.within(reach).atMost(1 + random.nextInt(48));
    double step = Math.scalb(1, -random.nextInt(4));
    double start = random.nextInt(5) == 0 ? -200 : 2;
    Grid grid =
        Targets.grid(
            new int[] {90, 70, 1 + random.nextInt(6)},
            new double[] {start, 1, 9},
            new double[] {step, step, step});
    CandidateFilter real = VectorProvider.filter();
    boolean[] used = {false};
    CandidateFilter watched =
        (terms, candidates, offsets, targets, wanted, margin, surely, maybe) -> {
          used[0] = true;
          real.preselect(terms, candidates, offsets, targets, wanted, margin, surely, maybe);
        };
    assertThat(search(samples, search, grid, watched))
        .isEqualTo(search(samples, search, grid, null));
    Statistics.label("filter used")
        .collect(used[0])
        .coverage(cover -> cover.check(true).percentage(share -> share > 60));
  }

  private static List<Object> search(
      Samples samples, Search search, Grid grid, CandidateFilter filter) {
    CodedSamples coded = IndicatorCoding.code(samples, List.of(), Indicators.thresholds(1));
    List<IndicatorGroup> groups = IndicatorGroup.split(coded, List.of(Variogram.nugget(1)));
    Tiling tiling = new Tiling(grid, 1);
    Tile tile = new Tile(tiling.capacity, 1);
    var searches =
        new SearchPlan(coded, groups, search)
            .searches(grid, new TileCells(tiling.capacity), filter);
    Transcript transcript = new Transcript();
    NeighbourFinder finder = searches.neighbours(groups.get(0), transcript);
    for (long number = 0; number < Math.min(5, tiling.count); number++) {
      tiling.load(number, tile);
      searches.arrange(tile, true);
      finder.find(tile.first(), tile.places);
    }
    return transcript.entries;
  }

  private static final class Transcript implements NeighbourhoodSink {
    private final List<Object> entries = new ArrayList<>();
    private final Map<String, Set<String>> sets = new LinkedHashMap<>();
    private Set<String> current;

    @Override
    public void set(int[] ids, int count) {
      current =
          sets.computeIfAbsent(Arrays.toString(Arrays.copyOf(ids, count)), key -> new TreeSet<>());
    }

    @Override
    public void target(int position, int onSample) {
      assertThat(current.add(position + " on " + onSample)).isTrue();
    }

    @Override
    public void pause() {
      assertThat(sets.size()).isLessThanOrEqualTo(SETS_BETWEEN_PAUSES);
      entries.add(sets.toString());
      sets.clear();
    }
  }
}
