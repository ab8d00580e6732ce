package org.ikrige.job.spec;

import java.util.List;
import java.util.function.Consumer;
import org.ikrige.Correction;
import org.ikrige.Search;
import org.ikrige.Simulation;

/** Reads {@code [simulation]}, and refuses what does not go with it. */
public final class SimulationKeys {
  private SimulationKeys() {}

  /** Checks what can be checked before any table is read. */
  public static void check(Section job) {
    if (count(job) > Integer.MAX_VALUE - first(job)) {
      throw job.section("simulation")
          .fault("realizations", "their numbers run beyond " + Integer.MAX_VALUE);
    }
    job.refusing(
        "it goes with estimation; in a simulation, use [[summary]] with nodes_per_block",
        "support",
        "tonnage",
        "localisation");
    job.refusing("it has no effect on a simulation; remove it", "scores", "density");
    job.sectionOrEmpty("distribution")
        .refusing("it has no effect on a simulation; remove it", "integration", "count", "seed");
    Section targets = job.section("targets");
    if (!targets.has("grid")) {
      throw targets.fault("a simulation needs a grid");
    }
    targets.refusing(
        "it has no effect on a simulation; remove it", "discretisation", "density", "value");
    job.sectionOrEmpty("output")
        .refusing(
            "this file holds the realizations; move it to a [[summary]]",
            "statistics",
            "quantiles",
            "intervals",
            "cutoffs",
            "proportions");
    if (ModelKeys.correction(job) == Correction.NONE) {
      throw job.section("kriging")
          .fault("correction", "a draw needs a valid distribution; use another");
    }
  }

  /** Returns the number of the first realization. */
  public static int first(Section job) {
    return positive(job.section("simulation"), "first");
  }

  /** Returns how many realizations there are. */
  public static int count(Section job) {
    return positive(job.section("simulation"), "realizations");
  }

  private static int positive(Section keys, String key) {
    if (keys.count(key, 1) < 1) {
      throw keys.fault(key, "it must be at least 1");
    }
    return keys.count(key, 1);
  }

  /** Applies the other keys of the section. */
  public static void apply(Section job, Simulation.Builder simulation) {
    Section keys = job.section("simulation");
    keys.ifGiven("seed", () -> simulation.seed(keys.count("seed")));
    keys.ifGiven("max_nodes", () -> simulation.maxNodes(keys.count("max_nodes")));
    keys.ifGiven("multiple_grids", () -> simulation.multipleGrids(keys.count("multiple_grids")));
    simulation
        .moveSamples(keys.flag("move_samples", false))
        .sharePath(keys.flag("share_path", false))
        .steer(keys.flag("steer", false));
  }

  /** Refuses a search that a simulation cannot use, and warns of keys that have no effect. */
  public static void checkSearch(Section job, List<Search> passes, Consumer<String> warnings) {
    Search search = passes.get(0);
    if (passes.size() > 1 || search.ellipsoid().isEmpty()) {
      throw job.fault("search", "a simulation takes one search, with radii");
    }
    if (search.min() > 1) {
      warnings.accept("min in [search] has no effect: a simulation draws every node");
    }
    if (job.section("simulation").flag("move_samples", false)
        && (search.perOctant() != Search.UNLIMITED || search.perHole() != Search.UNLIMITED)) {
      warnings.accept(
          "per_octant and per_hole limit only the samples that stay in place, and not nodes");
    }
  }
}
