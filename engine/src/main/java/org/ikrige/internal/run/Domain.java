package org.ikrige.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.ikrige.KrigingType;
import org.ikrige.Search;
import org.ikrige.Sharing;
import org.ikrige.Variogram;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.cokriging.CokrigingModel;
import org.ikrige.internal.cokriging.CokrigingProblem;
import org.ikrige.internal.dense.DenseSession;
import org.ikrige.internal.samples.CodedSamples;
import org.ikrige.internal.search.SearchPlan;
import org.jspecify.annotations.Nullable;

/**
 * The samples, the model and the searches that estimate the targets of one domain, or all targets.
 */
public final class Domain {
  public final DomainSettings settings;

  /** The global probability of each of the domain's own indicators. */
  public final double[] global;

  public final IndicatorColumns columns;

  /** Each indicator's position among the local proportions, if there are any. */
  public final int[] trendColumns;

  /** See {@link SpatialModel#shares}. */
  public final double[] shares;

  /** The samples before any secondary information is applied, with the borrowed ones. */
  public final CodedSamples coded;

  public final Problem problem;
  public final @Nullable CokrigingProblem joint;

  /** None when there are no samples. */
  public final List<SearchPlan> passes = new ArrayList<>();

  /** The probabilities of a target at which no category has a positive estimate. */
  final double[] fallback;

  Domain(
      CodedSamples coded,
      double[] global,
      IndicatorColumns columns,
      DomainSettings settings,
      Settings all) {
    this.coded = coded;
    this.global = global;
    this.columns = columns;
    this.settings = settings;
    SpatialModel spatialModel = settings.spatialModel();
    shares = spatialModel.shares();
    trendColumns = IndicatorColumns.positions(settings.indicators(), all.general().indicators());
    fallback = settings.searches().get(0).countsAsGslib() ? new double[global.length] : global;
    CokrigingModel cokrigingModel = spatialModel.cokrigingModel();
    joint =
        cokrigingModel == null
            ? null
            : new CokrigingProblem(cokrigingModel, coded, global, settings.indicators().labels());
    CodedSamples samples = SecondaryData.applied(coded, global, all.trend(), trendColumns);
    List<Variogram> variograms =
        samples.isCalibrated() ? spatialModel.forEachOf(global.length) : spatialModel.variograms();
    problem =
        new Problem(
            samples,
            settings.type() == KrigingType.ORDINARY,
            shares.length > 0 ? new double[global.length] : global,
            joint != null
                ? List.of(IndicatorGroup.whole(samples))
                : IndicatorGroup.split(samples, variograms),
            all.strategy());
    for (Search search : coded.size > 0 ? settings.searches() : List.<Search>of()) {
      if (search.ellipsoid().isEmpty()) {
        DenseSession.checkOrder(samples.size * rowsOfASample());
      }
      passes.add(
          new SearchPlan(
              samples, problem.groups, search, problem.strategy.shares(Sharing.CANDIDATES)));
    }
  }

  public int indicatorCount() {
    return global.length;
  }

  /** Returns the number of categories, or one more than the number of thresholds. */
  public int classCount() {
    return global.length + (settings.indicators().isCategorical() ? 0 : 1);
  }

  /** Returns the most rows that a sample has in a system. */
  public int rowsOfASample() {
    return joint == null ? 1 : joint.independentIndicators();
  }
}
