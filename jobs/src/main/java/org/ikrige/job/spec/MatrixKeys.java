package org.ikrige.job.spec;

import java.util.List;
import org.ikrige.formats.text.Words;

/** Reads a matrix with a row and a column for each indicator. */
final class MatrixKeys {
  private MatrixKeys() {}

  /** Returns a square matrix, row by row. An entry that is {@code nan} or "fit" gives NaN. */
  static double[][] read(Section keys, String key, int size) {
    List<?> rows = keys.list(key, List.class, "a list of rows, such as [[1, 0], [0, 1]]");
    if (rows.size() != size) {
      throw keys.fault(
          key,
          "it has "
              + Words.count(rows.size(), "row")
              + ", but needs one for each indicator: "
              + size);
    }
    double[][] matrix = new double[size][size];
    for (int k = 0; k < size; k++) {
      List<?> row = (List<?>) rows.get(k);
      if (row.size() != size) {
        throw keys.fault(
            key, "row " + (k + 1) + " has " + row.size() + " entries, but needs " + size);
      }
      for (int l = 0; l < size; l++) {
        if (!(row.get(l) instanceof Number) && !row.get(l).equals("fit")) {
          throw keys.fault(
              key,
              "row " + (k + 1) + " must hold numbers, but holds " + Section.describe(row.get(l)));
        }
        matrix[k][l] = row.get(l) instanceof Number number ? number.doubleValue() : Double.NaN;
      }
    }
    return matrix;
  }
}
