package org.ikrige.internal.backend;

import org.jspecify.annotations.Nullable;

/**
 * A back end's SIMD help for one worker's searches: with no limits, and with limits. Either may be
 * absent.
 */
public record SearchFilters(@Nullable CandidateFilter candidates, @Nullable QuotaFilter quotas) {
  public static final SearchFilters NONE = new SearchFilters(null, null);
}
