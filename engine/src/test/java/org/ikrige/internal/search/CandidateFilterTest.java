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
import org.ikrige.internal.backend.QuotaFilter;
import org.ikrige.internal.backend.SearchFilters;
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
    CandidateFilter real = VectorProvider.filters().candidates();
    boolean[] used = {false};
    CandidateFilter watched =
        (terms, candidates, offsets, targets, wanted, margin, surely, maybe) -> {
          used[0] = true;
          real.preselect(terms, candidates, offsets, targets, wanted, margin, surely, maybe);
        };
    assertThat(search(samples, search, grid, new SearchFilters(watched, null)))
        .isEqualTo(search(samples, search, grid, SearchFilters.NONE));
    Statistics.label("filter used")
        .collect(used[0])
        .coverage(cover -> cover.check(true).percentage(share -> share > 60));
  }

  @Property(seed = "2", tries = 60, shrinking = ShrinkingMode.OFF)
  void aFilterChangesNothingUnderLimitsForOctantsAndHoles(@ForAll long seed) {
    Random random = new Random(seed);
    // Coarse coordinates give ties, and samples on the planes between octants.
    double grain = random.nextInt(3) == 0 ? 0.25 : 1e-6;
    int holeCount = 3 + random.nextInt(40);
    int inHole = 5 + random.nextInt(40);
    double[][] axes = new double[3][holeCount * inHole];
    int[] holes = new int[holeCount * inHole];
    for (int hole = 0; hole < holeCount; hole++) {
      double[] collar = {random.nextDouble(30), random.nextDouble(30), random.nextDouble(5)};
      double[] step = {random.nextBoolean() ? 0 : random.nextDouble(-0.3, 0.3), 0, 0.5};
      for (int i = hole * inHole; i < (hole + 1) * inHole; i++) {
        holes[i] = hole;
        for (int axis = 0; axis < 3; axis++) {
          axes[axis][i] = Math.rint((collar[axis] + i % inHole * step[axis]) / grain) * grain;
        }
      }
    }
    Samples samples = Samples.of(axes[0], axes[1], axes[2], new double[holes.length]).holes(holes);
    double radius = Math.pow(10, random.nextDouble(0.8, 2));
    Search search =
        Search.within(Ellipsoid.of(radius, radius / 2, radius / 3).azimuth(40).dip(9))
            .atMost(21 + random.nextInt(40));
    int kinds = 1 + random.nextInt(3);
    search = (kinds & 1) == 0 ? search : search.perOctant(1 + random.nextInt(20));
    search = (kinds & 2) == 0 ? search : search.perHole(1 + random.nextInt(20));
    Grid grid =
        Targets.grid(
            new int[] {60, 50, 1 + random.nextInt(20)},
            new double[] {-2, 1, 3},
            new double[] {0.5, 0.5, 0.25});
    QuotaFilter real = VectorProvider.filters().quotas();
    int[] targets = {0, 0};
    QuotaFilter watched =
        (cell, taken) -> {
          long doubtful = real.preselect(cell, taken);
          targets[0] += cell.targetCount;
          targets[1] += Long.bitCount(doubtful);
          return doubtful;
        };
    assertThat(search(samples, search, grid, new SearchFilters(null, watched)))
        .isEqualTo(search(samples, search, grid, SearchFilters.NONE));
    Statistics.label("filter decided most")
        .collect(2 * targets[1] < targets[0])
        .coverage(cover -> cover.check(true).percentage(share -> share > 60));
  }

  private static List<Object> search(
      Samples samples, Search search, Grid grid, SearchFilters filters) {
    CodedSamples coded = IndicatorCoding.code(samples, List.of(), Indicators.thresholds(1));
    List<IndicatorGroup> groups = IndicatorGroup.split(coded, List.of(Variogram.nugget(1)));
    Tiling tiling = new Tiling(grid, 1);
    Tile tile = new Tile(tiling.capacity, 1);
    var searches =
        new SearchPlan(coded, groups, search, true)
            .searches(grid, new TileCells(tiling.capacity), filters);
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
