package org.ikrige;

/** How the mean of an indicator is treated. */
public enum KrigingType {
  /** The mean is the global probability, and takes the weight that the samples leave. */
  SIMPLE,
  /** The mean is unknown and constant within a neighbourhood, so the weights sum to one. */
  ORDINARY
}
