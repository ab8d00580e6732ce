package org.ikrige;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ikrige.internal.distribution.ClassCurves;
import org.ikrige.internal.distribution.ClassModel;
import org.ikrige.internal.distribution.DomainClassModels;
import org.ikrige.internal.distribution.LocalCurves;
import org.ikrige.internal.samples.PointRows;
import org.jspecify.annotations.Nullable;

/**
 * Turns probabilities at thresholds into whole distributions. Immutable and thread-safe.
 *
 * <p>Probabilities that break the order relations are first corrected by {@link
 * Correction#AVERAGE}.
 */
public final class LocalDistributions implements Serializable {
  private static final long serialVersionUID = 1;

  final DomainClassModels classModels;

  LocalDistributions(DomainClassModels classModels) {
    this.classModels = classModels;
  }

  /**
   * Starts from the samples: every class is rescaled from them, or from those of the target's
   * domain, and the bounds are the extremes of the samples and thresholds.
   */
  public static Builder builder(Indicators thresholds, Samples samples) {
    Builder builder = new Builder(thresholds, samples, Interpolation.rescaled());
    for (int i = 0; i < samples.size(); i++) {
      builder.lowest = samples.value(i) < builder.lowest ? samples.value(i) : builder.lowest;
      builder.highest = samples.value(i) > builder.highest ? samples.value(i) : builder.highest;
    }
    return builder;
  }

  /** Starts with no samples: every class is linear, between these bounds. */
  public static Builder builder(Indicators thresholds, double lowest, double highest) {
    return new Builder(thresholds, null, Interpolation.linear()).bounds(lowest, highest);
  }

  /**
   * Returns a copy in which one domain has the thresholds, bounds, class models, support and
   * integration of {@code own}. Chunks must then have a column for each threshold of any domain, in
   * increasing order, as those of an estimator with the same {@linkplain
   * IndicatorKriging.Builder#domain domains} do. Each target's distribution comes from the columns
   * of its own domain's thresholds alone.
   *
   * @param own if its samples have domains, rescaled classes follow those with this code
   */
  public LocalDistributions inDomain(int code, LocalDistributions own) {
    return new LocalDistributions(classModels.with(Map.of(code, own.classModels.inDomain(code))));
  }

  /**
   * Returns the distribution that has these probabilities, one for each column of a chunk. It uses
   * the class models of all samples, not those of a domain.
   */
  public Distribution of(double... probabilities) {
    Require.length(probabilities.length, classModels.thresholdCount(), "the list of probabilities");
    for (double probability : probabilities) {
      Require.finite(probability, "a probability");
    }
    return new Distribution(new LocalCurves(classModels, new double[0]).of(probabilities));
  }

  /**
   * Returns the distribution of a chunk's target, with the class models of its domain, or nothing
   * when it is unestimated.
   */
  public Optional<Distribution> at(Targets targets, Chunk chunk, int target) {
    return Optional.ofNullable(curves(targets, chunk, new double[0]).of(targets, chunk, target))
        .map(Distribution::new);
  }

  /**
   * Returns {@code [statistic][target]} for a chunk, with NaN at unestimated targets. Call it in
   * the {@code prepare} step of a run to use all cores.
   *
   * @param targets all of the run's targets, for their domains
   */
  public double[][] summarise(Targets targets, Chunk chunk, List<Statistic> statistics) {
    double[][] columns = new double[statistics.size()][chunk.size()];
    StatisticColumns filler = new StatisticColumns(statistics, new double[0], columns);
    LocalCurves curves = curves(targets, chunk, filler.cutoffs);
    for (int target = 0; target < chunk.size(); target++) {
      filler.fill(curves, curves.of(targets, chunk, target), target);
    }
    return columns;
  }

  LocalCurves curves(Targets targets, Chunk chunk, double[] cutoffs) {
    Require.length(
        chunk.indicatorCount(), classModels.thresholdCount(), "each target of the chunk");
    Require.that(
        chunk.first() + chunk.size() <= targets.size(), "the chunk extends past the last target");
    return new LocalCurves(classModels, cutoffs);
  }

