package org.ikrige.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.Search;
import org.ikrige.Sharing;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.run.Domain;
import org.ikrige.internal.run.DomainSettings;
import org.ikrige.internal.samples.CodedSamples;
import org.ikrige.internal.search.SearchPlan;
import org.jspecify.annotations.Nullable;

/**
 * One domain's part of a simulation: the samples that remain in its search, and its range of steps
 * in a path. Immutable.
 */
final class DomainRegion {
  final Domain domain;
  final CodedSamples samples;

  /** The domain's groups, less the samples that moved. */
  final List<IndicatorGroup> groups = new ArrayList<>();

  /** Null when no sample stays. */
  final @Nullable SearchPlan plan;

  /** The node that each sample lies on, or -1. */
  final int[] nodeOf;

  /** The probability of each class over the whole region. */
  final double[] proportions;

  /**
   * Steps of a path: where its data nodes start, then where each grid's nodes start from the
   * coarsest on, and then its end.
   */
  final int[] bounds;

  DomainRegion(Domain domain, BitSet moved, Grid grid, double[] proportions, int[] bounds) {
    this.proportions = proportions;
    this.domain = domain;
    this.bounds = bounds;
    samples = domain.problem.samples;
    for (IndicatorGroup group : domain.problem.groups) {
      groups.add(group.without(moved));
    }
    if (moved.cardinality() == samples.size) {
      plan = null;
    } else {
      SearchPlan whole = domain.passes.get(0);
      plan =
          moved.isEmpty()
              ? whole
              : new SearchPlan(
                  samples,
                  groups,
                  whole.search,
                  domain.problem.strategy.shares(Sharing.CANDIDATES));
    }
    nodeOf = new int[samples.size];
    Arrays.setAll(
        nodeOf,
        id -> DataNodes.node(grid, Arrays.copyOfRange(samples.places, 3 * id, 3 * id + 3), false));
  }

  /** Returns the ellipsoid that bounds and ranks a domain's simulated neighbours. */
  static Ellipsoid ellipsoid(DomainSettings settings) {
    return settings.searches().get(0).ellipsoid().orElseThrow();
  }

  /** Returns the most samples in a neighbourhood. */
  int mostSamples() {
    Search search = domain.settings.searches().get(0);
    long limit =
        (long) search.max() + (search.maxSoft() == Search.UNLIMITED ? 0 : search.maxSoft());
    int most = 0;
    for (IndicatorGroup group : groups) {
      most = (int) Math.max(most, Math.min(limit, group.samples.length));
    }
    return most;
  }

  int start() {
    return bounds[0];
  }

  /** Returns the first step that is drawn. */
  int firstDraw() {
    return bounds[1];
  }

  int end() {
    return bounds[bounds.length - 1];
  }
}
