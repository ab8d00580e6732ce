package org.ikrige.formats.output;

import java.io.IOException;
import java.util.Optional;

/** How a result is laid out in a file. */
public interface Layout {
  /** Appends what comes before the first row. */
  void header(TextBuffer text);

  /** Appends the rows of a batch. Several workers call this at once. */
  void rows(ColumnBatch batch, TextBuffer text);

  /** Returns about how many bytes a row takes if this share of the rows has values, or else 0. */
  default double bytesEach(double activeShare) {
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

  /** Writes what {@link #rows} made of a batch. */
  default void place(ColumnBatch batch, TextBuffer rows, PendingFile file) throws IOException {
    file.write(rows);
  }

  /** Returns whether an unfinished file holds the values of a batch. */
  default boolean isStored(ColumnBatch batch, PartialResult file) throws IOException {
    TextBuffer header = new TextBuffer();
    header(header);
    TextBuffer rows = new TextBuffer();
    rows(batch, rows);
    return file.hasRows(header, batch.row(), rows);
  }

  /**
   * Completes the file. A binary one gets its header only now, so that no reader opens a part of
   * it.
   */
  default void end(PendingFile file) throws IOException {}
}
