package org.ikrige.formats.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Writes a table to a file. Workers format their own batches into buffers that are reused, so
 * memory is bounded by the batches in flight.
 */
public final class TableFile implements TableSink {
  private final Layout layout;
  private final PendingFile file;
  private final Queue<TextBuffer> spare = new ConcurrentLinkedQueue<>();

  /** Writes the header, unless the file is being resumed. The caller commits the file. */
  public TableFile(Layout layout, PendingFile file) throws IOException {
    this.layout = layout;
    this.file = file;
    if (!file.isResumed()) {
      layout.begin(file);
    }
  }

  @Override
  public Runnable prepare(ColumnBatch batch) {
    TextBuffer free = spare.poll();
    TextBuffer text = free != null ? free : new TextBuffer();
    layout.rows(batch, text);
    file.pack(text);
    return () -> {
      try {
        layout.place(batch, text, file);
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
      text.clear();
      spare.add(text);
    };
  }

  /** Completes the file after its last row. */
  public void end() throws IOException {
    layout.end(file);
  }
}
