package org.ikrige.formats.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import org.ikrige.formats.text.Cells;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Limits;
import org.ikrige.formats.text.TextFile;
import org.ikrige.formats.text.Words;

/** A text split into records of cells by one separator, with CSV's quoting. */
final class TextRecords extends AbstractBaseCsvCallbackHandler<Cells> implements RawRecords {
  private final Path path;
  private final char separator;
  private final Cells cells = new Cells();
  private final CsvReader<Cells> reader;
  private final Iterator<Cells> iterator;
  private int quotedCells;
  private boolean firstQuoted;

  /**
   * With a space as the separator, any run of spaces and tabs separates two cells.
   *
   * <p>The parser is lenient, because {@link HeaderSearch} reads title rows and tries wrong
   * separators. {@link DelimitedRows} checks the number of cells in the rows of data.
   */
  @SuppressWarnings({"deprecation", "removal"}) // No other option accepts text after a quote.
  TextRecords(TextFile file, char separator) throws IOException {
    this.path = file.path();
    this.separator = separator;
    reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowExtraCharsAfterClosingQuote(true)
            .maxBufferSize(2 * Limits.LINE)
            .build(this, file.open());
    iterator = reader.iterator();
  }

  @Override
  public boolean next() throws IOException {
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

  @Override
  public Cells cells() {
    return cells;
  }

  @Override
  public long line() {
    return getStartingLineNumber();
  }

  /** Whether a cell of the current record was in quotes, and so can span lines. */
  boolean hasQuotes() {
    return quotedCells > 0;
  }

  /** Whether the record is quoted as R does it: its first cell, but not its numbers. */
  boolean quotesFirstCellButNotAll() {
    return firstQuoted && quotedCells < cells.count();
  }

  @Override
  protected void handleBegin(long line) {
    cells.clear();
    quotedCells = 0;
    firstQuoted = false;
  }

  @Override
  protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
    if (cells.length() + index + length > Limits.LINE) {
      throw new InputException(
          path,
          line(),
          "the row is longer than the limit of "
              + Words.count(Limits.LINE, "character")
              + "; is a closing quote missing?");
    }
    quotedCells += quoted ? 1 : 0;
    firstQuoted |= quoted && cells.count() == 0;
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
  protected Cells buildRecord() {
    return cells;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
