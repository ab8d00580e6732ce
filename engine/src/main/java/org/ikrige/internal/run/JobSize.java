package org.ikrige.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.Points;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.ikrige.internal.dense.DenseSession;
import org.ikrige.internal.search.SearchPlan;

/**
 * A rough measure of an estimation's work, from which a back end is picked. It does not depend on
 * the targets' mask or domains.
 *
 * @param order the typical number of rows in a system
 * @param factoring the multiply-adds of the factorizations
 * @param other those of assembly and of applying the weights
 */
record JobSize(int order, double factoring, double other, boolean hasCokriging) {
  /** One structure at one lag takes about as long as this many multiply-adds. */
  static final int COVARIANCE_COST = 8;

  /** The largest domain that is cokriged, and the largest that is not, stand for all. */
  static JobSize of(Domains domains, Targets targets) {
    JobSize size = new JobSize(0, 0, 0, false);
    Map<Boolean, Domain> largest = new HashMap<>();
    for (Domain domain : domains.list) {
      Domain known = largest.get(domain.joint != null);
      if (known == null || domain.problem.samples.size > known.problem.samples.size) {
        largest.put(domain.joint != null, domain);
      }
      // A small domain can still have the largest system, if it takes all its samples.
      if (!domain.passes.get(domain.passes.size() - 1).isLocal()) {
        size = size.max(of(domain, domain.problem.samples.size, 1, 0));
      }
    }
    for (Domain domain : largest.values()) {
      size = size.max(of(domain, targets));
    }
    return size;
  }

  private static JobSize of(Domain domain, Targets targets) {
    int samples = domain.problem.samples.size;
    int order = 0;
    for (SearchPlan plan : domain.passes) {
      order = Math.max(order, plan.typicalOrder(targets));
    }
    // The places nearest to the same n samples number about 2 n^(d - 1) for each sample.
    double cells = 2 * Math.pow(order, targets.dimensions() - 1) * samples;
    boolean validates = targets instanceof Points points && points.leavesOutCoincident();
    double sets = Math.min((double) targets.size(), order == samples && !validates ? 1 : cells);
    return of(
        domain,
        order,
        domain.problem.strategy.reuse() ? sets : (double) targets.size(),
        (double) targets.size() * PanelPoints.pointsInEach(targets));
  }

  /** Takes the samples in a neighbourhood, the distinct neighbourhoods, and the kriged points. */
  private static JobSize of(Domain domain, int order, double sets, double points) {
    if (domain.joint != null) {
      int rows = (int) Math.min(DenseSession.LARGEST_ORDER, (long) order * domain.indicatorCount());
      return new JobSize(rows, sets * rows * rows * rows / 6, 0, true);
    }
    double pairs = order * (sets * order / 2 + points);
    List<Variogram> models = domain.settings.spatialModel().variograms();
    double other = 0;
    for (Variogram model : models) {
      other += pairs * (1 + COVARIANCE_COST * model.structures().size());
    }
    return new JobSize(order, models.size() * sets * order * order * order / 6, other, false);
  }

  private JobSize max(JobSize size) {
    return new JobSize(
        Math.max(order, size.order),
        Math.max(factoring, size.factoring),
        Math.max(other, size.other),
        hasCokriging || size.hasCokriging);
  }
}
