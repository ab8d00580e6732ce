package org.ikrige.internal.run;

import java.util.Arrays;
import org.ikrige.Targets;
import org.ikrige.internal.backend.Tile;
import org.ikrige.internal.correction.OrderRelations;
import org.ikrige.internal.search.Trend;
import org.jspecify.annotations.Nullable;

/**
 * Turns a tile's kriged values into the probabilities of a chunk. It adds the share of random
 * transitions and the local proportions, corrects the order relations, and fills the columns that a
 * domain does not krige. It serves one thread.
 */
final class TileCorrector {
  private final Domains domains;
  private final Targets targets;
  private final Tile tile;
  private final int[] outcomes;
  private final Trend.@Nullable Reader trend;
  private final double[] row;

  /** For {@link #correctAll}. */
  private final OrderRelations relations;

  TileCorrector(
      Domains domains, @Nullable Trend trend, Targets targets, Tile tile, int[] outcomes) {
    this.domains = domains;
    this.targets = targets;
    this.tile = tile;
    this.outcomes = outcomes;
    this.trend = trend == null ? null : trend.reader();
    row = new double[domains.mostIndicators];
    relations = relationsOf(domains.list.get(0));
  }

  private static OrderRelations relationsOf(Domain domain) {
    return new OrderRelations(
        domain.settings.correction(),
        domain.settings.indicators().isCategorical(),
        domain.indicatorCount());
  }

  /** Corrects the whole tile at once, which needs all domains to have the same choices. */
  void correctAll(double[][] out, RunCounts counts) {
    Domain any = domains.list.get(0);
    boolean adjusts = any.shares.length > 0 || trend != null;
    double[] first = tile.columns[0];
    for (int position = 0; position < tile.size(); position++) {
      if (outcomes[position] < 0) {
        // One NaN is enough for the order relations to blank the rest.
        first[position] = Double.NaN;
      } else if (adjusts) {
        adjust(any, position);
      }
    }
    relations.correct(tile.columns, tile.size(), this::fallbackAt, out);
    counts.takeCorrections(relations, any);
  }

  private double[] fallbackAt(int position) {
    return domains.list.get(domains.of(targets, tile.first() + position)).fallback;
  }

  /** Marks every target as unestimated, before {@link #correct} is called for each domain. */
  void blank(double[][] out) {
    for (int column = 0; column < domains.global.length; column++) {
      Arrays.fill(out[column], 0, tile.size(), Double.NaN);
    }
  }

  /** Corrects the targets of one domain, which are the first {@code count} positions. */
  void correct(Domain domain, int[] positions, int count, double[][] out, RunCounts counts) {
    OrderRelations own = relationsOf(domain);
    double[] raw = new double[domain.indicatorCount()];
    double[] valid = new double[raw.length];
    for (int i = 0; i < count; i++) {
      int position = positions[i];
      if (outcomes[position] > 0 && read(domain, position, raw)) {
        own.correct(raw, domain.fallback, valid);
        for (int column = 0; column < domains.global.length; column++) {
          out[column][position] = domain.columns.probability(valid, column);
        }
      }
    }
    counts.takeCorrections(own, domain);
  }

  /** Copies a target's adjusted estimates, and returns whether they are all finite. */
  private boolean read(Domain domain, int position, double[] raw) {
    adjust(domain, position);
    double sum = 0;
    for (int k = 0; k < raw.length; k++) {
      raw[k] = tile.columns[k][position];
      sum += raw[k];
    }
    return Double.isFinite(sum);
  }

  private void adjust(Domain domain, int position) {
    double[][] columns = tile.columns;
    for (int k = 0; k < domain.shares.length; k++) {
      row[k] = columns[k][position];
    }
    SpatialModel.addRemainder(domain.shares, row);
    for (int k = 0; k < domain.shares.length; k++) {
      columns[k][position] = row[k];
    }
    if (trend != null) {
      double[] places = tile.places;
      trend.moveTo(places[3 * position], places[3 * position + 1], places[3 * position + 2]);
      for (int k = 0; k < domain.indicatorCount(); k++) {
        columns[k][position] += trend.proportion(domain.trendColumns[k]) - domain.global[k];
      }
    }
  }
}
