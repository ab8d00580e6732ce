package org.ikrige.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ikrige.Ellipsoid;
import org.ikrige.Search;
import org.ikrige.Targets;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.SearchFilters;
import org.ikrige.internal.backend.Tile;
import org.ikrige.internal.samples.CodedSamples;

/** The spatial indexes of one estimator, and the choice of search for each job. Thread-safe. */
public final class SearchPlan {

  private static final int RUNS_IN_ORDER = 32;
  private static final int FEWEST_PROBES = 16;
  private static final int MOST_PROBES = 1024;

  /** Keeps the probes from all missing the part of a large, sparse model that has samples. */
  private static final int TARGETS_FOR_A_PROBE = 4096;

  public final Search search;

  private final CodedSamples samples;
  private final boolean sharesCandidates;

  private final SearchFrame frame;
  private final DistanceKeys keys;
  private final int[] everyId;

  /** One for each group, then one of all samples. None for the all-samples neighbourhood. */
  private final List<SampleIndex> indexes = new ArrayList<>();

  /** For each group, its soft samples and then its others. None unless they are searched apart. */
  private final List<SampleIndex> halves = new ArrayList<>();

  public SearchPlan(
      CodedSamples samples, List<IndicatorGroup> groups, Search search, boolean sharesCandidates) {
    this.sharesCandidates = sharesCandidates;
    this.samples = samples;
    this.search = search;
    frame = new SearchFrame(search.ellipsoid().orElse(Ellipsoid.sphere(1)), samples.places);
    keys = new DistanceKeys(samples.size);
    everyId = new int[samples.size];
    Arrays.setAll(everyId, id -> id);
    if (search.ellipsoid().isPresent()) {
      SampleIndex whole = new SampleIndex(samples, everyId, frame, search);
      for (IndicatorGroup group : groups) {
        boolean own = group.samples.length < samples.size && !unusableFillOctants();
        indexes.add(own ? new SampleIndex(samples, group.samples, frame, search) : whole);
        if (search.maxSoft() != Search.UNLIMITED) {
          halves.add(half(group, true));
          halves.add(half(group, false));
        }
      }
      indexes.add(whole);
    }
  }

  private SampleIndex half(IndicatorGroup group, boolean soft) {
    return new SampleIndex(
        samples,
        Arrays.stream(group.samples).filter(id -> samples.isSoft(id) == soft).toArray(),
        frame,
        search);
  }

  private boolean unusableFillOctants() {
    return search.countsAsGslib() && search.perOctant() != Search.UNLIMITED;
  }

  /** Returns whether a group's neighbours are not the samples that count towards the minimum. */
  public boolean countsApart(IndicatorGroup group, Targets targets) {
    return group.samples.length < samples.size
        || (search.countsAsGslib() && LeftOutSamples.leavesOut(targets));
  }

  /** Returns about how many neighbours the targets have, from a few of them, with no limits. */
  public int typicalOrder(Targets targets) {
    int most = Math.min(search.max(), samples.size);
    if (indexes.isEmpty() || targets.size() == 0) {
      return most;
    }
    NearestSamples nearest = new NearestSamples(indexes.get(indexes.size() - 1).tree, keys, most);
    double[] point = new double[3];
    double squares = 0;
    int probes = (int) Math.min(MOST_PROBES, FEWEST_PROBES + targets.size() / TARGETS_FOR_A_PROBE);
    for (int probe = 0; probe < probes; probe++) {
      // Steps of the golden ratio keep clear of the rows and layers of a grid.
      long target = (long) ((0.5 + probe * 0.6180339887) % 1 * (double) targets.size());
      double[] place = {targets.x(target), targets.y(target), targets.z(target)};
      frame.transform(place, new int[1], 1, point);
      nearest.find(point[0], point[1], point[2], keys.surface);
      squares += (double) nearest.count * nearest.count;
    }
    return (int) Math.ceil(Math.sqrt(squares / probes));
  }

  /** Returns whether a target's neighbours depend on its place. */
  public boolean isLocal() {
    return !indexes.isEmpty();
  }

  /**
   * Orders some consecutive targets, counted from the first, so that each run of them is compact.
   */
  public int[] spatialOrder(Targets targets, long first, int count) {
    KdTree tree = new KdTree(count, Math.max(1, count / RUNS_IN_ORDER));
    tree.size = count;
    buildCells(targets, first, tree);
    return tree.ids;
  }

  private void buildCells(Targets targets, long first, KdTree tree) {
    for (int position = 0; position < tree.size; position++) {
      tree.ids[position] = position;
      tree.points[3 * position] = targets.x(first + position);
      tree.points[3 * position + 1] = targets.y(first + position);
      tree.points[3 * position + 2] = targets.z(first + position);
    }
    frame.transform(tree.points, tree.ids, tree.size, tree.points);
    tree.build();
  }

