package org.ikrige.job.plan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ikrige.Ellipsoid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.MarkovChain;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Structure;
import org.ikrige.Variogram;
import org.ikrige.formats.text.Words;
import org.ikrige.job.input.Inputs;
import org.ikrige.job.spec.DomainSpec;
import org.ikrige.job.spec.JobSpec;
import org.ikrige.job.spec.Model;
import org.ikrige.job.spec.ModelKeys;
import org.ikrige.job.spec.Section;
import org.ikrige.job.spec.Variable;
import org.ikrige.modelling.ClassTable;
import org.ikrige.modelling.Fit;

/**
 * The indicators of a domain, or of the whole job, with the samples that describe it.
 *
 * @param samples its own weighted samples, or all if it has none, with values coded for its
 *     indicators
 */
public record DomainData(DomainSpec spec, Variable variable, Samples samples, Inputs inputs) {
  /**
   * Takes a job whose indicators are all listed, a domain's label or none, and all weighted
   * samples.
   */
  public static DomainData of(JobSpec job, String label, Inputs inputs, Samples weighted) {
    DomainSpec spec = job.domain(label);
    Variable variable = Variable.read(spec.keys());
    Samples own = inputs.inDomain(label, weighted);
    DomainData data = new DomainData(spec, variable, own.size() > 0 ? own : weighted, inputs);
    if (spec.isJob() || !spec.hasOwnIndicators()) {
      return data;
    }
    Section keys = spec.keys().section("indicators");
    Indicators all = inputs.variable().indicators();
    if (variable.indicators().isCategorical() != all.isCategorical()) {
      throw keys.fault(
          "the job has "
              + (all.isCategorical() ? "categories" : "thresholds")
              + ", and so must each domain");
    }
    if (!all.isCategorical()) {
      return data;
    }
    if (!all.labels().containsAll(variable.indicators().labels())) {
      throw keys.fault(
          "categories", "they must all be among the job's: " + Words.list(all.labels()));
    }

    Samples recoded = data.recoded(own);
    if (recoded.size() < own.size() && own.places().hasDomains()) {
      throw keys.fault(
          "categories",
          Words.count(own.size() - recoded.size(), "sample")
              + " of this domain would be in none of them; list every category that its samples have");
    }
    return data.withSamples(data.samples());
  }

  /** Returns a copy with other samples of the job. */
  public DomainData withSamples(Samples others) {
    return new DomainData(spec, variable, recoded(others), inputs);
  }

  /**
   * Drops the samples in categories that the domain lacks, and codes the others by its own list.
   */
  private Samples recoded(Samples from) {
    Indicators all = inputs.variable().indicators();
    Indicators own = variable.indicators();
    if (!all.isCategorical() || all.labels().equals(own.labels())) {
      return from;
    }
    Map<Double, Double> codes = new HashMap<>();
    for (int k = 0; k < own.size(); k++) {
      codes.put(all.value(all.labels().indexOf(own.labels().get(k))) + 0.0, own.value(k));
    }
    Samples kept =
        from.select(
            IntStream.range(0, from.size())
                .filter(i -> codes.containsKey(from.value(i) + 0.0))
                .toArray());
    Samples coded =
        Samples.at(
                kept.places(),
                IntStream.range(0, kept.size())
                    .mapToDouble(i -> codes.getOrDefault(kept.value(i) + 0.0, Double.NaN))
                    .toArray())
            .weights(IntStream.range(0, kept.size()).mapToDouble(kept::weight).toArray());
    return kept.hasHoles()
        ? coded.holes(IntStream.range(0, kept.size()).map(kept::hole).toArray())
        : coded;
  }

  /** Returns its thresholds or categories. */
  public Indicators indicators() {
    return variable.indicators();
  }

  /**
   * Returns the given global probabilities, or else those of the measured or else the soft samples.
   */
  public double[] global() {
    return variable
        .givenGlobal(spec.keys())
        .orElseGet(() -> samples.size() > 0 ? measuredProportions() : softProportions());
  }

  private double[] measuredProportions() {
    ClassTable classes = ClassTable.of(samples, indicators());
    double[] shares =
        IntStream.range(0, indicators().size()).mapToDouble(classes::probability).toArray();
    for (int k = 1; !indicators().isCategorical() && k < shares.length; k++) {
      shares[k] = Math.min(1, shares[k] + shares[k - 1]);
    }
    return shares;
  }

  /** The engine works them out, whatever the model and the search. */
  private double[] softProportions() {
    IndicatorKriging.Builder builder =
        IndicatorKriging.builder(samples, indicators())
            .median(Variogram.nugget(1))
            .search(Search.within(1));
    return spec.keys()
        .checked(
            "indicators",
            () -> {
              Optional.ofNullable(inputs.soft()).ifPresent(builder::soft);
              Optional.ofNullable(inputs.intervals())
                  .ifPresent(intervals -> builder.soft(intervals.apply(indicators())));
              try (IndicatorKriging kriging = builder.build()) {
                return kriging.global();
              }
            });
  }

  /** Returns its model, which must need no fit. */
  public Model readModel() {
    return readModel(this);
  }

  /** The same, where transitions take their default proportions from other data. */
  Model readModel(DomainData proportions) {
    return new ModelKeys(spec.keys(), indicators(), inputs.dimensions(), false)
        .model(proportions::global);
  }

  /** Returns a model as a fit, which suggests a search and the directions of curves. */
  public Fit asFit(Model model) {
    if (!(model.joint() instanceof MarkovChain chain)) {
      return Fit.ofModels(samples, model.variograms());
    }
    // A chain decorrelates over about three mean lengths.
    double[] ranges = new double[3];
    Arrays.setAll(
        ranges,
        axis ->
            3
                * IntStream.range(0, chain.size())
                    .mapToDouble(k -> -1 / chain.rates(axis)[k][k])
                    .average()
                    .orElseThrow());
    Ellipsoid axes = chain.axes();
    Ellipsoid frame =
        Ellipsoid.of(ranges[0], ranges[1], ranges[2])
            .azimuth(axes.azimuth())
            .dip(axes.dip())
            .roll(axes.roll());
    return Fit.ofModels(samples, List.of(Variogram.of(Structure.exponential(1, frame))));
  }
}
