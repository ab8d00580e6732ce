package org.ikrige.job.spec;

import java.util.ArrayList;
import java.util.List;
import org.ikrige.Ellipsoid;
import org.ikrige.Search;
import org.ikrige.formats.text.Limits;
import org.jspecify.annotations.Nullable;

/** Reads {@code [search]}, or {@code [[search]]} with a section for each pass. */
public final class SearchKeys {
  private SearchKeys() {}

  /** Returns the passes, or none if the job leaves the search to be chosen. */
  public static List<Search> read(Section job, int dimensions) {
    limitNeighbours(job.sectionOrEmpty("simulation"), "max_nodes");
    List<Search> passes = new ArrayList<>();
    Search last = null;
    for (Section keys : job.oneOrMore("search")) {
      if (last != null && (last.min() == 0 || last.ellipsoid().isEmpty())) {
        throw keys.fault(
            "the pass before leaves no target for this one, with min = 0 or all = true; remove this one");
      }
      last = search(keys, last, dimensions);
      if (last.perHole() != Search.UNLIMITED && !job.sectionOrEmpty("samples").has("hole")) {
        throw keys.fault("per_hole", "the holes are not known; add hole to [samples]");
      }
      if (last.maxSoft() != Search.UNLIMITED && !job.has("soft")) {
        throw keys.fault("max_soft", "the job has no [soft] samples; add them, or remove it");
      }
      passes.add(last);
    }
    return passes;
  }

  /** A later pass keeps whatever it does not set. */
  private static Search search(Section keys, @Nullable Search last, int dimensions) {
    limitNeighbours(keys, "max");
    limitNeighbours(keys, "max_soft");
    Search search;
    if (keys.flag("all", false)) {
      keys.refusing(
          "all = true takes every sample; remove one of the two",
          "radii",
          "angles",
          "max",
          "per_octant",
          "per_hole",
          "max_soft");
      search = Search.all();
    } else {
      Search within = Search.within(ellipsoid(keys, last, dimensions));
      Search usual = last == null ? within : last;
      search =
          keys.checked("max", () -> within.atMost(keys.count("max", usual.max())))
              .perOctant(limit(keys, "per_octant", usual.perOctant()))
              .perHole(limit(keys, "per_hole", usual.perHole()))
              .atMostSoft(limit(keys, "max_soft", usual.maxSoft()));
    }
    int min = keys.count("min", (last == null ? search : last).min());
    if (min > search.max()) {
      throw keys.fault("min", min + " is more than max, " + search.max() + "; raise max");
    }
    return search.atLeast(min);
  }

  private static void limitNeighbours(Section keys, String key) {
    if (keys.count(key, 0) > Limits.NEIGHBOURS) {
      throw keys.fault(key, Limits.passed(keys.count(key), "neighbours", Limits.NEIGHBOURS));
    }
  }

  private static int limit(Section keys, String key, int otherwise) {
    int limit = keys.count(key, otherwise);
    return limit > 0 ? limit : Search.UNLIMITED;
  }

  private static Ellipsoid ellipsoid(Section keys, @Nullable Search last, int dimensions) {
    if (last == null) {
      return EllipsoidKeys.read(keys, "radii", dimensions);
    }
    Ellipsoid before = last.ellipsoid().orElseThrow();
    if (!keys.has("radii")) {
      keys.refusing("angles turn the radii, and this pass gives none; add radii", "angles");
      return before;
    }
    Ellipsoid own = EllipsoidKeys.read(keys, "radii", dimensions);
    return keys.has("angles")
        ? own
        : own.azimuth(before.azimuth()).dip(before.dip()).roll(before.roll());
  }
}
