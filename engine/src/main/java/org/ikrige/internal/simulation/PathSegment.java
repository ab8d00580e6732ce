package org.ikrige.internal.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.SearchFilters;
import org.ikrige.internal.backend.Tile;
import org.ikrige.internal.samples.CodedSamples;
import org.ikrige.internal.search.NeighbourFinder;
import org.ikrige.internal.search.NeighbourhoodSink;
import org.ikrige.internal.search.SearchPlan;
import org.ikrige.internal.search.TileCells;
import org.jspecify.annotations.Nullable;

/**
 * Some consecutive steps of a path with their neighbours, which depend on no draw. A position
 * counts steps from the first. It serves one thread.
 */
final class PathSegment implements NeighbourhoodSink {
  final int capacity;
  final int mostNodes;

  /** Each position's node, and its number of simulated neighbours. */
  final int[] nodes;

  final int[] counts;

  /** Those neighbours, {@code [position][mostNodes]}. */
  final int[] neighbours;

  /** The sample that each position lies on, if any group has found one, or -1. */
  final int[] lyingOn;

  /** After {@link #gather}: the samples {@code [position][mostSamples]}, and their numbers. */
  final int[] samples;

  final int[] sampleCounts;
  final int mostSamples;

  /** Each position's nodes and then its samples as a set, at their lags from it. */
  final Batch batch;

  /** The points of the batch, as samples. */
  final CodedSamples points;

  DomainRegion region;
  int size;

  /** Whether any node so far had a sample in its neighbourhood, and one that is not soft. */
  boolean foundSample;

  boolean foundHardSample;

  private final SimulationSetup setup;
  private NodeOffsets regionOffsets;

  /** {@code [position][mostNodes]}: each simulated neighbour's position among those offsets. */
  private final int[] offsets;

  private final Tile tile;
  private final TileCells cells;
  private final int[] identity;

  /** The searches of the current region alone, since a path takes the regions one after another. */
  private SearchPlan.@Nullable Searches searches;

  private final Map<IndicatorGroup, NeighbourFinder> finders = new HashMap<>();
  private int[] ranks = new int[0];
  private int first;
  private int[] found = new int[0];
  private int foundCount;

  PathSegment(SimulationSetup setup, int capacity, BooleanSupplier stopped) {
    this.setup = setup;
    this.capacity = capacity;
    region = setup.regions.get(0);
    mostNodes = setup.mostNodes;
    mostSamples = setup.mostSamples();
    nodes = new int[capacity];
    counts = new int[capacity];
    lyingOn = new int[capacity];
    sampleCounts = new int[capacity];
    neighbours = new int[capacity * mostNodes];
    offsets = new int[capacity * mostNodes];
    samples = new int[capacity * mostSamples];
    tile = new Tile(capacity, 0);
    cells = new TileCells(capacity);
    identity = IntStream.range(0, capacity).toArray();
    int pointCount = capacity * (mostNodes + mostSamples);
    boolean calibrated = setup.regions.stream().anyMatch(any -> any.samples.isCalibrated());
    points = CodedSamples.buffer(pointCount, setup.domains.mostIndicators, calibrated);
    batch = Batch.forWeights(capacity, pointCount, problemOf(region), stopped);
    regionOffsets = offsetsOf(region);
  }

  private Problem problemOf(DomainRegion next) {
    Problem own = next.domain.problem;
    return new Problem(points, own.ordinary, own.global, own.groups, own.strategy);
  }

  private NodeOffsets offsetsOf(DomainRegion next) {
    return setup.tables.offsets(DomainRegion.ellipsoid(next.domain.settings));
  }