  /** Returns one worker's searches. Cells that are shared can only be arranged for some targets. */
  public Searches searches(Targets targets, TileCells tileCells, SearchFilters filters) {
    return new Searches(targets, tileCells, filters);
  }

  /** The cells of one worker's current tile, and the finders that share them. */
  public final class Searches {
    private final Targets targets;
    private final TileCells tileCells;
    private final KdTree cells;
    private final double[] firstPoint = new double[3];
    private final SearchFilters filters;

    private Searches(Targets targets, TileCells tileCells, SearchFilters filters) {
      this.targets = targets;
      this.filters = filters;
      this.tileCells = tileCells;
      cells = tileCells.tree;
    }

    /** Splits a tile into cells. Tiles of one grid that have one size have one shape, too. */
    public void arrange(Tile tile, boolean onGrid) {
      boolean sameShape = onGrid && cells.size == tile.size();
      cells.size = tile.size();
      if (indexes.isEmpty()) {
        for (int position = 0; position < cells.size; position++) {
          cells.ids[position] = position;
        }
        return;
      }
      if (!sameShape) {
        // A grid's cells come from its first nodes, and not from whichever tile a worker met first.
        buildCells(targets, onGrid ? 0 : tile.first(), cells);
        System.arraycopy(cells.points, 0, firstPoint, 0, 3);
      }
      if (onGrid) {
        frame.transform(tile.places, cells.ids, cells.size, cells.points);
      }
      for (int axis = 0; axis < 3; axis++) {
        cells.shift[axis] = cells.points[axis] - firstPoint[axis];
      }
      cells.roundingError =
          frame.rounding(
              onGrid
                  ? Math.max(largest(0), largest(targets.size() - 1))
                  : tile.largestCoordinate());
    }

    /** Splits some of a tile's targets into cells. */
    public void arrange(Tile tile, int[] positions, int count) {
      cells.size = count;
      System.arraycopy(positions, 0, cells.ids, 0, count);
      if (!indexes.isEmpty()) {
        frame.transform(tile.places, cells.ids, count, cells.points);
        cells.build();
        cells.roundingError = frame.rounding(tile.largestCoordinate());
      }
    }

    private double largest(long target) {
      return Math.abs(targets.x(target))
          + Math.abs(targets.y(target))
          + Math.abs(targets.z(target));
    }

    /** Returns a finder of the neighbours for a group's indicators. */
    public NeighbourFinder neighbours(IndicatorGroup group, NeighbourhoodSink out) {
      LeftOutSamples leftOut = new LeftOutSamples(samples, targets);
      if (indexes.isEmpty()) {
        return new AllSamplesSearch(samples, group.samples, cells, leftOut, out);
      }
      if (!halves.isEmpty()) {
        int any = SearchLimits.ANY_INDICATOR;
        return new SoftAndHardSearch(
            to -> finder(halves.get(2 * group.index), search.maxSoft(), any, leftOut, to),
            to -> finder(halves.get(2 * group.index + 1), search.max(), any, leftOut, to),
            tileCells,
            out);
      }
      boolean skipsSome = unusableFillOctants() && group.samples.length < samples.size;
      int indicator = skipsSome ? group.indicators[0] : SearchLimits.ANY_INDICATOR;
      return finder(indexes.get(group.index), search.max(), indicator, leftOut, out);
    }

    /** Returns a finder of the samples that count towards the minimum, which stops there. */
    public NeighbourFinder counted(NeighbourhoodSink out) {
      LeftOutSamples leftOut = new LeftOutSamples(samples, search.countsAsGslib() ? null : targets);
      if (indexes.isEmpty()) {
        return new AllSamplesSearch(samples, everyId, cells, leftOut, out);
      }
      SampleIndex whole = indexes.get(indexes.size() - 1);
      return finder(whole, search.min(), SearchLimits.ANY_INDICATOR, leftOut, out);
    }

    private NeighbourFinder finder(
        SampleIndex index, int max, int indicator, LeftOutSamples leftOut, NeighbourhoodSink out) {
      boolean limited = search.perOctant() < max || search.perHole() < max || unusableFillOctants();
      if (!limited && !leftOut.isActive()) {
        return new TileSearch(
            index, frame, keys, max, cells, filters.candidates(), sharesCandidates, out);
      }
      SearchLimits limits = new SearchLimits(index, keys, search, max, indicator, leftOut);
      return new LimitedSearch(index, keys, cells, limits, filters.quotas(), sharesCandidates, out);
    }
  }
}
