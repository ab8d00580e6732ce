package org.ikrige.job.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ikrige.Grid;
import org.ikrige.Targets;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.jspecify.annotations.Nullable;

/** A table that describes the cells of a grid. It streams if its rows are in the grid's order. */
final class CellFile implements TargetFile {
  private static final int ROWS_AT_ONCE = 1 << 18;

  /** A node takes up to 26 bytes, so a window fills at most a sixth of the heap. */
  private static final int HEAP_FOR_A_NODE = 160;

  private static final long LARGEST_WINDOW = 1 << 26;

  private final Grid grid;
  private final TargetColumns columns;
  private final GridTable table;

  /** Windows end between the engine's tiles, so their size changes no result. */
  private final long windowNodes =
      Math.min(LARGEST_WINDOW, Runtime.getRuntime().maxMemory() / HEAP_FOR_A_NODE);

  CellFile(Grid grid, TargetColumns columns) {
    this.grid = grid;
    this.columns = columns;
    table = new GridTable(columns.file(), grid, columns.wanted());
  }

  @Override
  public @Nullable TargetWindow check(boolean holdsAll, List<String> warnings) {
    boolean mayStream = !holdsAll && grid.size() > windowNodes;
    List<String> ofFirstPass = new ArrayList<>();
    if (mayStream && isInOrder(ofFirstPass)) {
      warnings.addAll(ofFirstPass);
      return null;
    }
    table.checkCanBeHeld();
    columns.resetCounts();
    try (Cursor rows = new Cursor(true, warnings)) {
      return window(rows, 0, grid.size());
    }
  }

  private boolean isInOrder(List<String> warnings) {
    try (Cursor rows = new Cursor(true, warnings)) {
      for (long last = -1; rows.hasRow(); rows.row++) {
        if (rows.node() <= last) {
          return false;
        }
        last = rows.node();
      }
      return true;
    }
  }

  @Override
  public void forEach(long from, Supplier<long[]> cuts, Consumer<TargetWindow> visitor) {
    try (Cursor rows = new Cursor(false, new ArrayList<>())) {
      while (rows.hasRow() && rows.node() < from) {
        rows.row++;
      }
      long start = from;
      for (long cut : cuts.get()) {
        if (cut - start >= windowNodes || (cut == grid.size() && cut > start)) {
          TargetWindow window = window(rows, start, cut);
          columns.checkUnchanged(true);
          visitor.accept(window);
          start = cut;
        }
      }
    }
    columns.checkUnchanged(true);
  }

  /** Takes rows for as long as their nodes lie before the window's end. */
  private TargetWindow window(Cursor rows, long from, long to) {
    TargetColumns.Values cells = columns.inactive(Math.toIntExact(to - from));
    BitSet seen = new BitSet();
    for (; rows.hasRow() && rows.node() < to; rows.row++) {
      int index = (int) (rows.node() - from);
      if (index < 0 || seen.get(index)) {
        columns.checkUnchanged(index >= 0);
        throw GridTable.listedTwice(Objects.requireNonNull(rows.piece), rows.row);
      }
      seen.set(index);
      cells.copy(index, rows.values, rows.row);
    }
    Grid masked =
        to - from == grid.size() && cells.areAllActive() ? grid : grid.masked(from, cells.active());
    int[] codes = cells.codes();
    return new TargetWindow(
        codes == null ? masked : masked.inDomains(from, codes),
        from,
        to,
        cells.truth(),
        cells.densities());
  }

  @Override
  public long size() {
    return grid.size();
  }

  @Override
  public Targets places() {
    return grid;
  }

  /** A position among the rows of the table, which is read a piece at a time. */
  private final class Cursor implements AutoCloseable {
    private final Table.Pieces pieces;
    private final boolean isChecking;
    private final List<String> warnings;
    private @Nullable Table piece;
    private TargetColumns.Values values = columns.inactive(0);
    private long[] nodes = {};
    private long rowsBefore;
    private int row;

    Cursor(boolean isChecking, List<String> warnings) {
      this.isChecking = isChecking;
      this.warnings = warnings;
      pieces = table.open(warnings);
    }

    boolean hasRow() {
      return row < nodes.length || nextPiece();
    }

    long node() {
      return nodes[row];
    }

    private boolean nextPiece() {
      rowsBefore += nodes.length;
      Table next = table.next(pieces, rowsBefore, ROWS_AT_ONCE, warnings);
      piece = next;
      row = 0;
      nodes = next == null ? new long[0] : table.nodes(next, rowsBefore);
      if (next != null) {
        values = columns.read(next, isChecking);
        if (isChecking) {
          columns.warnOfCodes(next, List.of());
        }
      }
      return next != null;
    }

    @Override
    public void close() {
      try {
        pieces.close();
      } catch (IOException e) {
        throw InputException.unreadable(columns.file().path(), e);
      }
    }
  }
}
