package org.ikrige.internal.samples;

import org.ikrige.SampleCounts;

/**
 * How many samples were used, missing, merged, overridden or in no category when they were coded.
 */
public record CodingCounts(
    int used, int missing, int duplicates, int softOverridden, int uncategorised)
    implements SampleCounts {
  public CodingCounts plus(CodingCounts other) {
    return new CodingCounts(
        used + other.used,
        missing + other.missing,
        duplicates + other.duplicates,
        softOverridden + other.softOverridden,
        uncategorised + other.uncategorised);
  }
}
