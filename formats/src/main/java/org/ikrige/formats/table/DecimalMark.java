package org.ikrige.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ikrige.formats.text.Cells;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers with a decimal point or a decimal comma, and makes sure that the mark is not a
 * thousands separator.
 *
 * <p>A column must use one mark throughout. If all its marks could be thousands separators, as in
 * 1.250, it is ambiguous. It is then accepted only if no other column uses the other mark, and its
 * mark is either the usual one for the cell separator or clearly decimal in another column.
 */
final class DecimalMark {
  /** Means that neither mark is the usual one, as for numbers that a sheet stores as text. */
  static final char NEITHER = 0;

  private final TableLocation location;
  private final char usual;
  private final @Nullable ColumnMark[] byColumn;

  /** The mark of one column, and the first cell that has it. */
  private static final class ColumnMark {
    final char mark;
    final String cell;
    final long line;

    /** Whether some cell has the mark where it cannot group thousands. */
    boolean certain;

    ColumnMark(char mark, String cell, long line) {
      this.mark = mark;
      this.cell = cell;
      this.line = line;
    }
  }

  DecimalMark(Header header, char usual) {
    location = header.location();
    this.usual = usual;
    byColumn = new ColumnMark[header.names().size()];
  }

  /** The number in a cell that belongs to a column, or NaN if it holds none. */
  double number(Cells cells, int cell, int column, long line) {
    boolean comma = cells.holds(cell, ',');
    double number = cells.number(cell, comma ? Notation.COMMA : Notation.POINT);
    if (Double.isNaN(number) || !(comma || cells.holds(cell, '.'))) {
      return number;
    }
    char found = comma ? ',' : '.';
    ColumnMark use = byColumn[column];
    if (use == null) {
      use = new ColumnMark(found, cells.text(cell), line);
      byColumn[column] = use;
    } else if (found != use.mark) {
      throw differing(
          cells.text(cell), line, use, "; use one mark in a column, and no thousands separators");
    }
    use.certain = use.certain || !cells.mayGroupThousands(cell);
    return number;
  }

  /** Refuses a column in which every mark could as well be grouping thousands. */
  void refuseAmbiguousMarks() {
    List<ColumnMark> uses = Arrays.stream(byColumn).filter(Objects::nonNull).toList();
    ColumnMark doubtful = uses.stream().filter(use -> !use.certain).findFirst().orElse(null);
    if (doubtful == null) {
      return;
    }
    for (ColumnMark other : uses) {
      if (other.mark != doubtful.mark) {
        throw differing(
            doubtful.cell,
            doubtful.line,
            other,
            ", and the first could be a number of thousands; use one mark and no thousands separators");
      }
    }
    if (doubtful.mark == usual || uses.stream().anyMatch(use -> use.certain)) {
      return;
    }
    if (usual == NEITHER) {
      throw location.fault(
          doubtful.line,
          Words.quote(doubtful.cell)
              + " is stored as text, and could be a decimal or a number of thousands; store such cells as numbers");
    }
    throw location.fault(
        doubtful.line,
        "%s could be a decimal or a number of thousands; write %s or %s, and do the same in the rows below"
            .formatted(
                Words.quote(doubtful.cell),
                doubtful.cell.replace(doubtful.mark, usual),
                doubtful.cell.replace(String.valueOf(doubtful.mark), "")));
  }

  private InputException differing(String cell, long line, ColumnMark other, String ending) {
    return location.fault(
        line,
        "%s and %s on %s differ in their decimal marks%s"
            .formatted(
                Words.quote(cell), Words.quote(other.cell), location.place(other.line), ending));
  }
}
