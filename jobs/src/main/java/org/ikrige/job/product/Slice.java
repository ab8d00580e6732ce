package org.ikrige.job.product;

import java.io.Serializable;
import java.util.Objects;
import org.ikrige.job.input.TargetWindow;
import org.jspecify.annotations.Nullable;

/**
 * The targets or realizations {@code [from, to)} of a job, counted from 0.
 *
 * @param window holds the targets; null for realizations
 */
public record Slice(@Nullable TargetWindow window, long from, long to) implements Serializable {
  /** Returns the window of a slice of targets. */
  public TargetWindow targets() {
    return Objects.requireNonNull(window);
  }
}
