package org.ikrige;

/** How many samples were used, dropped or merged. Only ikrige implements this interface. */
public interface SampleCounts {
  /**
   * Returns the number of distinct sample locations available to the search, including soft ones.
   */
  int used();

  /** Returns the samples skipped because their value, or every soft indicator, is missing. */
  int missing();

  /** Returns the samples merged into another at the same place: three at one place count as two. */
  int duplicates();

  /** Returns the soft samples skipped because a hard sample has the same location. */
  int softOverridden();

  /** Returns the samples that are in none of the categories, so that every indicator is 0. */
  int uncategorised();
}
