package org.ikrige;

/** How the mean of an indicator is treated. */
public enum KrigingType {
  /**
   * The mean is known: it is the global probability, and its weight is one minus the samples'
   * weights.
   */
  SIMPLE,
  /** The mean is unknown and constant within a neighbourhood, so the weights sum to one. */
  ORDINARY
}
