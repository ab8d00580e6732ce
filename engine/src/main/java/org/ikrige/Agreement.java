package org.ikrige;

import java.util.Arrays;
import java.util.List;
import org.ikrige.internal.run.Continuity;
import org.ikrige.internal.run.Settings;
import org.jspecify.annotations.Nullable;

/** Refuses choices of a builder that do not go together, and warns of doubtful ones. */
final class Agreement {
  private Agreement() {}

  static void check(Settings settings, List<SoftSamples> soft) {
    Continuity continuity = settings.continuity();
    Require.that(!settings.searches().isEmpty(), "no search is set; call search");
    boolean power = false;
    for (Variogram model : continuity.variograms()) {
      for (Structure structure : model.structures()) {
        power |= structure.shape() == Shape.POWER;
      }
    }
    boolean ordinary = settings.type() == KrigingType.ORDINARY;
    Require.that(!power || ordinary, "a power structure has no sill, so it needs ordinary kriging");
    Require.that(settings.trend() == null || !ordinary, "local proportions need simple kriging");
    Require.that(
        !isCalibrated(soft) || !(power || continuity.crosses() || continuity.isCoupled()),
        "Markov-Bayes needs full or median kriging, with variograms that have a sill");
    int devices = settings.devices().size();
    Require.that(
        devices == 0 || settings.backend() == Backend.OPENCL,
        "only the opencl back end takes devices");
    Require.that(
        devices <= settings.threads(),
        devices + " devices need a thread each, but there are only " + settings.threads());
    if (continuity.isCoupled()) {
      String subject = continuity.crosses() ? "cokriging" : "kriging with a Markov chain";
      Require.that(
          settings.strategy().precision() == Precision.DOUBLE || settings.backend() == Backend.AUTO,
          subject + " has no single precision; use double");
      Require.that(devices <= 1, subject + " runs on one device only");
    }
  }

  static void checkSearch(Search search, Samples samples) {
    Require.that(
        search.min() <= search.max(),
        "min is " + search.min() + ", which is more than max, " + search.max());
    Require.that(
        search.perHole() == Search.UNLIMITED || samples.hasHoles(),
        "a limit for each hole needs the samples' holes");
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
    Require.that(
        !settings.continuity().isCoupled() || !settings.strategy().forcesPrimal(),
        "cokriging and Markov chains are solved in the dual form only; use dual or auto");
    Require.that(
        !isCalibrated(soft) || settings.backend() != Backend.OPENCL,
        "the opencl back end cannot take the systems of Markov-Bayes; use another");
  }

  static void forSimulation(Settings settings, Samples samples, Grid grid) {
    forTargets(samples, grid);
    Search search = settings.searches().get(0);
    Require.that(
        settings.searches().size() == 1, "a simulation takes one search, not several passes");
    Require.that(
        search.ellipsoid().isPresent(), "a simulation needs a search with radii, not all samples");
    Require.that(!search.countsAsGslib(), "only estimation can count as GSLIB does");
    Require.that(
        grid.panel().isEmpty(), "a simulation is of points, not panels; average it over blocks");
    Require.that(
        settings.correction() != Correction.NONE,
        "a draw needs a valid distribution, so the correction cannot be none");
    Require.that(
        settings.indicators().size() <= Simulation.MOST_INDICATORS,
        "a simulation takes at most " + Simulation.MOST_INDICATORS + " indicators");
    Form form = settings.strategy().form();
    Require.that(
        form == Form.AUTO || form == Form.PRIMAL,
        "a simulation solves for weights, so its form is primal or auto");
    Require.that(settings.devices().size() <= 1, "a simulation runs on one device only");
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

  private static boolean isCalibrated(List<SoftSamples> soft) {
    for (SoftSamples set : soft) {
      if (set.isCalibrated()) {
        return true;
      }
    }
    return false;
  }
}
