package org.ikrige.job.report;

import java.util.Map;
import org.ikrige.job.product.Gatherer;

/** Gathers one section of the report during a run. */
public interface Figure extends Gatherer {
  /** Adds its data to the sections of the page, after the last part. */
  void addTo(Map<String, Object> sections);

  /**
   * Returns whether it has had every part. A checkpoint lacks them unless its run had a report too.
   */
  default boolean isComplete() {
    return true;
  }
}
