package org.ikrige.formats.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.ikrige.Chunk;
import org.ikrige.IndicatorKriging;
import org.ikrige.Monitor;
import org.ikrige.Report;
import org.ikrige.Targets;

/**
 * Streams a run into a file. Workers format their own chunks, the calling thread writes them in
 * order, and the buffers go round, so memory is bounded by the chunks in flight.
 */
public final class ResultWriter {
  private final Layout layout;
  private final PendingFile file;
  private final Queue<TextBuffer> spare = new ConcurrentLinkedQueue<>();

  /** A writer to a file that the caller commits. */
  public ResultWriter(Layout layout, PendingFile file) {
    this.layout = layout;
    this.file = file;
  }

  /** Estimates the targets and writes the header and their rows. */
  public Report write(IndicatorKriging kriging, Targets targets, Monitor monitor)
      throws IOException {
    TextBuffer header = new TextBuffer();
    layout.header(header);
    file.write(header);
    try {
      return kriging.estimate(targets, this::format, this::deliver, monitor);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private TextBuffer format(Chunk chunk) {
    TextBuffer text = spare.poll();
    if (text == null) {
      text = new TextBuffer();
    }
    layout.rows(chunk, text);
    return text;
  }

  private void deliver(TextBuffer text) {
    try {
      file.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    text.clear();
    spare.add(text);
  }
}
