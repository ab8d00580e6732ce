package org.ikrige;

import java.io.Serializable;
import java.util.Optional;
import org.ikrige.internal.math.SquareMatrices;

/**
 * Locally varying means of the indicators, such as from geophysics or a geological model. Simple
 * kriging uses them instead of the global probabilities. A sample or a target takes the proportions
 * of the nearest location that has any.
 */
public final class LocalProportions implements Serializable {
  private static final long serialVersionUID = 1;

  final Targets places;
  final double[][] columns;

  private LocalProportions(Targets places, double[][] columns) {
    this.places = places;
    this.columns = columns;
  }

  /**
   * Returns proportions on a grid or at points. Those of categories must sum to 1 within rounding,
   * and those of thresholds must not decrease.
   *
   * @param columns one array for each indicator, with an entry for each place; a place with NaN in
   *     all of them is skipped
   */
  public static LocalProportions of(Targets places, Indicators indicators, double[]... columns) {
    Require.length(columns.length, indicators.size(), "the list of columns of proportions");
    double[][] copies = SquareMatrices.copy(columns);
    for (double[] column : copies) {
      Require.that(
          column.length == places.size(),
          "a column of proportions has " + column.length + " entries, but needs " + places.size());
    }
    boolean any = false;
    double[] row = new double[copies.length];
    for (int i = 0; i < copies[0].length; i++) {
      boolean known = false;
      for (int k = 0; k < row.length; k++) {
        row[k] = copies[k][i];
        known |= !Double.isNaN(row[k]);
      }
      String fault = known ? fault(indicators, row).orElse(null) : null;
      if (fault != null) {
        throw new IllegalArgumentException("at index " + i + ", " + fault);
      }
      double sum = indicators.isCategorical() ? sum(row) : 1;
      for (double[] column : copies) {
        column[i] /= sum;
      }
      any |= known;
    }
    Require.that(any, "the local proportions are missing at every location");
    return new LocalProportions(places, copies);
  }

  /**
   * Returns why {@link #of} would refuse the proportions of one location, or nothing if they are
   * valid.
   */
  public static Optional<String> fault(Indicators indicators, double... row) {
    Require.length(row.length, indicators.size(), "the list of proportions");
    for (int k = 0; k < row.length; k++) {
      if (!(row[k] >= 0 && row[k] <= 1)) {
        return Optional.of(
            "the proportion for "
                + indicators.labels().get(k)
                + (Double.isNaN(row[k])
                    ? " is missing"
                    : " must lie in [0, 1], but is " + Require.text(row[k])));
      }
      if (k > 0 && !indicators.isCategorical() && row[k] < row[k - 1]) {
        return Optional.of(
            "the proportions must not fall, but do at threshold " + indicators.labels().get(k));
      }
    }
    return indicators.isCategorical() && Math.abs(sum(row) - 1) > Require.TYPED * row.length
        ? Optional.of("the proportions must sum to 1, but sum to " + (float) sum(row))
        : Optional.empty();
  }

  private static double sum(double[] row) {
    double sum = 0;
    for (double share : row) {
      sum += share;
    }
    return sum;
  }
}
