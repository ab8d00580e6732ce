package org.ikrige.job.input;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** Gives a job's targets in order, a window at a time. */
public interface TargetSource {
  /**
   * Visits each window that ends after a position.
   *
   * @param cuts the rising positions at which a window of a grid may end, the last being its size
   */
  void forEach(long from, Supplier<long[]> cuts, Consumer<TargetWindow> visitor);
}
