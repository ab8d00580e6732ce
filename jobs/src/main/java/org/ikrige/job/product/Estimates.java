package org.ikrige.job.product;

import org.ikrige.Chunk;
import org.ikrige.Targets;
import org.ikrige.job.input.TargetWindow;
import org.jspecify.annotations.Nullable;

/** The estimates of consecutive targets of a window. It is valid only as long as its chunk is. */
public final class Estimates {
  private final TargetWindow window;
  private final Chunk chunk;
  private double @Nullable [][] statistics;

  /** Takes a chunk of a window's targets. */
  public Estimates(TargetWindow window, Chunk chunk) {
    this.window = window;
    this.chunk = chunk;
  }

  /** Returns the window. */
  public TargetWindow window() {
    return window;
  }

  /** Returns the estimates. */
  public Chunk chunk() {
    return chunk;
  }

  /** Returns the result's columns of statistics, if the tonnage has computed them on its way. */
  double @Nullable [][] statistics() {
    return statistics;
  }

  void keepStatistics(double[][] columns) {
    statistics = columns;
  }

  /** Returns the window's targets, among which the chunk gives positions. */
  public Targets targets() {
    return window.targets();
  }

  /** Returns the position of its first target among all the job's. */
  public long first() {
    return window.offset() + chunk.first();
  }
}
