package org.ikrige.job.input;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.ikrige.Grid;
import org.ikrige.Points;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.job.spec.DataFile;

/** A whole table whose rows are cells of a grid, with the node of each. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record GridRows(Table table, long[] nodes, int size) {
  static GridRows read(DataFile file, Grid grid, List<Column> columns, List<String> warnings) {
    GridTable reader = new GridTable(file, grid, columns);
    reader.checkCanBeHeld();
    try (Table.Pieces pieces = reader.open(warnings)) {
      Table table = Objects.requireNonNull(reader.next(pieces, 0, Integer.MAX_VALUE, warnings));
      long[] nodes = reader.nodes(table, 0);
      BitSet seen = new BitSet();
      for (int row = 0; row < nodes.length; row++) {
        if (seen.get((int) nodes[row])) {
          throw GridTable.listedTwice(table, row);
        }
        seen.set((int) nodes[row]);
      }
      return new GridRows(table, nodes, (int) grid.size());
    } catch (IOException e) {
      throw InputException.unreadable(file.path(), e);
    }
  }

  /** Reads the rank of each block, for a localisation. */
  public static double[] ranks(DataFile file, Grid blocks, List<String> warnings) {
    Column value = file.missing().allowedIn(Column.numbers(file.keys().text("value")));
    GridRows rows = read(file, blocks, List.of(value), warnings);
    double[] ranks = rows.byNode(SampleColumns.known(rows.table(), value, file.missing()::lists));
    long unranked = Arrays.stream(ranks).filter(Double::isNaN).count();
    if (unranked > 0) {
      warnings.add(
          file.path()
              + " gives no rank for "
              + unranked
              + " of "
              + ranks.length
              + " blocks, which rank as their panel's mean");
    }
    return ranks;
  }

  /** Puts each row's value at its node, and NaN at the others. */
  double[] byNode(double[] values) {
    double[] byNode = new double[size];
    Arrays.fill(byNode, Double.NaN);
    for (int row = 0; row < nodes.length; row++) {
      byNode[(int) nodes[row]] = values[row];
    }
    return byNode;
  }

  /**
   * Returns how many nodes of a grid have none of the places. Places that lie between the nodes, or
   * all outside, are not meant to be the grid's, and give 0.
   */
  static long absentNodes(Grid grid, Points places) {
    BitSet seen = new BitSet();
    for (int row = 0; grid.size() <= GridTable.MOST_NODES && row < places.size(); row++) {
      double[] place = {places.x(row), places.y(row), places.z(row)};
      long node = 0;
      boolean inside = true;
      for (int axis = grid.dimensions() - 1; axis >= 0; axis--) {
        double steps = (place[axis] - grid.coordinate(axis, 0)) / grid.spacing(axis);
        long index = Math.round(steps);
        if (Math.abs(steps - (double) index) > GridTable.SLACK) {
          return 0;
        }
        inside &= index >= 0 && index < grid.count(axis);
        node = node * grid.count(axis) + index;
      }
      if (inside) {
        seen.set((int) node);
      }
    }
    return seen.isEmpty() ? 0 : grid.size() - seen.cardinality();
  }
}
