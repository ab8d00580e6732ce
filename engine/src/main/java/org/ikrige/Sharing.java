package org.ikrige;

/**
 * Work that nearby targets share. Each kind can be switched off to measure what it saves, and the
 * estimates then differ only by rounding.
 */
public enum Sharing {
  /** A cell of targets looks up its candidate samples once, and each target ranks only those. */
  CANDIDATES,
  /**
   * Neighbourhoods that have most samples in common eliminate those once, on {@link
   * Backend#VECTOR}.
   */
  FACTORS
}
