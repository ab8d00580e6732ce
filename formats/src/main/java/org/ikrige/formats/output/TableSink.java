package org.ikrige.formats.output;

import java.io.UncheckedIOException;

/** Receives the rows of one table. A failure to store them is an {@link UncheckedIOException}. */
public interface TableSink {
  /** Drops the rows. */
  TableSink NONE = batch -> () -> {};

  /**
   * Does the work that any thread can do in any order, such as formatting, and returns the rest.
   * The caller runs that in the order of the rows, one step at a time.
   */
  Runnable prepare(ColumnBatch batch);

  /** Takes the next rows. */
  default void write(ColumnBatch batch) {
    prepare(batch).run();
  }
}
