package org.ikrige.modelling.internal.support;

import java.util.concurrent.CancellationException;
import org.ikrige.Monitor;

/** The part of a monitor's scale that one step of the work covers, in whole units of that scale. */
public record Progress(Monitor monitor, long from, long to) {
  private static final long TOTAL = 1_000_000;

  public static Progress of(Monitor monitor) {
    return new Progress(monitor, 0, TOTAL);
  }

  /** Returns the part between two shares of this one. */
  public Progress part(double start, double end) {
    return new Progress(monitor, at(start), at(end));
  }

  /**
   * Tells the monitor that a share of this part is done.
   *
   * @throws CancellationException if the monitor cancels, or the thread is interrupted
   */
  public void report(double share) {
    if (monitor.isCancelled() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the modelling was cancelled");
    }
    monitor.progress(at(share), TOTAL);
  }

  private long at(double share) {
    return from + Math.round(share * (double) (to - from));
  }
}
