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
 * thousands separator. Each column keeps to one mark. A column in which every mark could group
 * thousands, as in 1.250, is read only if the whole file has that mark, and the mark is the usual
 * one for the separator or is certain in another column.
 */
final class DecimalMark {
  /** The usual mark of numbers that a sheet stores as text. */
  static final char NEITHER = 0;

  private final Origin origin;
  private final char usual;
  private final @Nullable Use[] byColumn;

  /** The mark of one column, and the first cell that has it. */
  private static final class Use {
    final char mark;
    final String cell;
    final long line;

    /** Whether some cell has the mark where it cannot group thousands. */
    boolean certain;

    Use(char mark, String cell, long line) {
      this.mark = mark;
      this.cell = cell;
      this.line = line;
    }
  }

  DecimalMark(Header header, char usual) {
    origin = header.origin();
    this.usual = usual;
    byColumn = new Use[header.names().size()];
  }

  /** The number in a cell that belongs to a column, or NaN if it holds none. */
  double number(Cells cells, int cell, int column, long line) {
    boolean comma = cells.holds(cell, ',');
    double number = cells.number(cell, comma ? Notation.COMMA : Notation.POINT);
    if (Double.isNaN(number) || !(comma || cells.holds(cell, '.'))) {
      return number;
    }
    char found = comma ? ',' : '.';
    Use use = byColumn[column];
    if (use == null) {
      use = new Use(found, cells.text(cell), line);
      byColumn[column] = use;
    } else if (found != use.mark) {
      throw differing(
          cells.text(cell), line, use, "; use one mark in a column, and no thousands separators");
    }
    use.certain = use.certain || !cells.mayGroupThousands(cell);
    return number;
  }

  /** Refuses a column in which every mark could as well be grouping thousands. */
  void refuseDoubt() {
    List<Use> uses = Arrays.stream(byColumn).filter(Objects::nonNull).toList();
    Use doubtful = uses.stream().filter(use -> !use.certain).findFirst().orElse(null);
    if (doubtful == null) {
      return;
    }
    for (Use other : uses) {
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
      throw origin.fault(
          doubtful.line,
          Words.quote(doubtful.cell)
              + " is stored as text, and could be a decimal or a number of thousands; store such cells as numbers");
    }
    throw origin.fault(
        doubtful.line,
        "%s could be a decimal or a number of thousands; write %s or %s, and likewise below"
            .formatted(
                Words.quote(doubtful.cell),
                doubtful.cell.replace(doubtful.mark, usual),
                doubtful.cell.replace(String.valueOf(doubtful.mark), "")));
  }

  private InputException differing(String cell, long line, Use other, String ending) {
    return origin.fault(
        line,
        "%s and %s on %s differ in their decimal marks%s"
            .formatted(
                Words.quote(cell), Words.quote(other.cell), origin.place(other.line), ending));
  }
}
