package org.ikrige;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ikrige.internal.distribution.DomainClassModels;
import org.ikrige.internal.run.DomainSettings;
import org.ikrige.internal.run.Settings;
import org.ikrige.internal.run.SpatialModel;
import org.jspecify.annotations.Nullable;

/** Refuses combinations of a builder's choices that cannot work, and warns about doubtful ones. */
final class CompatibilityRules {
  /** A simulated class is held in one byte. */
  private static final int MOST_SIMULATED_INDICATORS = 250;

  private CompatibilityRules() {}

  /** Checks what estimation and simulation both need. */
  static void check(Settings settings, Samples samples, List<SoftSamples> soft) {
    forEachDomain(settings, domain -> checkDomain(domain, settings, samples, soft));
    settings
        .byDomain()
        .forEach(
            (code, domain) -> {
              Require.that(
                  domain.softBoundaries().isEmpty() || samples.places().hasDomains(),
                  "domain " + code + ": a soft boundary needs samples with domains");
              Require.that(
                  !domain.softBoundaries().containsKey(code),
                  "domain " + code + ": a soft boundary must be with another domain");
            });
    int devices = settings.devices().size();
    Require.that(
        devices == 0 || settings.backend() == Backend.OPENCL,
        "only the opencl back end takes devices");
    Require.that(
        devices <= settings.threads(),
        devices + " devices need a thread each, but there are only " + settings.threads());
    DomainClassModels classModels = settings.classModels();
    if (classModels != null) {
      checkThresholds(classModels, settings);
    }
  }

  /** Runs a check on the choices of every domain. A complaint about a domain's own names it. */
  private static void forEachDomain(Settings settings, Consumer<DomainSettings> check) {
    if (settings.generalIsUsed()) {
      check.accept(settings.general());
    }
    settings
        .byDomain()
        .forEach(
            (code, domain) ->
                DomainSettings.naming(
                    code,
                    () -> {
                      check.accept(domain);
                      return domain;
                    }));
  }

  private static void checkDomain(
      DomainSettings domain, Settings settings, Samples samples, List<SoftSamples> soft) {
    SpatialModel spatialModel = domain.spatialModel();
    Require.that(!spatialModel.isMissing(), "no model is set; call median, full or cokriging");
    Require.that(!domain.searches().isEmpty(), "no search is set; call search");
    domain.searches().forEach(search -> checkSearch(search, samples));
    boolean power = false;
    for (Variogram model : spatialModel.variograms()) {
      for (Structure structure : model.structures()) {
        power |= structure.shape() == Shape.POWER;
      }
    }
    boolean ordinary = domain.type() == KrigingType.ORDINARY;
    Require.that(!power || ordinary, "a power structure has no sill, so it needs ordinary kriging");
    if (settings.trend() != null) {
      Require.that(!ordinary, "local proportions need simple kriging");
      List<String> given = settings.general().indicators().labels();
      for (String label : domain.indicators().labels()) {
        Require.that(
            given.contains(label),
            "the local proportions are given for the thresholds "
                + given
                + ", which do not include its threshold "
                + label);
      }
    }
    Require.that(
        !(power || spatialModel.isCokriging() || spatialModel.isCoupled())
            || !usesMarkovBayes(domain, settings, soft),
        "Markov-Bayes needs full or median kriging, with variograms that have a sill");
    if (spatialModel.isCoupled()) {
      String subject = spatialModel.isCokriging() ? "cokriging" : "kriging with a Markov chain";
      Require.that(
          settings.strategy().precision() == Precision.DOUBLE || settings.backend() == Backend.AUTO,
          subject + " has no single precision; use double");
      Require.that(settings.devices().size() <= 1, subject + " runs on one device only");
    }
  }

  /** Returns whether any calibrated soft sample is kriged with these choices. */
  @SuppressWarnings("ReferenceEquality") // Each domain's own choices are an object of their own.
  private static boolean usesMarkovBayes(
      DomainSettings domain, Settings settings, List<SoftSamples> soft) {
    for (SoftSamples set : soft) {
      Points places = set.places();
      if (set.isCalibrated()
          && (!places.hasDomains()
              || IntStream.range(0, set.size())
                  .anyMatch(i -> settings.inDomain(places.domain(i)) == domain))) {
        return true;
      }
    }
    return false;
  }

  private static void checkThresholds(DomainClassModels classModels, Settings settings) {
    Require.that(
        !settings.indicators().isCategorical(), "distributions need thresholds, not categories");
    Indicators general = settings.general().indicators();
    Require.that(
        classModels.general().hasThresholds(general),
        "the distributions have other thresholds than the estimator's builder, which has "
            + general.labels());
    Set<Integer> codes = new TreeSet<>(classModels.domains());
    codes.addAll(settings.byDomain().keySet());
    for (int code : codes) {
      Indicators own = settings.inDomain(code).indicators();
      Require.that(
          classModels.inDomain(code).hasThresholds(own),
          "domain "
              + code
              + ": the distributions have other thresholds than the domain's "
              + own.labels()
              + "; give it its own with inDomain");
    }
  }

