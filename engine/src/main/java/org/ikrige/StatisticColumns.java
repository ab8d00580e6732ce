package org.ikrige;

import java.util.ArrayList;
import java.util.List;
import org.ikrige.internal.distribution.Curve;
import org.ikrige.internal.distribution.LocalCurves;
import org.jspecify.annotations.Nullable;

/** Fills a column for each of some statistics, from one target's distribution after another. */
final class StatisticColumns {
  /** The cutoffs that the caller gave, and then the other ones of the statistics. */
  final double[] cutoffs;

  private final Statistic[] statistics;
  private final int[] cutoffOf;
  private final double[][] columns;

  StatisticColumns(List<Statistic> statistics, double[] firstCutoffs, double[][] columns) {
    this.statistics = statistics.toArray(new Statistic[0]);
    this.columns = columns;
    List<Double> all = new ArrayList<>();
    for (double cutoff : firstCutoffs) {
      all.add(cutoff);
    }
    cutoffOf = new int[this.statistics.length];
    for (int i = 0; i < cutoffOf.length; i++) {
      Statistic statistic = this.statistics[i];
      if (statistic.hasCutoff() && !all.contains(statistic.parameter)) {
        all.add(statistic.parameter);
      }
      cutoffOf[i] = all.indexOf(statistic.parameter);
    }
    cutoffs = all.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Evaluates a curve at the {@link #cutoffs} of {@code curves}, and writes its statistics. */
  void fill(LocalCurves curves, @Nullable Curve curve, int target) {
    if (curve != null) {
      curves.cut(curve);
    }
    for (int i = 0; i < statistics.length; i++) {
      int at = cutoffOf[i];
      columns[i][target] =
          curve == null
              ? Double.NaN
              : CurveStatistics.of(
                  statistics[i],
                  curve,
                  at < 0 ? 0 : curves.shares[at],
                  at < 0 ? 0 : curves.metals[at]);
    }
  }
}
