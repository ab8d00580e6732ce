package org.ikrige.formats.output;

import java.io.IOException;
import java.util.function.BiFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.ikrige.Chunk;
import org.ikrige.Realization;

/**
 * A file of realizations, one after another.
 *
 * @param layout lays out one of them, given its number and its value at each node
 */
public record RealizationOutput(
    Destination destination, BiFunction<Integer, LongToDoubleFunction, Layout> layout) {
  private static final int ROWS_AT_ONCE = 1 << 14;

  /** Returns the layout with no values, which still knows the file's start, end and size. */
  public Layout frame(int first) {
    return layout.apply(first, node -> Double.NaN);
  }

  /** Writes one realization. */
  public void write(Realization realization, PendingFile file) throws IOException {
    Layout own = layout.apply(realization.number(), realization::value);
    RowSheet rows = new RowSheet(() -> own, file);
    for (Chunk chunk : chunks(realization)) {
      rows.prepare(chunk).take();
    }
  }

  /** Returns ranges of a realization's nodes, as chunks with no probabilities. */
  static Iterable<Chunk> chunks(Realization realization) {
    return () ->
        LongStream.iterate(0, node -> node < realization.size(), node -> node + ROWS_AT_ONCE)
            .<Chunk>mapToObj(
                node ->
                    new HeldChunk(node, (int) Math.min(ROWS_AT_ONCE, realization.size() - node), 0))
            .iterator();
  }
}
