package org.ikrige.formats.output;

import org.ikrige.Chunk;

/** How a result is laid out as text. */
public interface Layout {
  /** Appends what comes before the first row. */
  void header(TextBuffer text);

  /** Appends a row for each target of a chunk. Several workers call this at once. */
  void rows(Chunk chunk, TextBuffer text);
}
