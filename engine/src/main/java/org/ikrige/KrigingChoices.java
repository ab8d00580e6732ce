package org.ikrige;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.internal.backend.Strategy;
import org.ikrige.internal.distribution.ClassModel;
import org.ikrige.internal.distribution.DomainClassModels;
import org.ikrige.internal.run.DomainSettings;
import org.ikrige.internal.run.Settings;
import org.ikrige.internal.samples.PointRows;
import org.ikrige.internal.search.Trend;
import org.jspecify.annotations.Nullable;

/** All that an estimator's builder has been given, and the settings that follow from it. */
final class KrigingChoices implements Serializable {
  private static final long serialVersionUID = 1;

  final Samples samples;
  final Indicators indicators;
  final List<SoftSamples> soft = new ArrayList<>();
  final DomainChoices general = new DomainChoices();
  final TreeMap<Integer, DomainChoices> domains = new TreeMap<>();
  @Nullable Trend trend;
  @Nullable DomainClassModels distributions;
  Backend backend = Backend.AUTO;
  List<Integer> devices = List.of();
  Precision precision = Precision.DOUBLE;
  Form form = Form.AUTO;
  boolean reuse = true;
  Set<Sharing> unshared = Set.of();
  int threads = Runtime.getRuntime().availableProcessors();
  transient @Nullable Executor executor;

  KrigingChoices(Samples samples, Indicators indicators) {
    this.samples = Objects.requireNonNull(samples, "samples");
    this.indicators = Objects.requireNonNull(indicators, "indicators");
  }

  void addSoft(SoftSamples more) {
    Require.length(more.indicatorCount(), indicators.size(), "each soft sample");
    requireDimensions(more.places(), "soft samples");
    Require.that(
        more.places().hasDomains() == samples.places().hasDomains(),
        "the soft samples must have domains when the samples do, and only then");
    soft.add(more);
  }

  void setLocalProportions(LocalProportions proportions) {
    Require.length(
        proportions.columns.length, indicators.size(), "each place's list of proportions");
    requireDimensions(proportions.places, "local proportions");
    trend = new Trend(proportions.places, proportions.columns);
  }

  private void requireDimensions(Targets places, String name) {
    int wanted = samples.places().dimensions();
    Require.that(
        places.dimensions() == wanted,
        "the " + name + " are " + places.dimensions() + "D, but the samples are " + wanted + "D");
  }

  Settings forEstimation() {
    Settings settings = settings(KrigingType.ORDINARY, distributions, false);
    CompatibilityRules.forEstimation(settings, samples, soft);
    return settings;
  }

  /** Takes the simulation's own distributions, if it has any. */
  Settings forSimulation(Grid grid, @Nullable DomainClassModels own) {
    DomainClassModels given =
        own == null && distributions != null ? distributions.atPointSupport() : own;
    Settings settings = settings(KrigingType.SIMPLE, given, !indicators.isCategorical());
    CompatibilityRules.forSimulation(settings, samples, grid);
    Require.that(
        settings.general().global() != null || samples.size() > 0 || !soft.isEmpty(),
        "an unconditional simulation needs the global probabilities");
    Require.that(
        indicators.isCategorical() || given != null || samples.size() > 0,
        "with no measured samples, the values need distributions with their bounds");
    return settings;
  }

  private Settings settings(
      KrigingType usual, @Nullable DomainClassModels given, boolean drawsValues) {
    List<String> warnings = new ArrayList<>(general.warnings(indicators));
    SortedMap<Integer, DomainSettings> byDomain = new TreeMap<>();
    domains.forEach(
        (code, choices) -> {
          DomainSettings own =
              DomainSettings.naming(code, () -> choices.resolve(general, indicators, usual));
          choices
              .warnings(own.indicators())
              .forEach(warning -> warnings.add("domain " + code + ": " + warning));
          byDomain.put(code, own);
        });
    boolean needsClasses =
        drawsValues || byDomain.values().stream().anyMatch(this::hasOwnThresholds);
    var settings =
        new Settings(
            union(byDomain.values()),
            general.resolve(general, indicators, usual),
            generalIsUsed(),
            byDomain,
            trend,
            given == null && needsClasses ? rescaled(byDomain) : given,
            backend,
            devices,
            new Strategy(precision, form, reuse, unshared),
            threads,
            executor,
            warnings);
    CompatibilityRules.check(settings, samples, soft);
    return settings;
  }

  private boolean hasOwnThresholds(DomainSettings domain) {
    return !indicators.isCategorical() && !domain.indicators().labels().equals(indicators.labels());
  }

  private Indicators union(Collection<DomainSettings> all) {
    if (all.stream().noneMatch(this::hasOwnThresholds)) {
      return indicators;
    }
    // Adding zero turns -0.0 into 0.0.
    return Indicators.thresholds(
        Stream.concat(Stream.of(indicators), all.stream().map(DomainSettings::indicators))
            .flatMapToDouble(
                own -> IntStream.range(0, own.size()).mapToDouble(k -> own.value(k) + 0.0))
            .distinct()
            .sorted()
            .toArray());
  }

  /** Returns false when every sample lies in a domain that has choices of its own. */
  private boolean generalIsUsed() {
    if (domains.isEmpty() || !samples.places().hasDomains()) {
      return true;
    }
    Set<Integer> codes = new HashSet<>(PointRows.byDomain(samples.places()).keySet());
    soft.forEach(set -> codes.addAll(PointRows.byDomain(set.places()).keySet()));
    return codes.isEmpty() || !domains.keySet().containsAll(codes);
  }

  /** Returns the default class models, which follow each domain's samples. */
  private DomainClassModels rescaled(Map<Integer, DomainSettings> byDomain) {
    Map<Integer, int[]> rows =
        samples.places().hasDomains() && !byDomain.isEmpty()
            ? PointRows.byDomain(samples.places())
            : Map.of();
    Map<Integer, ClassModel> models = new HashMap<>();
    byDomain.forEach(
        (code, domain) -> {
          if (hasOwnThresholds(domain)) {
            int[] own = rows.get(code);
            models.put(
                code,
                LocalDistributions.builder(
                        domain.indicators(), own == null ? samples : samples.select(own))
                    .build()
                    .classModels
                    .general());
          }
        });
    return LocalDistributions.builder(indicators, samples).build().classModels.with(models);
  }
}
