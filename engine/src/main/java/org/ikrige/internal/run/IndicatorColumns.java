package org.ikrige.internal.run;

import java.util.Arrays;
import java.util.Objects;
import org.ikrige.Indicators;
import org.ikrige.internal.distribution.ClassModel;
import org.jspecify.annotations.Nullable;

/**
 * Maps one domain's indicators to the columns of a result, which has those of all domains. A
 * category that the domain lacks has probability 0. A threshold that it lacks is interpolated by
 * its class model. Immutable.
 */
public final class IndicatorColumns {
  private static final int ABSENT = -1;

  /** The column of each of the domain's indicators. */
  public final int[] columns;

  private final Indicators all;

  /** By column: the domain's category, or its class that holds the threshold. */
  private final int[] classes;

  /** By column: the share of that class at or below the threshold. */
  private final double[] shares;

  /** The class model is needed only when there are thresholds to interpolate. */
  IndicatorColumns(Indicators all, Indicators own, @Nullable ClassModel model) {
    this.all = all;
    columns = positions(own, all);
    classes = new int[all.size()];
    shares = new double[all.size()];
    Arrays.fill(classes, ABSENT);
    for (int k = 0; k < columns.length; k++) {
      classes[columns[k]] = k;
      shares[columns[k]] = 1;
    }
    int ownBelow = 0;
    for (int column = 0; !all.isCategorical() && column < classes.length; column++) {
      if (classes[column] == ABSENT) {
        classes[column] = ownBelow;
        shares[column] =
            Objects.requireNonNull(model).curveOfClass(ownBelow).cdf(all.value(column));
      } else {
        ownBelow++;
      }
    }
  }

  /** Returns the position of each of some indicators among others, by label, or -1. */
  static int[] positions(Indicators some, Indicators among) {
    int[] positions = new int[some.size()];
    for (int k = 0; k < positions.length; k++) {
      positions[k] = among.labels().indexOf(some.labels().get(k));
    }
    return positions;
  }

  /** Returns one column's probability, given those of the domain's indicators. */
  double probability(double[] own, int column) {
    int k = classes[column];
    if (k == ABSENT) {
      return 0;
    }
    double top = k < own.length ? own[k] : 1;
    if (shares[column] == 1) {
      return top;
    }
    double bottom = k > 0 ? own[k - 1] : 0;
    // Rounding must not lift it above the next threshold's.
    return Math.min(bottom + shares[column] * (top - bottom), Math.max(bottom, top));
  }

  /** Returns the probabilities of all columns. */
  double[] expand(double[] own) {
    double[] row = new double[classes.length];
    for (int column = 0; column < row.length; column++) {
      row[column] = probability(own, column);
    }
    return row;
  }

  /** Returns the entries of the domain's own indicators. */
  double[] select(double[] row) {
    double[] own = new double[columns.length];
    for (int k = 0; k < own.length; k++) {
      own[k] = row[columns[k]];
    }
    return own;
  }

  /** Returns the class of the result that holds a value from one of the domain's classes. */
  public int resultClass(int ownClass, double value) {
    if (all.isCategorical()) {
      return columns[ownClass];
    }
    int found = ownClass == 0 ? 0 : columns[ownClass - 1] + 1;
    int last = ownClass == columns.length ? all.size() : columns[ownClass];
    while (found < last && value > all.value(found)) {
      found++;
    }
    return found;
  }

  /** Returns the domain's class that holds a class of the result, or -1 if there is none. */
  public int ownClass(int resultClass) {
    if (resultClass < classes.length) {
      return classes[resultClass];
    }
    return resultClass == classes.length && !all.isCategorical() ? columns.length : ABSENT;
  }
}
