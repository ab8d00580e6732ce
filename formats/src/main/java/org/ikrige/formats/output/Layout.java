package org.ikrige.formats.output;

import java.io.IOException;
import java.util.Optional;
import org.ikrige.Chunk;

/** How a result is laid out in a file. */
public interface Layout {
  /** Appends what comes before the first row. */
  void header(TextBuffer text);

  /** Appends the values of a chunk's targets. Several workers call this at once. */
  void rows(Chunk chunk, TextBuffer text);

  /** Returns about how many bytes a target takes, or 0 when that is not known. */
  default double bytesEach() {
    return 0;
  }

  /** Returns what the user must know to open the file, if the usual way will not work. */
  default Optional<String> caution() {
    return Optional.empty();
  }

  /** Starts a new file. */
  default void begin(PendingFile file) throws IOException {
    TextBuffer header = new TextBuffer();
    header(header);
    file.write(header);
  }

  /** Writes what {@link #rows} made of a chunk. */
  default void place(Chunk chunk, TextBuffer rows, PendingFile file) throws IOException {
    file.write(rows);
  }

  /** Returns whether an unfinished file holds a chunk's values, which start at one of its rows. */
  default boolean isStored(Chunk chunk, long row, PartialResult file) throws IOException {
    TextBuffer header = new TextBuffer();
    header(header);
    TextBuffer rows = new TextBuffer();
    rows(chunk, rows);
    return file.hasRows(header, row, rows);
  }

  /**
   * Completes the file. A binary one gets its header only now, so that no reader opens a part of
   * it.
   */
  default void end(PendingFile file) throws IOException {}
}
