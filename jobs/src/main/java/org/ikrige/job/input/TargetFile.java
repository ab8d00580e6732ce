package org.ikrige.job.input;

import java.util.List;
import org.ikrige.Targets;
import org.jspecify.annotations.Nullable;

/**
 * A table of targets. One that is too long to hold is checked once, and read again during the run.
 */
interface TargetFile extends TargetSource {
  /**
   * Reads the whole table. Returns its targets if they are few or must all be held, and else null.
   */
  @Nullable TargetWindow check(boolean holdsAll, List<String> warnings);

  /** Returns the number of targets, once they are checked. */
  long size();

  /** Returns the {@link TargetGeometry#places}, once they are checked. */
  Targets places();
}
