package org.ikrige.job.product;

import java.io.Serializable;
import java.util.Map;
import java.util.function.Function;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;

/**
 * Something that a run makes from its batches.
 *
 * @param <E> the engine: an estimator or a simulation
 * @param <B> a batch: the estimates of some targets, or one realization
 */
public sealed interface Product<E, B> extends Serializable {
  /** Returns its name in checkpoints, which must never change. */
  String name();

  /** Returns the tables that it writes, by name. */
  Map<String, TableSchema> tables();

  /** A table whose rows are written as the batches come, by whoever computes them. */
  non-sealed interface Streamed<E, B> extends Product<E, B> {
    /** Returns its columns. */
    TableSchema schema();

    @Override
    default Map<String, TableSchema> tables() {
      return Map.of(name(), schema());
    }

    /**
     * Starts a slice. Workers call the function for several batches at once, and the steps that it
     * returns run in order.
     */
    Function<B, Runnable> open(E engine, TableSink sink);

    /** Returns a number whose multiples are the only positions at which a slice may end. */
    default long period() {
      return 1;
    }
  }

  /**
   * A product that needs all batches. It reduces each to a part, and the parts are gathered in one
   * place, in order. A checkpoint stores the same parts that a Spark partition returns, so the
   * result does not depend on threads, partitions or interruptions.
   */
  non-sealed interface Gathered<E, B> extends Product<E, B> {
    /**
     * Returns what it needs of a batch, on any thread. The layout is part of the checkpoint format.
     */
    byte[] part(B batch);

    /** Starts to gather. */
    Gatherer start(E engine);
  }
}
