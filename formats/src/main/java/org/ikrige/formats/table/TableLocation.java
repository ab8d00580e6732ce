package org.ikrige.formats.table;

import java.nio.file.Path;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The file and sheet of a table. It formats positions for messages, as lines of a text or rows of a
 * sheet.
 *
 * @param sheet null for a text
 */
record TableLocation(Path file, @Nullable String sheet) {
  /** A place within a sentence: {@code line 7}, or {@code row 7 of sheet "Assays"}. */
  String place(long line) {
    return sheet == null ? "line " + line : "row " + line + " of sheet " + Words.quote(sheet);
  }

  InputException fault(long line, String cause) {
    return new InputException(file + ", " + place(line), cause);
  }
}
