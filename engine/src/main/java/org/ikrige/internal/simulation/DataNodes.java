package org.ikrige.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.Grid;
import org.ikrige.Indicators;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.internal.run.Domains;
import org.ikrige.internal.search.Trend;

/**
 * The nodes that take a measured value in every realization, and the samples that were moved to
 * them and so leave the search. Immutable.
 */
final class DataNodes {
  /** A sample within this share of the spacing of a node lies on it. */
  private static final double ON_NODE = 1e-6;

  private record Claim(int node, double distance, int region, int sample, double value) {}

  /** The nodes in rising order, and their values. */
  private final int[] nodes;

  private final double[] values;
  private final BitSet holdsData = new BitSet();

  /** By node: the first interval sample that lies on it. */
  final Map<Integer, SimulationOptions.Interval> intervals = new HashMap<>();

  /** For each domain, the ids of its samples that moved, or gave way to one that did. */
  final BitSet[] moved;

  /** The samples that gave way to a nearer one. */
  final int displaced;

  DataNodes(Samples samples, Domains domains, SimulationOptions options) {
    moved = new BitSet[domains.list.size()];
    Arrays.setAll(moved, region -> new BitSet());
    List<Claim> claims = claims(samples, domains, options);
    claims.sort(
        Comparator.comparingInt(Claim::node)
            .thenComparingDouble(Claim::distance)
            .thenComparingInt(Claim::sample)
            .thenComparingDouble(Claim::value));
    int[] own = new int[claims.size()];
    double[] taken = new double[claims.size()];
    int count = 0;
    int places = 0;
    for (int i = 0; i < claims.size(); i++) {
      Claim claim = claims.get(i);
      if (!holdsData.get(claim.node())) {
        int end = i;
        while (end < claims.size()
            && claims.get(end).node() == claim.node()
            && claims.get(end).sample() == claim.sample()) {
          end++;
        }
        holdsData.set(claim.node());
        own[count] = claim.node();
        // Of duplicates the lower median, since a mean is no measured value and no category.
        taken[count++] = claims.get((i + end - 1) / 2).value();
      }
      if (options.moves() && !moved[claim.region()].get(claim.sample())) {
        moved[claim.region()].set(claim.sample());
        places++;
      }
    }
    nodes = Arrays.copyOf(own, count);
    values = Arrays.copyOf(taken, count);
    displaced = options.moves() ? places - count : 0;
    for (SimulationOptions.Interval interval : options.intervals()) {
      int node = node(options.grid(), domains, interval.places(), interval.row(), false);
      if (node >= 0) {
        intervals.putIfAbsent(node, interval);
      }
    }
  }

  private static List<Claim> claims(Samples samples, Domains domains, SimulationOptions options) {
    List<Claim> claims = new ArrayList<>();
    Grid grid = options.grid();
    Points places = samples.places();
    for (int row = 0; row < samples.size(); row++) {
      if (samples.censoring(row) != Samples.Censoring.NONE || Double.isNaN(samples.value(row))) {
        continue;
      }
      double x = places.x(row);
      double y = places.y(row);
      double z = places.z(row);
      int node = node(grid, domains, places, row, options.moves());
      int region = node < 0 ? -1 : domains.of(grid, node);
      if (region >= 0
          && classOf(domains.list.get(region).settings.indicators(), samples.value(row)) >= 0) {
        double distance =
            Math.hypot(Math.hypot(x - grid.x(node), y - grid.y(node)), z - grid.z(node));
        int sample = domains.list.get(region).problem.samples.find(x, y, z);
        claims.add(new Claim(node, distance, region, sample, samples.value(row)));
      }
    }
    return claims;
  }

  /** Returns a sample's node if that is active and in its domain, or else -1. */
  private static int node(Grid grid, Domains domains, Points places, int row, boolean anywhere) {
    int node = node(grid, new double[] {places.x(row), places.y(row), places.z(row)}, anywhere);
    return node >= 0
            && grid.isActive(node)
            && (!domains.samplesHaveDomains || domains.of(grid, node) == domains.of(places, row))
        ? node
        : -1;
  }

  /**
   * Returns the node that a place lies on or, if {@code anywhere}, in whose cell it lies, or -1.
   */
  static int node(Grid grid, double[] place, boolean anywhere) {
    int node = 0;
    for (int axis = 2; axis >= 0; axis--) {
      long nearest = Trend.nearestNode(grid, axis, place[axis]);
      int within = (int) Math.max(0, Math.min(grid.count(axis) - 1, nearest));
      double gap = Math.abs(place[axis] - grid.coordinate(axis, within)) / grid.spacing(axis);
      if (gap > (anywhere ? 0.5 : 0) + ON_NODE) {
        return -1;
      }
      node = node * grid.count(axis) + within;
    }
    return node;
  }

  /** Returns a value's category, or the number of thresholds below it, or -1 for none. */
  static int classOf(Indicators indicators, double value) {
    for (int k = 0; k < indicators.size(); k++) {
      if (indicators.indicator(value, k) == 1) {
        return k;
      }
    }
    return indicators.isCategorical() || Double.isNaN(value) ? -1 : indicators.size();
  }

  int count() {
    return nodes.length;
  }

  boolean holds(int node) {
    return holdsData.get(node);
  }

  double value(int node) {
    return values[Arrays.binarySearch(nodes, node)];
  }
}
