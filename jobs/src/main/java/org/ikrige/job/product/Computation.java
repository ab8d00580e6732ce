package org.ikrige.job.product;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.ikrige.Monitor;
import org.ikrige.Report;
import org.jspecify.annotations.Nullable;

/**
 * What a run computes, batch by batch, and the products that it makes.
 *
 * @param <E> the engine, which {@link #start} builds in each JVM that computes
 * @param <B> a batch
 */
public interface Computation<E, B> extends Serializable {
  /** The most places at which a slice is offered to be cut. */
  int MOST_CUTS = 1 << 16;

  /** Returns the products, the main result first. */
  List<Product<E, B>> products();

  /** Returns the number of targets or realizations, or 0 if it is not known before the end. */
  long size();

  /** Returns what {@link #size} counts, in the singular. */
  String unit();

  /** Returns the share of a table's rows that will have values. */
  double activeShare();

  /** Builds the engine. */
  E start(EngineOptions options);

  /** Releases what the engine holds. */
  default void stop(E engine) {}

  /** Returns rising positions, up to a slice's end, at which cutting it wastes no work. */
  long[] cuts(E engine, Slice slice);

  /** Returns the targets or realizations in a batch. */
  long length(B batch);

  /**
   * Computes a slice. Workers prepare its batches, and the steps run in order on this thread.
   *
   * @return null if nothing was kriged
   */
  @Nullable Report run(E engine, Slice slice, Function<B, Runnable> prepare, Monitor monitor);

  /** Returns counts of nothing yet, which suit its indicators and passes. */
  RunCounts newCounts();

  /** Returns what became of the samples. */
  default List<String> sampleWarnings(E engine) {
    return List.of();
  }

  /**
   * Returns a phrase that says what the result holds, and then any further lines of the summary.
   */
  List<String> describe(E engine, RunCounts counts);

  /** Returns how many of the counted targets are one and the same place. */
  default int repeats(RunCounts counts) {
    return 1;
  }
}
