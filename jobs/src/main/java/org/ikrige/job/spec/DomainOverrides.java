package org.ikrige.job.spec;

import java.util.ArrayList;
import java.util.List;

/**
 * Lays the sections of {@code [domains.LABEL]} over the job's, so that the same readers serve both.
 */
final class DomainOverrides {
  static final String[] MODELS = {"model", "coregionalization", "transitions"};
  static final String[] INDICATOR_LISTS = {
    "thresholds", "categories", "count", "extra_quantiles", "metal_classes", "include"
  };

  private DomainOverrides() {}

  /**
   * Returns the job as one domain sees it. A table keeps the job's keys that it does not set,
   * unless they contradict its own. Models, {@code [declustering]} and {@code [fit]} are replaced
   * whole.
   */
  static Section apply(Section job, Section own) {
    Section inherited = job.minus("domains");
    if (own.has(MODELS)) {
      inherited =
          inherited.minus(MODELS).with("kriging", job.sectionOrEmpty("kriging").minus("method"));
    }
    if (own.has("transitions")) {
      inherited = inherited.minus("fit");
    }
    Section merged = own.withEntries(inherited.withAll(own).entries());
    for (String key : List.of("indicators", "kriging", "distribution", "support")) {
      if (own.has(key)) {
        merged = merged.with(key, over(key, inherited.sectionOrEmpty(key), own.section(key)));
      }
    }
    if (own.has("search")
        && !job.oneOrMore("search").isEmpty()
        && !own.oneOrMore("search").isEmpty()) {
      List<Section> passes = new ArrayList<>(own.oneOrMore("search"));
      passes.set(0, over("search", job.oneOrMore("search").get(0), passes.get(0)));
      merged = merged.with("search", own.isList("search") ? passes : passes.get(0));
    }
    return merged;
  }

  private static Section over(String key, Section job, Section own) {
    Section kept =
        switch (key) {
          case "indicators" -> own.has(INDICATOR_LISTS) ? Section.EMPTY : job;
          case "search" ->
              own.flag("all", false)
                  ? job.minus("radii", "angles", "max", "per_octant", "per_hole", "max_soft")
                  : own.has("radii") ? job.minus("all") : job;
          case "distribution" -> own.has("integration") ? job.minus("count", "seed") : job;
          case "support" ->
              own.has("ratio")
                  ? job.minus("block_size", "panel_size", "model")
                  : own.has("block_size") ? job.minus("ratio") : job;
          default -> job;
        };
    return kept.withAll(own);
  }
}
