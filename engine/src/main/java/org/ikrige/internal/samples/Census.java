package org.ikrige.internal.samples;

import org.ikrige.SampleCounts;

/** The counts that coding keeps. */
public record Census(int used, int missing, int duplicates, int softOverridden, int uncategorised)
    implements SampleCounts {}
