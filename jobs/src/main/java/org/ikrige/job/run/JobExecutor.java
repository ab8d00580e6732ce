package org.ikrige.job.run;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ikrige.Monitor;
import org.ikrige.Report;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.TableSink;
import org.ikrige.job.product.Part;

/** Computes the slices of a job, and stores its tables: in files, in memory, or on a cluster. */
public interface JobExecutor extends Closeable {
  /**
   * Takes the job's files before it is planned. Returns the plan of a run to resume, or an empty
   * text.
   */
  default String open(JobFiles files) throws IOException {
    return "";
  }

  /**
   * Computes every slice, and stores the streamed tables.
   *
   * @param parts takes the parts of the gathered products in order, an earlier run's included
   * @return the engine's reports of this run's slices
   */
  List<Report> compute(
      PlannedJob job, Pipeline<?, ?> pipeline, Consumer<Part> parts, Monitor monitor)
      throws IOException;

  /** Returns where the rows of a gathered table go. */
  TableSink sink(String table);

  /** Returns the targets or realizations that an earlier run had finished. */
  default long resumedAfter() {
    return 0;
  }

  /** Returns the names of what it writes, apart from texts, with the main result first. */
  List<String> outputs();

  /** Puts every output in place, together with some texts. */
  default void commit(Map<Destination, String> texts) throws IOException {}

  /** Returns a failure to write, with what the user can do about it. */
  default IOException explain(IOException failure) {
    return failure;
  }

  @Override
  default void close() throws IOException {}
}
