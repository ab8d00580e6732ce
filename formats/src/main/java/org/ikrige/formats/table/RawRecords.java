package org.ikrige.formats.table;

import java.io.Closeable;
import java.io.IOException;
import org.ikrige.formats.text.Cells;

/** All records of a text file or a sheet, including its titles and header. */
sealed interface RawRecords extends Closeable permits TextRecords, SheetRecords {
  /** Moves to the next record that holds anything; false after the last. */
  boolean next() throws IOException;

  /** The cells of the current record. */
  Cells cells();

  /** The line or row on which the current record starts, from 1. */
  long line();
}
