package org.ikrige.formats.table;

import java.io.Closeable;
import java.io.IOException;
import org.ikrige.formats.text.Cells;

/** The data rows of a table, below its header, one at a time. */
sealed interface DataRows extends Closeable permits DelimitedRows, GeoEasRows, SheetRows {
  /** The names of the columns. */
  Header header();

  /** Moves to the next record, which has a cell for each name; false after the last. */
  boolean next() throws IOException;

  /** The cells of the current record. */
  Cells cells();

  /** The line on which the current record starts. */
  long line();

  /** A cell as a number in the notation of one of this table's columns, or NaN if it is none. */
  double number(Cells cells, int cell, int column);

  /** Gives the errors and warnings that can only be decided once the whole file is read. */
  void finish();
}
