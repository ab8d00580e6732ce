package org.ikrige.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.Executor;
import org.ikrige.Backend;
import org.ikrige.Indicators;
import org.ikrige.internal.backend.Strategy;
import org.ikrige.internal.distribution.DomainClassModels;
import org.ikrige.internal.search.Trend;
import org.jspecify.annotations.Nullable;

/**
 * The builder's choices, already checked.
 *
 * @param indicators the columns of a result: the union of all domains' indicators
 * @param general the choices of the domains that have none of their own
 * @param generalIsUsed whether there can be such a domain; if not, it may lack a model or a search
 * @param classModels the class models, when domains differ in their thresholds or values are
 *     simulated
 * @param devices the numbers of OpenCL devices, or none for the best one
 * @param warnings about choices that are accepted but doubtful, for the report of every run
 */
public record Settings(
    Indicators indicators,
    DomainSettings general,
    boolean generalIsUsed,
    SortedMap<Integer, DomainSettings> byDomain,
    @Nullable Trend trend,
    @Nullable DomainClassModels classModels,
    Backend backend,
    List<Integer> devices,
    Strategy strategy,
    int threads,
    @Nullable Executor executor,
    List<String> warnings) {
  public DomainSettings inDomain(int code) {
    return byDomain.getOrDefault(code, general);
  }

  /** Returns all choices that some domain can use. */
  public List<DomainSettings> inUse() {
    List<DomainSettings> all = new ArrayList<>(byDomain.values());
    if (generalIsUsed) {
      all.add(general);
    }
    return all;
  }

  /** Returns the most search passes of any domain. */
  int passes() {
    int most = 0;
    for (DomainSettings domain : inUse()) {
      most = Math.max(most, domain.searches().size());
    }
    return most;
  }
}
