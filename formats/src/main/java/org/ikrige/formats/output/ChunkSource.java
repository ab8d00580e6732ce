package org.ikrige.formats.output;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.ikrige.Chunk;
import org.ikrige.Monitor;

/** Probabilities that were stored, as chunks like those of a run. */
public interface ChunkSource {
  /**
   * Prepares each chunk on a worker, and runs the step that this returns in order, on this thread.
   * Returns the number of rows.
   */
  long run(Function<Chunk, Runnable> prepare, int threads, Monitor monitor, List<String> warnings)
      throws IOException;
}
