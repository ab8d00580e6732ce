package org.ikrige.job.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Rows for the terminal: a name on the left, and then cells that line up on the right. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  /** Adds a row. */
  public void add(List<String> cells) {
    rows.add(cells);
  }

  /** Adds a row with a name and some cells. */
  public void add(String name, Stream<String> cells) {
    add(Stream.concat(Stream.of(name), cells).toList());
  }

  /** Returns the lines, after an empty one. */
  public List<String> lines() {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths, column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
    List<String> lines = new ArrayList<>(List.of(""));
    for (List<String> row : rows) {
      StringBuilder line =
          new StringBuilder(row.get(0)).append(" ".repeat(widths[0] - row.get(0).length()));
      for (int column = 1; column < widths.length; column++) {
        line.append(" ".repeat(widths[column] + 2 - row.get(column).length()))
            .append(row.get(column));
      }
      lines.add(line.toString());
    }
    return lines;
  }

  List<List<String>> rows() {
    return rows;
  }
}
