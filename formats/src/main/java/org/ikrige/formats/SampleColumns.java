package org.ikrige.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.ikrige.Points;
import org.ikrige.Targets;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;

/** Turns a table's columns into the engine's arrays, refusing a bad value with its line. */
public final class SampleColumns {
  /** The engine's limit, checked here so that the error can give the line. */
  private static final double LARGEST_COORDINATE = 1e15;

  /** Proportions that were rounded to two decimals can miss 1 by this much each. */
  private static final double ROUNDING = 0.005;

  private SampleColumns() {}

  /** One coordinate of the given rows. */
  public static double[] coordinates(Table table, Column column, int[] rows) {
    double[] coordinates = table.required(column, rows);
    for (int i = 0; i < rows.length; i++) {
      if (Math.abs(coordinates[i]) > LARGEST_COORDINATE) {
        throw table.fault(
            rows[i],
            coordinates[i] + " in " + column + " is too large for a coordinate; correct it");
      }
    }
    return coordinates;
  }

  /** Points from one, two or three arrays of coordinates. */
  public static Points points(double[][] axes) {
    return switch (axes.length) {
      case 1 -> Targets.points(axes[0]);
      case 2 -> Targets.points(axes[0], axes[1]);
      default -> Targets.points(axes[0], axes[1], axes[2]);
    };
  }

  /**
   * The rows whose value is not NaN. The others are counted in a warning.
   *
   * @param problem what the other rows lack, such as "no value"
   */
  public static int[] rowsWithValue(
      Table table, double[] values, String problem, List<String> warnings) {
    int[] rows = new int[values.length];
    int count = 0;
    int firstMissing = -1;
    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(values[row])) {
        rows[count++] = row;
      } else if (firstMissing < 0) {
        firstMissing = row;
      }
    }
    if (count == 0) {
      throw new InputException(table.file(), "there are no samples: every row has " + problem);
    }
    if (firstMissing >= 0) {
      warnings.add(
          table.file()
              + ": left out "
              + Words.count(values.length - count, "sample")
              + " with "
              + problem
              + ", the first on "
              + table.place(firstMissing));
    }
    return Arrays.copyOf(rows, count);
  }

  /**
   * Like {@link #rowsWithValue}, for a run that needs no measured samples, so that having none is
   * only a warning.
   */
  public static int[] rowsWithValueIfAny(
      Table table, double[] values, String problem, List<String> warnings) {
    if (!Arrays.stream(values).allMatch(Double::isNaN)) {
      return rowsWithValue(table, values, problem, warnings);
    }
    warnings.add(
        table.file()
            + (values.length == 0 ? ": no rows follow the header" : ": every row has " + problem)
            + ", so no measured samples are used");
    return new int[0];
  }

  /** A copy of a numeric column, with NaN for each value that the predicate marks as unknown. */
  public static double[] known(Table table, Column column, DoublePredicate unknown) {
    double[] values = table.numbers(column).clone();
    for (int row = 0; row < values.length; row++) {
      if (unknown.test(values[row])) {
        values[row] = Double.NaN;
      }
    }
    return values;
  }

  /**
   * The probabilities of soft samples, a column for each indicator, with NaN where unknown.
   *
   * @param advice how the user marks a value as unknown
   */
  public static double[][] probabilities(
      Table table, List<Column> columns, DoublePredicate unknown, String advice) {
    double[][] probabilities = new double[columns.size()][];
    for (int k = 0; k < probabilities.length; k++) {
      probabilities[k] = known(table, columns.get(k), unknown);
      for (int row = 0; row < table.rows(); row++) {
        double value = probabilities[k][row];
        if (value < 0 || value > 1) {
          throw table.fault(
              row,
              "%s in %s is not a probability from 0 to 1; if it means unknown, %s"
                  .formatted(TextBuffer.plain(value), columns.get(k), advice));
        }
      }
    }
    return probabilities;
  }

  /**
   * Returns an error message if the categories' proportions miss a sum of 1 by more than rounding.
   */
  public static Optional<String> faultOfSum(double[] proportions) {
    double sum = Arrays.stream(proportions).sum();
    return Math.abs(sum - 1) > ROUNDING * proportions.length
        ? Optional.of(
            "the proportions of categories must sum to 1, but sum to " + TextBuffer.rounded(sum, 4))
        : Optional.empty();
  }
}