  static void checkModel(SpatialModel model, Indicators indicators) {
    JointModel joint = model.joint();
    List<Variogram> variograms = model.variograms();
    if (joint != null) {
      Require.that(
          joint.size() == indicators.size(),
          "the model is for " + joint.size() + " indicators, but there are " + indicators.size());
      Require.that(
          indicators.isCategorical() || !(joint instanceof TransitionModel),
          "a transition model needs categories, not thresholds");
    } else {
      Require.that(
          model.isMedian() || variograms.size() == indicators.size(),
          "full indicator kriging needs a model for each of the "
              + indicators.size()
              + " indicators, but has "
              + variograms.size());
    }
    for (int m = 0; !model.isCokriging() && m < variograms.size(); m++) {
      Require.that(
          variograms.get(m).sill() > 0,
          "model " + (m + 1) + " has no sill; give it a positive nugget or sill");
    }
  }

  static void checkSearch(Search search, Samples samples) {
    Require.that(
        search.min() <= search.max(),
        "min is " + search.min() + ", which is more than max, " + search.max());
    Require.that(
        search.perHole() == Search.UNLIMITED || samples.hasHoles(),
        "a limit per drillhole needs the samples' holes, but they have none");
  }

  static void checkGlobal(double[] global, Indicators indicators) {
    Require.length(global.length, indicators.size(), "the list of global probabilities");
    for (int k = 0; k < global.length; k++) {
      Require.probability(global[k], "a global probability");
      Require.that(
          k == 0 || indicators.isCategorical() || global[k] >= global[k - 1],
          "global probabilities must not fall, but do at threshold " + indicators.labels().get(k));
    }
  }

  /** Returns a warning if the probabilities of categories miss 1 by more than their rounding. */
  static List<String> warningsOfGlobal(Indicators indicators, double @Nullable [] global) {
    if (global == null || !indicators.isCategorical()) {
      return List.of();
    }
    double sum = Arrays.stream(global).sum();
    if (Math.abs(sum - 1) <= Require.TYPED * global.length) {
      return List.of();
    }
    return List.of(
        "the global probabilities of the categories sum to "
            + Require.text(Math.rint(sum * 1e4) / 1e4)
            + ", not 1; "
            + (sum > 1
                ? "give each category's own proportion, not a cumulative one"
                : "check them, and that every category is listed"));
  }

  static void forEstimation(Settings settings, Samples samples, List<SoftSamples> soft) {
    Require.that(
        samples.size() > 0 || soft.stream().anyMatch(set -> set.size() > 0),
        "no sample has a value");
    forEachDomain(
        settings,
        domain ->
            Require.that(
                !domain.spatialModel().isCoupled() || !settings.strategy().forcesPrimal(),
                "cokriging and Markov chains are solved in the dual form only; use dual or auto"));
    Require.that(
        soft.stream().noneMatch(SoftSamples::isCalibrated) || settings.backend() != Backend.OPENCL,
        "the opencl back end does not support Markov-Bayes; use another back end");
  }

  static void forSimulation(Settings settings, Samples samples, Grid grid) {
    forTargets(samples, grid);
    forEachDomain(settings, CompatibilityRules::checkSimulated);
    Require.that(
        grid.panel().isEmpty(),
        "simulation works on points, not panels; simulate a finer grid and average it over blocks");
    Require.that(
        settings.indicators().size() <= MOST_SIMULATED_INDICATORS,
        "a simulation takes at most "
            + MOST_SIMULATED_INDICATORS
            + " indicators"
            + (settings.byDomain().isEmpty() ? "" : " in all its domains together"));
    Form form = settings.strategy().form();
    Require.that(
        form == Form.AUTO || form == Form.PRIMAL,
        "a simulation solves for weights, so its form is primal or auto");
    Require.that(settings.devices().size() <= 1, "a simulation runs on one device only");
    DomainClassModels classModels = settings.classModels();
    Require.that(
        classModels == null
            || classModels.models().stream().allMatch(model -> model.support().ratio() == 1),
        "simulation works at point support; for a change of support, average it over blocks");
  }

  private static void checkSimulated(DomainSettings domain) {
    Search search = domain.searches().get(0);
    Require.that(
        domain.searches().size() == 1, "a simulation takes one search, not several passes");
    Require.that(
        search.ellipsoid().isPresent(), "a simulation needs a search with radii, not all samples");
    Require.that(
        !search.countsAsGslib(), "countingAsGslib applies to estimation only, not to simulation");
    Require.that(
        domain.correction() != Correction.NONE,
        "simulation draws from a valid distribution, so the order-relation correction cannot be none");
  }

  static void forTargets(Samples samples, Targets targets) {
    int dimensions = samples.places().dimensions();
    Require.that(
        targets.dimensions() == dimensions,
        "the targets are " + targets.dimensions() + "D, but the samples are " + dimensions + "D");
    Require.that(
        samples.hasHoles() || !(targets instanceof Points points && points.leavesOutHoles()),
        "leaving a hole out needs the samples' holes");
    Require.that(
        targets.hasDomains() || !samples.places().hasDomains(),
        "the samples have domains, so the targets need them too");
  }
}
