package org.ikrige.job.product;

import java.util.List;
import org.ikrige.Chunk;
import org.ikrige.LocalDistributions;
import org.ikrige.Statistic;
import org.ikrige.Targets;
import org.ikrige.job.input.TargetWindow;
import org.jspecify.annotations.Nullable;

/** The estimates of consecutive targets of a window. It is valid only as long as its chunk is. */
public final class Estimates {
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Summaries(
      LocalDistributions distributions, List<Statistic> statistics, double[][] columns) {}

  private final TargetWindow window;
  private final Chunk chunk;
  private @Nullable Summaries kept;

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

  /** Returns the columns of some statistics. They are computed unless a product has kept them. */
  double[][] summarise(LocalDistributions distributions, List<Statistic> statistics) {
    return kept != null
            && kept.distributions().equals(distributions)
            && kept.statistics().equals(statistics)
        ? kept.columns()
        : distributions.summarise(targets(), chunk, statistics);
  }

  /** Keeps columns that a product computed along with its own results. */
  void keep(LocalDistributions distributions, List<Statistic> statistics, double[][] columns) {
    kept = new Summaries(distributions, statistics, columns);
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