  /** Takes the steps {@code [first, first + size)}, and finds their simulated neighbours. */
  void load(RandomPath path, DomainRegion region, int first, int size) {
    if (!region.equals(this.region)) {
      searches = null;
      finders.clear();
      batch.problem = problemOf(region);
      regionOffsets = offsetsOf(region);
    }
    this.region = region;
    this.first = first;
    this.size = size;
    ranks = path.ranks;
    System.arraycopy(path.nodes, first, nodes, 0, size);
    Arrays.fill(lyingOn, NO_SAMPLE);
    for (int position = 0; position < size; position++) {
      findNodes(position);
    }
    SearchPlan plan = region.plan;
    if (plan != null) {
      for (int position = 0; position < size; position++) {
        tile.places[3 * position] = setup.grid.x(nodes[position]);
        tile.places[3 * position + 1] = setup.grid.y(nodes[position]);
        tile.places[3 * position + 2] = setup.grid.z(nodes[position]);
      }
      tile.cover(0, size);
      searches = searches != null ? searches : plan.searches(setup.grid, cells, SearchFilters.NONE);
      searches.arrange(tile, identity, size);
    }
  }

  private void findNodes(int position) {
    int at = position * mostNodes;
    int node = nodes[position];
    counts[position] =
        regionOffsets.find(node, ranks, region.start(), first + position, mostNodes, offsets, at);
    for (int i = at; i < at + counts[position]; i++) {
      neighbours[i] = node + regionOffsets.delta[offsets[i]];
    }
  }

  /** Finds the samples of a group, and fills the batch. The table gives the keys of near nodes. */
  void gather(IndicatorGroup group, int[] keys) {
    Arrays.fill(sampleCounts, 0);
    SearchPlan.Searches own = searches;
    if (own != null && group.samples.length > 0) {
      finders.computeIfAbsent(group, key -> own.neighbours(group, this)).find(0, tile.places);
    }
    batch.group = group;
    batch.setCount = size;
    for (int position = 0; position < size; position++) {
      int from = batch.idStart[position];
      batch.idStart[position + 1] = from + sampleCounts[position] + counts[position];
      placeNodes(position, from, keys);
      placeSamples(position, from + counts[position]);
    }
  }

  private void placeSamples(int position, int from) {
    double[] places = region.samples.places;
    batch.tile.layOn(position, NO_SAMPLE);
    for (int i = 0; i < sampleCounts[position]; i++) {
      int id = samples[position * mostSamples + i];
      for (int axis = 0; axis < 3; axis++) {
        points.places[3 * (from + i) + axis] =
            places[3 * id + axis] - tile.places[3 * position + axis];
      }
      points.calibrate(from + i, region.samples, id);
      if (region.nodeOf[id] == nodes[position]) {
        batch.tile.layOn(position, from + i);
        lyingOn[position] = id;
      }
    }
  }

  private void placeNodes(int position, int from, int[] keys) {
    double[] places = points.places;
    NodeOffsets all = regionOffsets;
    int at = position * mostNodes;
    int count = counts[position];
    int keyed = count;
    while (keyed > 0 && offsets[at + keyed - 1] >= keys.length) {
      keyed--;
    }
    batch.keyed[position] = keyed;
    for (int i = 0; i < count; i++) {
      int offset = offsets[at + i];
      places[3 * (from + i)] = all.x[offset] * setup.grid.spacing(0);
      places[3 * (from + i) + 1] = all.y[offset] * setup.grid.spacing(1);
      places[3 * (from + i) + 2] = all.z[offset] * setup.grid.spacing(2);
      batch.keys[from + i] = i < keyed ? keys[offset] : 0;
      points.calibrate(from + i, region.samples, NO_SAMPLE);
    }
  }

  @Override
  public void set(int[] ids, int count) {
    found = ids;
    foundCount = count;
    for (int i = 0; !foundHardSample && i < count; i++) {
      foundSample = true;
      foundHardSample = !region.samples.isSoft(ids[i]);
    }
  }

  /** A sample drops out once the node under it is drawn, which then says all that it did. */
  @Override
  public void target(int position, int onSample) {
    for (int i = 0; i < foundCount; i++) {
      int node = region.nodeOf[found[i]];
      if (node < 0 || ranks[node] < region.start() || ranks[node] >= first + position) {
        samples[position * mostSamples + sampleCounts[position]++] = found[i];
      }
    }
  }

  @Override
  public void pause() {}
}
