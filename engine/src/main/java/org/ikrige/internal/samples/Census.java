package org.ikrige.internal.samples;

import org.ikrige.SampleCounts;

/** The counts that coding keeps. */
public record Census(int used, int missing, int duplicates, int softOverridden, int uncategorised)
    implements SampleCounts {
  public Census plus(Census other) {
    return new Census(
        used + other.used,
        missing + other.missing,
        duplicates + other.duplicates,
        softOverridden + other.softOverridden,
        uncategorised + other.uncategorised);
  }
}
