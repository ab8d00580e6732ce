package org.ikrige.job.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ikrige.Grid;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;
import org.ikrige.job.spec.DataFile;
import org.jspecify.annotations.Nullable;

/**
 * Finds the grid node of each row of a table: by its coordinates, or by its place with {@code
 * in_order}.
 */
final class GridTable {
  /** Centres that were printed with few decimals may be off by this share of a cell. */
  static final double SLACK = 0.05;

  /** The most nodes of a grid for which a whole table is held. */
  static final long MOST_NODES = 1 << 30;

  private final DataFile file;
  private final Grid grid;
  private final List<Column> columns;
  private final boolean inOrder;

  /** The coordinates that are read. A file in order need not have them. */
  private final List<Column> axes;

  /** Takes the columns that are wanted besides the coordinates. */
  GridTable(DataFile file, Grid grid, List<Column> columns) {
    this.file = file;
    this.grid = grid;
    this.columns = columns;
    inOrder = file.keys().flag("in_order", false);
    if (inOrder) {
      file.keys()
          .refusing("in_order = true takes no coordinates; remove one of the two", "x", "y", "z");
      if (columns.isEmpty()) {
        throw file.keys()
            .fault("in_order", "no column is named, so the file says nothing; name one");
      }
    }
    axes = inOrder ? axesPresent() : file.axes();
  }

  private List<Column> axesPresent() {
    try (Table.Pieces pieces = Table.pieces(file.source(), columns, new ArrayList<>())) {
      List<String> names = pieces.names().stream().map(Words::fold).toList();
      return file.axes().stream().filter(axis -> names.contains(Words.fold(axis.name()))).toList();
    } catch (IOException e) {
      throw InputException.unreadable(file.path(), e);
    }
  }

  void checkCanBeHeld() {
    if (grid.size() > MOST_NODES) {
      throw file.keys()
          .fault(
              "file",
              "this table must be held in memory, which limits the grid to "
                  + MOST_NODES
                  + " nodes");
    }
  }

  Table.Pieces open(List<String> warnings) {
    return Table.pieces(
        file.source(), Stream.concat(axes.stream(), columns.stream()).toList(), warnings);
  }

  /** Returns at most so many rows after those that were read, or null after the last. */
  @Nullable Table next(Table.Pieces pieces, long rowsBefore, int most, List<String> warnings) {
    Table piece;
    try {
      piece = rowsBefore == 0 ? pieces.first(most, warnings) : pieces.next(most);
    } catch (IOException e) {
      throw InputException.unreadable(file.path(), e);
    }
    long rows = rowsBefore + (piece == null ? 0 : piece.rows());
    boolean isLast = piece == null || piece.rows() < most;
    if (inOrder && (isLast ? rows != grid.size() : rows > grid.size())) {
      for (Table rest = pieces.next(most); rest != null; rest = pieces.next(most)) {
        rows += rest.rows();
      }
      throw new InputException(
          file.path(),
          "has "
              + rows
              + " rows, but the grid has "
              + grid.size()
              + " nodes; empty lines do not count, so write NA for no value");
    }
    return piece;
  }

  /** Returns the node of each row of a piece. */
  long[] nodes(Table piece, long rowsBefore) {
    long[] nodes = new long[piece.rows()];
    if (inOrder) {
      Arrays.setAll(nodes, row -> rowsBefore + row);
      axes.forEach(column -> checkOrder(piece, column, rowsBefore));
      return nodes;
    }
    for (int axis = grid.dimensions() - 1; axis >= 0; axis--) {
      double[] given = SampleColumns.coordinates(piece, axes.get(axis), piece.allRows());
      for (int row = 0; row < nodes.length; row++) {
        nodes[row] = nodes[row] * grid.count(axis) + index(axis, given[row], piece, row);
      }
    }
    return nodes;
  }

  /** Coordinates that a file in order has anyway must lie in each row's cell, or on its edge. */
  private void checkOrder(Table piece, Column column, long rowsBefore) {
    int axis = file.axes().indexOf(column);
    double[] given = piece.numbers(column);
    for (int row = 0; row < given.length; row++) {
      long node = rowsBefore + row;
      double centre = axis == 0 ? grid.x(node) : axis == 1 ? grid.y(node) : grid.z(node);
      if (Math.abs(given[row] - centre) > (0.5 + SLACK) * grid.spacing(axis)) {
        throw piece.fault(
            row,
            "%s holds %s, but in_order = true puts this row at %s = %s; remove in_order, or rename the column if it is no coordinate"
                .formatted(
                    column,
                    TextBuffer.plain(given[row]),
                    "xyz".charAt(axis),
                    TextBuffer.plain(centre)));
      }
    }
  }

  private long index(int axis, double coordinate, Table piece, int row) {
    double steps = (coordinate - grid.coordinate(axis, 0)) / grid.spacing(axis);
    long index = Math.round(steps);
    if (index < 0 || index >= grid.count(axis) || Math.abs(steps - (double) index) > SLACK) {
      throw piece.fault(
          row,
          "%s = %s is not the centre of a cell; the centres run from %s to %s in steps of %s"
              .formatted(
                  "xyz".charAt(axis),
                  TextBuffer.plain(coordinate),
                  TextBuffer.plain(grid.coordinate(axis, 0)),
                  TextBuffer.plain(grid.coordinate(axis, grid.count(axis) - 1)),
                  TextBuffer.plain(grid.spacing(axis))));
    }
    return index;
  }

  static InputException listedTwice(Table piece, int row) {
    return piece.fault(row, "this cell is listed twice; remove one of its rows");
  }
}
