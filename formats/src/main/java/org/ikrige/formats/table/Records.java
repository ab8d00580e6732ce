package org.ikrige.formats.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordWrapper;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import org.ikrige.formats.text.Cells;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.LineReader;
import org.ikrige.formats.text.TextFile;

/** A text split into records of cells by one separator, with CSV's quoting. */
final class Records extends AbstractBaseCsvCallbackHandler<Cells> implements Closeable {
  private final Path path;
  private final char separator;
  private final Cells cells = new Cells();
  private final CsvReader<Cells> reader;
  private final Iterator<Cells> iterator;

  /** With a space as the separator, any run of spaces and tabs parts two cells. */
  Records(TextFile file, char separator) throws IOException {
    this.path = file.path();
    this.separator = separator;
    reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .maxBufferSize(2 * LineReader.LONGEST_LINE)
            .build(this, file.open());
    iterator = reader.iterator();
  }

  /** Moves to the next record that holds anything; false after the last. */
  boolean next() throws IOException {
    try {
      while (iterator.hasNext()) {
        if (iterator.next().filled() > 0) {
          return true;
        }
      }
      return false;
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException refusal) {
        throw refusal;
      }
      throw new InputException(path, line(), "the row has no end; is a closing quote missing?");
    }
  }

  Cells cells() {
    return cells;
  }

  long line() {
    return getStartingLineNumber();
  }

  @Override
  protected void handleBegin(long line) {
    cells.clear();
  }

  @Override
  protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
    int end = offset + length;
    if (separator != ' ' || quoted) {
      cells.add(text, offset, end);
      return;
    }
    int from = offset;
    for (int at = offset; at <= end; at++) {
      if (at == end || text[at] == '\t') {
        if (at > from) {
          cells.add(text, from, at);
        }
        from = at + 1;
      }
    }
  }

  @Override
  protected RecordWrapper<Cells> buildRecord() {
    return wrapRecord(cells);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
