package org.ikrige.formats.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.ikrige.formats.text.Cells;
import org.ikrige.formats.text.Notation;
import org.jspecify.annotations.Nullable;

/**
 * A sheet's rows as cells of text. A formula gives its stored value. A date is given in ISO form,
 * so that its serial day number is never read as a value.
 */
final class SheetRecords implements RawRecords {
  static final String UNREADABLE =
      "the workbook is damaged, or has a formula or a form that cannot be read; save its values alone in a new workbook, or as CSV";

  /** Quoted and escaped text, padding, and colours, conditions and locales in brackets. */
  private static final Pattern LITERALS =
      Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general|standard");

  private static final Pattern DATE_CODE = Pattern.compile("(?i)[dmyhs]");

  /** Spreadsheets store 17 digits, such as 1.1000000000000001, and show 15. */
  private static final int SHOWN_DIGITS = 15;

  private final TableLocation location;
  private final Stream<Row> stream;
  private final Iterator<Row> rows;
  private final Cells cells = new Cells();
  private final BitSet numbers = new BitSet();
  private final BitSet formulas = new BitSet();
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();
  private long line;
  private boolean hidden;

  SheetRecords(Path file, Sheet sheet) {
    location = new TableLocation(file, sheet.getName());
    try {
      stream = sheet.openStream();
    } catch (IOException | RuntimeException e) {
      throw location.fault(1, UNREADABLE);
    }
    rows = stream.iterator();
  }

  @Override
  public boolean next() {
    try {
      while (rows.hasNext()) {
        take(rows.next());
        if (cells.filled() > 0) {
          return true;
        }
      }
      return false;
    } catch (RuntimeException e) {
      // The library throws all kinds of runtime exceptions on malformed XML.
      throw location.fault(line + 1, UNREADABLE);
    }
  }

  private void take(Row row) {
    cells.clear();
    numbers.clear();
    formulas.clear();
    for (int i = 0; i < row.getCellCount(); i++) {
      Cell cell = row.getCell(i);
      cells.add(cell == null ? "" : text(cell, i));
    }
    // A row need not state its number.
    line = Math.max(line + 1, row.getRowNum());
    hidden = row.isHidden();
  }

  private String text(Cell cell, int index) {
    formulas.set(index, cell.getFormula() != null);
    if (cell.getValue() instanceof Boolean flag) {
      return flag ? "TRUE" : "FALSE";
    }
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    if (!(cell.getValue() instanceof BigDecimal)) {
      // A formula hides its cell's type, so there a date is known only by its form.
      boolean errorOrDate =
          cell.getType() == CellType.ERROR
              ? cell.getValue() != null
              : formulas.get(index) && raw.indexOf('T') > 0;
      return errorOrDate ? IsoDateCells.text(raw) : raw;
    }
    if (isDate(cell)) {
      return date(cell);
    }
    numbers.set(index);
    double number =
        raw.length() > SHOWN_DIGITS || raw.endsWith(".0") ? Notation.POINT.parse(raw) : Double.NaN;
    // Whole numbers keep every digit, since they may be the labels of holes.
    return Double.isNaN(number) || raw.indexOf('.') < 0
        ? raw
        : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id != null
        && dateFormats.computeIfAbsent(id, key -> isDate(key, cell.getDataFormatString()));
  }

  /** Formats 27 to 36, 50 to 58 and 71 to 81 are built-in Asian dates, which have no code. */
  private static boolean isDate(int id, @Nullable String code) {
    return code == null
        ? (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)
        : DATE_CODE.matcher(LITERALS.matcher(code).replaceAll("")).find();
  }

  private static String date(Cell cell) {
    try {
      LocalDateTime time = cell.asDate();
      return time.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? time.toLocalDate().toString()
          : time.toString();
    } catch (DateTimeException beyondTheCalendar) {
      return "#NUM!";
    }
  }

  TableLocation location() {
    return location;
  }

  /** Whether a cell is stored as a number, and not as text. */
  boolean isNumber(int cell) {
    return numbers.get(cell);
  }

  boolean isFormula(int cell) {
    return formulas.get(cell);
  }

  boolean isHidden() {
    return hidden;
  }

  @Override
  public Cells cells() {
    return cells;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() {
    stream.close();
  }
}
