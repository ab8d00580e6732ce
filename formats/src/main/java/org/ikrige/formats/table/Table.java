package org.ikrige.formats.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.ikrige.Samples;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Limits;
import org.ikrige.formats.text.TextFile;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** The wanted columns of a data file, read in one pass, with the line that each row came from. */
public final class Table {

  private final Header header;
  private final List<ColumnBuffer> buffers = new ArrayList<>();
  private long[] lines = new long[0];

  private Table(DataRows rows, List<Column> columns) throws IOException {
    this(rows, columns, Integer.MAX_VALUE);
  }

  private Table(DataRows rows, List<Column> columns, int most) throws IOException {
    header = rows.header();
    for (Column column : columns) {
      buffers.add(new ColumnBuffer(column, header));
    }
    int count = 0;
    while (count < most && rows.next()) {
      if (count == Limits.ROWS) {
        throw new InputException(file(), "has more than " + Limits.ROWS + " rows; split it");
      }
      if (count == lines.length) {
        resize(Math.min(Limits.ROWS, count + count / 2 + 1024));
      }
      for (ColumnBuffer buffer : buffers) {
        buffer.take(rows, count);
      }
      lines[count++] = rows.line();
    }
    if (count < most) {
      rows.finish();
    }
    resize(count);
  }

  /**
   * Reads columns by name from a delimited file, a GeoEAS file or a workbook, which are told apart
   * by content.
   *
   * @param warnings gets a line for each problem that does not stop the reading
   */
  public static Table read(Source source, List<Column> columns, List<String> warnings) {
    try (DataRows rows = HeaderSearch.open(source, columns, warnings)) {
      Table table = new Table(rows, columns);
      table.warnOfBounds(warnings);
      return table;
    } catch (IOException e) {
      throw InputException.unreadable(source.file(), e);
    }
  }

  /** Reads columns by name from a file, without naming a sheet. */
  public static Table read(Path file, List<Column> columns, List<String> warnings) {
    return read(Source.of(file), columns, warnings);
  }