  /** Collects the choices. It is not thread-safe. */
  public static final class Builder {
    private final Indicators thresholds;
    private final @Nullable Samples samples;
    private final Interpolation[] models;
    private double lowest;
    private double highest;
    private Support support = Support.POINT;
    private Integration integration = Integration.exact();

    private Builder(Indicators thresholds, @Nullable Samples samples, Interpolation model) {
      Require.that(
          !thresholds.isCategorical(), "a distribution of values needs thresholds, not categories");
      this.thresholds = thresholds;
      this.samples = samples;
      models = new Interpolation[] {model, model, model};
      lowest = thresholds.value(0);
      highest = lastThreshold();
    }

    private double lastThreshold() {
      return thresholds.value(thresholds.size() - 1);
    }

    /** Sets the lowest and the highest value. Samples beyond a bound count as lying on it. */
    public Builder bounds(double lowest, double highest) {
      Require.finite(lowest, "the lowest value");
      Require.finite(highest, "the highest value");
      Require.that(
          lowest <= thresholds.value(0) && highest >= lastThreshold(),
          "the bounds "
              + Require.text(lowest)
              + " and "
              + Require.text(highest)
              + " do not contain the thresholds, which run from "
              + Require.text(thresholds.value(0))
              + " to "
              + Require.text(lastThreshold()));
      this.lowest = lowest;
      this.highest = highest;
      return this;
    }

    /** Sets the model below the first threshold. */
    public Builder lowerTail(Interpolation model) {
      return model(0, model);
    }

    /** Sets the model between thresholds. */
    public Builder classes(Interpolation model) {
      return model(1, model);
    }

    /** Sets the model above the last threshold. */
    public Builder upperTail(Interpolation model) {
      return model(2, model);
    }

    private Builder model(int part, Interpolation model) {
      if (model.kind() == Interpolation.Kind.HYPERBOLIC) {
        Require.that(part == 2, "only the upper tail can be hyperbolic");
        Require.that(
            lastThreshold() > 0,
            "a hyperbolic tail needs a positive last threshold, but it is "
                + Require.text(lastThreshold()));
      }
      Require.that(
          samples != null || model.kind() != Interpolation.Kind.RESCALED,
          "a rescaled model needs the samples");
      models[part] = model;
      return this;
    }

    /** Sets the change of support. The default is {@link Support#POINT}. */
    public Builder support(Support support) {
      this.support = Objects.requireNonNull(support, "support");
      return this;
    }

    /** Sets how statistics are computed. The default is {@link Integration#exact}. */
    public Builder integration(Integration integration) {
      this.integration = Objects.requireNonNull(integration, "integration");
      return this;
    }

    /**
     * Builds the class models.
     *
     * @throws IllegalArgumentException when a lognormal correction meets negative values
     */
    public LocalDistributions build() {
      Require.that(
          support.kind() != Support.Kind.INDIRECT_LOGNORMAL || lowest >= 0,
          "the indirect lognormal correction needs values that are not negative, but the lowest is "
              + Require.text(lowest)
              + "; use the affine or the discrete Gaussian one");
      double[] edges = new double[thresholds.size() + 2];
      for (int k = 0; k < thresholds.size(); k++) {
        edges[k + 1] = thresholds.value(k);
      }
      edges[0] = lowest;
      edges[edges.length - 1] = highest;
      List<Interpolation> chosen = List.of(models);
      Map<Integer, ClassModel> byDomain = new HashMap<>();
      Samples all = samples;
      if (all != null && all.places().hasDomains()) {
        PointRows.byDomain(all.places())
            .forEach(
                (code, rows) ->
                    byDomain.put(
                        code,
                        new ClassModel(
                            new ClassCurves(edges, chosen, all.select(rows)),
                            support,
                            integration)));
      }
      return new LocalDistributions(
          new DomainClassModels(
              new ClassModel(new ClassCurves(edges, chosen, all), support, integration), byDomain));
    }
  }
}
