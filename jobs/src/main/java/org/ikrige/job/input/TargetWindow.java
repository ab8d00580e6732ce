package org.ikrige.job.input;

import java.io.Serializable;
import org.ikrige.Grid;
import org.ikrige.Targets;
import org.jspecify.annotations.Nullable;

/**
 * A range of a job's targets that is held in memory. Positions count all the job's targets.
 *
 * @param targets the whole grid, with a mask and domains for at least this range, or else the
 *     points of this range alone
 * @param truth the true values from the position {@code from} on, if the job has them
 * @param densities likewise, if the job takes them from a column
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record TargetWindow(
    Targets targets, long from, long to, double @Nullable [] truth, double @Nullable [] densities)
    implements Serializable {
  /** All of a job's targets, with their true values if there are any. */
  public static TargetWindow of(Targets targets, double @Nullable [] truth) {
    return new TargetWindow(targets, 0, targets.size(), truth, null);
  }

  /** Returns the position of the first of {@link #targets}. */
  public long offset() {
    return targets instanceof Grid ? 0 : from;
  }

  /** Returns the index, in the arrays, of one of {@link #targets}. */
  public int index(long target) {
    return (int) (offset() + target - from);
  }
}
