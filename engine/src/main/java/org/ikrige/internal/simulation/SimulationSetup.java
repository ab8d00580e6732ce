package org.ikrige.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ikrige.Grid;
import org.ikrige.Samples;
import org.ikrige.internal.run.Domain;
import org.ikrige.internal.run.DomainSettings;
import org.ikrige.internal.run.Domains;
import org.ikrige.internal.run.Settings;
import org.ikrige.internal.search.Trend;

/**
 * Everything that the realizations of one simulation share: the domains, the data nodes and the
 * order of the grids. Immutable.
 */
final class SimulationSetup {
  /** The class of a node that has none. */
  static final byte NONE = -1;

  final Settings settings;
  final SimulationOptions options;
  final Grid grid;
  final Domains domains;

  final DataNodes dataNodes;
  final List<DomainRegion> regions = new ArrayList<>();

  /** The nodes by region, with the data nodes first, then from the coarsest grid to the finest. */
  final int[] sorted;

  /** Each node's class before any draw, among the classes of its own domain. */
  final byte[] start;

  final int inactive;

  /** Each node's row of local proportions, or none. */
  private final int[] trendRows;

  final NodeTables tables;

  /** The most simulated nodes in a neighbourhood. */
  final int mostNodes;

  /** The most classes of any domain. */
  final int mostClasses;

  SimulationSetup(Samples samples, Domains domains, Settings settings, SimulationOptions options) {
    this.settings = settings;
    this.options = options;
    this.domains = domains;
    grid = options.grid();
    tables = new NodeTables(grid);
    int mostOffsets = settings.generalIsUsed() ? offsetCount(settings.general()) : 0;
    for (var entry : settings.byDomain().entrySet()) {
      mostOffsets =
          Math.max(
              mostOffsets,
              DomainSettings.naming(entry.getKey(), () -> offsetCount(entry.getValue())));
    }
    mostNodes = Math.min(options.nodes(), mostOffsets);
    mostClasses = domains.mostIndicators + (settings.indicators().isCategorical() ? 0 : 1);
    dataNodes = new DataNodes(samples, domains, options);
    start = new byte[(int) grid.size()];
    int runs = options.multipleGrids() + 2;
    int[] starts = new int[domains.list.size() * runs + 1];
    int masked = 0;
    for (int node = 0; node < start.length; node++) {
      start[node] =
          dataNodes.holds(node)
              ? (byte)
                  DataNodes.classOf(domainAt(node).settings.indicators(), dataNodes.value(node))
              : NONE;
      masked += grid.isActive(node) ? 0 : 1;
      starts[run(node) + 1]++;
    }
    inactive = masked;
    starts[0] = 0;
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    sorted = new int[starts[starts.length - 1]];
    Trend trend = settings.trend();
    Trend.Reader reader = trend == null ? null : trend.reader();
    trendRows = new int[trend == null ? 0 : start.length];
    for (int node = 0; node < start.length; node++) {
      int run = run(node);
      if (run >= 0) {
        sorted[next[run]++] = node;
        if (reader != null) {
          trendRows[node] = reader.moveTo(grid.x(node), grid.y(node), grid.z(node));
        }
      }
    }
    for (int i = 0; i < domains.list.size(); i++) {
      int[] bounds = Arrays.copyOfRange(starts, i * runs, (i + 1) * runs + 1);
      regions.add(
          new DomainRegion(
              domains.list.get(i),
              dataNodes.moved[i],
              grid,
              targetProportions(domains.list.get(i), bounds),
              bounds));
    }
  }

  private int offsetCount(DomainSettings domain) {
    int count = tables.offsets(DomainRegion.ellipsoid(domain)).count;
    if (count == 0 && options.nodes() > 0 && grid.size() > 1) {
      throw new IllegalArgumentException(
          "the search does not reach from a node to the next, so the result would be noise; give it larger radii");
    }
    return count;
  }

  /** Returns the domain of a node that has a value. */
  Domain domainAt(long node) {
    return domains.list.get(domains.of(grid, node));
  }

  /**
   * Returns the proportions of the classes in a region: the global ones, or the mean of its local
   * ones.
   */
  private double[] targetProportions(Domain domain, int[] bounds) {
    double[] means = domain.global.clone();
    int to = bounds[bounds.length - 1];
    for (int step = bounds[0]; hasTrend() && step < to; step++) {
      for (int k = 0; k < means.length; k++) {
        means[k] += trendOffset(domain, sorted[step], k) / (to - bounds[0]);
      }
    }
    double[] proportions = new double[domain.classCount()];
    ClassSampler.toClasses(means, proportions);
    return proportions;
  }

  /**
   * Returns the run of a path that a node is in, or -1. Each coarser grid has every second node.
   */
  private int run(int node) {
    int region = grid.isActive(node) ? domains.of(grid, node) : -1;
    if (region < 0) {
      return -1;
    }
    int coarsest = options.multipleGrids();
    int row = node / grid.count(0);
    int level =
        Integer.numberOfTrailingZeros(
            node % grid.count(0) | row % grid.count(1) | row / grid.count(1));
    return region * (coarsest + 2)
        + (dataNodes.holds(node) ? 0 : 1 + coarsest - Math.min(coarsest, level));
  }

  boolean hasTrend() {
    return settings.trend() != null;
  }

  /** Returns a node's local proportion less the global one, or 0 without local proportions. */
  double trendOffset(Domain domain, int node, int indicator) {
    Trend trend = settings.trend();
    return trend == null
        ? 0
        : trend.proportion(trendRows[node], domain.trendColumns[indicator])
            - domain.global[indicator];
  }

  /** Returns an indicator of a class. */
  double code(int own, int indicator) {
    return (settings.indicators().isCategorical() ? own == indicator : own <= indicator) ? 1 : 0;
  }

  /** Returns the most samples in a neighbourhood. */
  int mostSamples() {
    int most = 0;
    for (DomainRegion region : regions) {
      most = Math.max(most, region.mostSamples());
    }
    return most;
  }
}
