package org.ikrige.job.product;

import java.util.function.Function;
import org.ikrige.Report;
import org.ikrige.formats.output.TableSink;

/** Adds up the parts of one product. */
public interface Gatherer {
  /** Takes the part of the next batch. */
  void add(byte[] part);

  /** Writes the product's tables, after the last part. */
  default void finish(Report counts, Function<String, TableSink> sinks) {}
}
