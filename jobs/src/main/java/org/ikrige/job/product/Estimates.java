package org.ikrige.job.product;

import org.ikrige.Chunk;
import org.ikrige.Targets;
import org.ikrige.job.input.TargetWindow;

/** The estimates of consecutive targets of a window. It is valid only as long as its chunk is. */
public record Estimates(TargetWindow window, Chunk chunk) {
  /** Returns the window's targets, among which the chunk gives positions. */
  public Targets targets() {
    return window.targets();
  }

  /** Returns the position of its first target among all the job's. */
  public long first() {
    return window.offset() + chunk.first();
  }
}
