package org.ikrige.formats.output;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ikrige.Grid;
import org.ikrige.formats.text.Formulas;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** The kinds of table that a job writes. */
public enum TableFormat {
  /** A row of names, commas between cells, and an empty cell for no value. */
  CSV(',', ""),
  /** GSLIB's table: a line for each name, spaces between cells, and -999 for no value. */
  GEO_EAS(' ', "-999");

  private final char separator;
  private final String noValue;

  TableFormat(char separator, String noValue) {
    this.separator = separator;
    this.noValue = noValue;
  }

  char separator() {
    return separator;
  }

  String noValue() {
    return noValue;
  }

  /** Appends a header. GeoEAS also gives the sizes of a grid, if the rows are one. */
  void header(List<String> columns, @Nullable Grid grid, TextBuffer text) {
    if (this == CSV) {
      text.append(columns.stream().map(TableFormat::quoted).collect(Collectors.joining(",")))
          .append('\n');
      return;
    }
    text.append("ikrige results, with " + noValue + " for no value\n" + columns.size());
    if (grid != null) {
      text.append(" " + grid.count(0) + " " + grid.count(1) + " " + grid.count(2));
    }
    text.append('\n');
    columns.forEach(name -> text.append(Words.oneLine(name)).append('\n'));
  }

  /**
   * The cell for one of some labels. GeoEAS holds only numbers, so there words are counted from 1.
   */
  public String label(List<String> labels, int position) {
    if (this == CSV) {
      return quoted(labels.get(position));
    }
    return areNumbers(labels) ? labels.get(position) : Integer.toString(position + 1);
  }

  /** The numbers that {@link #label} gives in GeoEAS. */
  static double[] numbers(List<String> labels) {
    return areNumbers(labels)
        ? labels.stream().mapToDouble(Notation.POINT::parse).toArray()
        : IntStream.rangeClosed(1, labels.size()).asDoubleStream().toArray();
  }

  private static boolean areNumbers(List<String> labels) {
    return labels.stream().noneMatch(label -> Double.isNaN(Notation.POINT.parse(label)));
  }

  private static String quoted(String text) {
    String cell = Formulas.guard(text);
    return cell.contains(",") || cell.contains("\r") || cell.contains("\"") || cell.contains("\n")
        ? '"' + cell.replace("\"", "\"\"") + '"'
        : cell;
  }
}