  /** Reads columns by position from a GeoEAS file. */
  public static Table readGeoEas(Path file, List<Column> columns, List<String> warnings) {
    try (GeoEasRows rows = new GeoEasRows(TextFile.of(file), warnings)) {
      rows.refuseDataAsNames();
      return new Table(rows, columns);
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  /** Opens a table like {@link #read}, for one that is too long to keep in memory. */
  public static Pieces pieces(Source source, List<Column> columns, List<String> warnings) {
    try {
      return new Pieces(HeaderSearch.open(source, columns, warnings), columns);
    } catch (IOException e) {
      throw InputException.unreadable(source.file(), e);
    }
  }

  /** Opens a table like {@link #readGeoEas}, for one that is too long to keep in memory. */
  public static Pieces piecesOfGeoEas(Path file, List<Column> columns, List<String> warnings) {
    try {
      return new Pieces(new GeoEasRows(TextFile.of(file), warnings), columns);
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  /** An open file, read some rows at a time. */
  public static final class Pieces implements Closeable {
    private final DataRows rows;
    private final List<Column> columns;
    private boolean ended;

    private Pieces(DataRows rows, List<Column> columns) {
      this.rows = rows;
      this.columns = columns;
    }

    /** The names of all the file's columns. */
    public List<String> names() {
      return rows.header().names();
    }

    /** The table that was found, with its sheet if it is in a workbook. */
    public Source source() {
      TableLocation location = rows.header().location();
      return new Source(location.file(), location.sheet(), "rename one");
    }

    /** The first rows, of which there must be some. */
    public Table first(int most, List<String> warnings) throws IOException {
      Table piece = new Table(rows, columns, most);
      ended = piece.rows() < most;
      piece.warnOfBounds(warnings);
      return piece.notEmpty();
    }

    /** The next rows, or null after the last. */
    public @Nullable Table next(int most) {
      try {
        Table piece = ended ? null : new Table(rows, columns, most);
        ended = piece == null || piece.rows() < most;
        return piece == null || piece.rows() == 0 ? null : piece;
      } catch (IOException e) {
        throw InputException.unreadable(rows.header().file(), e);
      }
    }

    @Override
    public void close() throws IOException {
      rows.close();
    }
  }

  /** The file that was read. */
  public Path file() {
    return header.file();
  }

  /** The first line of a GeoEAS file; empty for other tables. */
  public String title() {
    return header.title();
  }

  /** This table, unless it has no rows. */
  public Table notEmpty() {
    if (rows() == 0) {
      throw header.location().fault(header.line(), "no rows of data follow the header");
    }
    return this;
  }

  /** The index of every row. */
  public int[] allRows() {
    int[] all = new int[rows()];
    for (int row = 0; row < all.length; row++) {
      all[row] = row;
    }
    return all;
  }

  /** How many rows of data there are. */
  public int rows() {
    return lines.length;
  }

  /** The line of the file on which a row starts. */
  public long line(int row) {
    return lines[row];
  }

  /** Where a row is, for a message: its line, or its row and sheet. */
  public String place(int row) {
    return header.location().place(lines[row]);
  }

  /** The name that the file gives a column. */
  public String heading(Column column) {
    return header.names().get(header.indexOf(column));
  }

  /** A numeric column, with NaN where a value is missing. The array is the table's own. */
  public double[] numbers(Column column) {
    return buffer(column).numbers();
  }

  /** A numeric column in the given rows, none of which may lack its value. */
  public double[] required(Column column, int[] rows) {
    double[] picked = pick(numbers(column), rows);
    for (int i = 0; i < picked.length; i++) {
      if (Double.isNaN(picked[i])) {
        throw fault(rows[i], column + " has no value; fill it in or remove the row");
      }
    }
    return picked;
  }

  /** Whether each of some rows holds a value or only a bound. */
  public Samples.Censoring[] censoring(Column column, int[] rows) {
    ColumnBuffer buffer = buffer(column);
    Samples.Censoring[] kinds = new Samples.Censoring[rows.length];
    for (int i = 0; i < kinds.length; i++) {
      kinds[i] = buffer.censoring(rows[i]);
    }
    return kinds;
  }

  /** A column of labels. */
  public Labels labels(Column column) {
    return buffer(column).labels();
  }

  /**
   * A column of labels. A spreadsheet error such as {@code #N/A} in the given rows is refused,
   * unless it is listed in {@code missing}.
   */
  public Labels labels(Column column, int[] rows, Set<String> missing) {
    Labels labels = labels(column);
    for (int row : rows) {
      String label = labels.label(row);
      if (Labels.isError(label) && !missing.contains(label)) {
        throw fault(
            row, Words.quote(label) + " in " + column + " is no label; " + Labels.ERROR_ADVICE);
      }
    }
    return labels;
  }

  /** An input error that gives a row's line. */
  public InputException fault(int row, String cause) {
    return header.location().fault(lines[row], cause);
  }

  /** The values of the given rows. */
  public static double[] pick(double[] values, int[] rows) {
    double[] picked = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = values[rows[i]];
    }
    return picked;
  }

  private void warnOfBounds(List<String> warnings) {
    for (ColumnBuffer buffer : buffers) {
      BitSet bounded = buffer.bounded();
      if (!bounded.isEmpty()) {
        warnings.add(
            "%s: %s of %s with < or >, the first on %s; kriging treats each as an interval, and all other steps use its bound"
                .formatted(
                    file(),
                    Words.count(bounded.cardinality(), "value"),
                    buffer.column(),
                    place(bounded.nextSetBit(0))));
      }
    }
  }

  private ColumnBuffer buffer(Column column) {
    for (ColumnBuffer buffer : buffers) {
      if (buffer.column() == column) {
        return buffer;
      }
    }
    throw new IllegalArgumentException(column + " was not read");
  }

  private void resize(int rows) {
    lines = Arrays.copyOf(lines, rows);
    for (ColumnBuffer buffer : buffers) {
      buffer.resize(rows);
    }
  }
}
