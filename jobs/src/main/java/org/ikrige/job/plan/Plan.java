package org.ikrige.job.plan;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.LocalDistributions;
import org.ikrige.Samples;
import org.ikrige.SoftSamples;
import org.ikrige.Support;
import org.ikrige.formats.text.Limits;
import org.ikrige.formats.text.Words;
import org.ikrige.job.input.Inputs;
import org.ikrige.job.spec.DistributionKeys;
import org.ikrige.job.spec.DomainSpec;
import org.ikrige.job.spec.JobSpec;
import org.ikrige.job.spec.ModelKeys;
import org.ikrige.job.spec.Section;
import org.ikrige.job.spec.Variable;
import org.ikrige.modelling.Direction;
import org.jspecify.annotations.Nullable;

/**
 * A job with every choice made. Its {@link #spec} leaves nothing to be chosen, so that text is all
 * that {@code fit} writes and that a checkpoint stores.
 *
 * @param all the job's own indicators, with all the weighted samples
 * @param shared the choices for domains with no section; null if every domain has its own model
 * @param domains the domains that have a section
 */
public record Plan(
    JobSpec spec, DomainData all, @Nullable DomainPlan shared, List<DomainPlan> domains) {
  /**
   * Reads a complete job.
   *
   * @param fitDirections the directions of the fits that were just made, by label
   */
  public static Plan of(
      JobSpec spec,
      Inputs inputs,
      Samples weighted,
      Map<String, List<Direction>> fitDirections,
      JobLog log) {
    DomainData all = DomainData.of(spec, "", inputs, weighted);
    DomainPlan shared =
        isComplete(all.spec())
            ? DomainPlan.of(all, all, fitDirections.getOrDefault("", List.of()), log)
            : null;
    List<DomainPlan> domains = new ArrayList<>();
    for (String label : spec.domainLabels()) {
      // A domain with no samples, which gives only its density, may have no model to inherit.
      if (isComplete(spec.domain(label))) {
        domains.add(
            DomainPlan.of(
                DomainData.of(spec, label, inputs, weighted),
                all,
                fitDirections.getOrDefault(label, List.of()),
                log));
      }
    }
    return new Plan(spec, all, shared, List.copyOf(domains));
  }

  private static boolean isComplete(DomainSpec spec) {
    return !ModelKeys.needsFit(spec.keys(), false) && spec.keys().has("search");
  }

  /** Returns the tables. */
  public Inputs inputs() {
    return all.inputs();
  }

  /** Returns the measured samples, with their weights. */
  public Samples samples() {
    return all.samples();
  }

  /** Returns the shared choices, if there are any, and then those of each domain with a section. */
  public List<DomainPlan> parts() {
    return Stream.concat(Stream.ofNullable(shared), domains.stream()).toList();
  }

  /** Returns those parts that have a model of their own. */
  public List<DomainPlan> models() {
    return parts().stream().filter(part -> part.spec().hasOwnModel()).toList();
  }

  /**
   * Returns what the result has columns for: the job's categories, or the thresholds of all
   * domains.
   */
  public Variable variable() {
    if (all.indicators().isCategorical() || !hasOwnThresholds()) {
      return all.variable();
    }
    double[] thresholds =
        Stream.concat(Stream.of(all.indicators()), domains.stream().map(DomainPlan::indicators))
            .flatMapToDouble(
                own -> IntStream.range(0, own.size()).mapToDouble(k -> own.value(k) + 0.0))
            .sorted()
            .distinct()
            .toArray();
    if (thresholds.length > Limits.INDICATORS) {
      throw spec.root()
          .fault(
              "domains",
              "together, " + Limits.passed(thresholds.length, "thresholds", Limits.INDICATORS));
    }
    return new Variable(Indicators.thresholds(thresholds), false);
  }

  private boolean hasOwnThresholds() {
    return !all.indicators().isCategorical()
        && domains.stream().anyMatch(domain -> domain.spec().hasOwnIndicators());
  }

  /** Returns the most search passes of any domain. */
  public int passes() {
    return parts().stream().mapToInt(part -> part.searches().size()).max().orElse(1);
  }

  private int code(DomainPlan domain) {
    int code = inputs().domains().labels().indexOf(domain.spec().label());
    // Until the targets are read, a domain that only they have gets a code that nothing else has.
    return code >= 0
        ? code
        : Integer.MAX_VALUE - spec.domainLabels().indexOf(domain.spec().label());
  }

  /** Returns a message of the engine, with labels in place of the codes of domains. */
  public String withDomainLabels(String message) {
    List<String> labels = inputs().domains().labels();
    return Pattern.compile("\\bdomain (\\d{1,9})\\b")
        .matcher(message)
        .replaceAll(
            found -> {
              int code = Integer.parseInt(found.group(1));
              return Matcher.quoteReplacement(
                  code < labels.size() ? "domain " + Words.quote(labels.get(code)) : found.group());
            });
  }

  /** Returns the job's estimator, for all of its samples or some of them. */
  public IndicatorKriging.Builder kriging(Samples from) {
    Section job = spec.root();
    IndicatorKriging.Builder kriging =
        IndicatorKriging.builder(from, all.indicators())
            .type(ModelKeys.type(job))
            .correction(ModelKeys.correction(job));
    if (shared != null) {
      shared.model().applyTo(kriging.search(shared.searches().get(0), shared.laterPasses()));
    }
    all.variable()
        .givenGlobal(job)
        .ifPresent(
            global -> job.section("indicators").checked("global", () -> kriging.global(global)));
    addSecondaryData(kriging);
    for (DomainPlan domain : domains) {
      domain.spec().own().checked("", () -> kriging.domain(code(domain), domain::applyTo));
    }
    return hasOwnThresholds() ? kriging.distributions(distributions(from, false)) : kriging;
  }

  private void addSecondaryData(IndicatorKriging.Builder kriging) {
    Section keys = spec.root().sectionOrEmpty("soft");
    SoftSamples soft = inputs().soft();
    if (soft != null) {
      kriging.soft(
          keys.has("calibration")
              ? keys.checked("calibration", () -> soft.calibrated(keys.numbers("calibration")))
              : soft);
    }
    Optional.ofNullable(inputs().intervals())
        .ifPresent(intervals -> kriging.soft(intervals.apply(all.indicators())));
    Optional.ofNullable(inputs().proportions()).ifPresent(kriging::localProportions);
  }

  /**
   * Returns whether the job has thresholds, and samples or bounds to complete their distributions.
   */
  public boolean hasDistributions() {
    return !all.indicators().isCategorical()
        && (samples().size() > 0 || spec.root().sectionOrEmpty("distribution").has("bounds"));
  }

  /**
   * Returns the distributions that some of the samples shape, with or without the change of
   * support.
   */
  public LocalDistributions distributions(Samples from, boolean changesSupport) {
    DoubleSummaryStatistics values =
        IntStream.range(0, from.size()).mapToDouble(from::value).summaryStatistics();
    double[] extremes =
        from.size() == 0 ? new double[0] : new double[] {values.getMin(), values.getMax()};
    LocalDistributions distributions =
        DistributionKeys.read(
            spec.root(),
            all.indicators(),
            from,
            extremes,
            changesSupport && shared != null ? shared.support() : Support.POINT);
    for (DomainPlan domain : domains) {
      DomainSpec own = domain.spec();
      if (own.hasOwnIndicators()
          || own.own().has("distribution", "support")
          || (changesSupport && own.keys().has("support"))) {
        Samples samples = inputs().inDomain(own.label(), from);
        distributions =
            distributions.inDomain(
                code(domain),
                DistributionKeys.read(
                    own.keys(),
                    domain.indicators(),
                    samples.size() > 0 ? samples : from,
                    extremes,
                    changesSupport ? domain.support() : Support.POINT));
      }
    }
    return distributions;
  }
}
