package org.ikrige.modelling.internal.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Linear equations with small whole coefficients, kept in echelon form as they arrive. */
public final class LinearEquations {
  private static final double ZERO = 1e-9;

  private final int unknowns;

  /** Each has a 1 at its pivot, 0 at the pivots before, and its right-hand side last. */
  private final List<double[]> rows = new ArrayList<>();

  private final List<Integer> pivots = new ArrayList<>();

  public LinearEquations(int unknowns) {
    this.unknowns = unknowns;
  }

  public LinearEquations copy() {
    LinearEquations copy = new LinearEquations(unknowns);
    copy.rows.addAll(rows);
    copy.pivots.addAll(pivots);
    return copy;
  }

  /**
   * Adds an equation and returns 0. If it depends on the earlier ones, it is left out, and the
   * amount by which it contradicts them is returned.
   */
  public double add(double[] coefficients, double value) {
    double[] row = reduced(coefficients, value);
    int pivot = pivot(row);
    if (pivot < 0) {
      return Math.abs(row[unknowns]);
    }
    double lead = row[pivot];
    Arrays.setAll(row, at -> row[at] / lead);
    rows.add(row);
    pivots.add(pivot);
    return 0;
  }

  /**
   * Returns the value of a linear combination of the unknowns, or NaN if the equations do not
   * determine it.
   */
  public double determined(double[] coefficients) {
    double[] row = reduced(coefficients, 0);
    return pivot(row) < 0 ? 0 - row[unknowns] : Double.NaN;
  }

  /** Overwrites the pivot unknowns so that the values satisfy the equations. */
  public void impose(double[] values) {
    for (int r = rows.size() - 1; r >= 0; r--) {
      double[] row = rows.get(r);
      int pivot = pivots.get(r);
      double value = row[unknowns];
      for (int at = 0; at < unknowns; at++) {
        value -= at == pivot ? 0 : row[at] * values[at];
      }
      values[pivot] = value;
    }
  }

  private double[] reduced(double[] coefficients, double value) {
    double[] row = Arrays.copyOf(coefficients, unknowns + 1);
    row[unknowns] = value;
    for (int r = 0; r < rows.size(); r++) {
      double factor = row[pivots.get(r)];
      double[] other = rows.get(r);
      for (int at = 0; factor != 0 && at <= unknowns; at++) {
        row[at] -= factor * other[at];
      }
    }
    return row;
  }

  private int pivot(double[] row) {
    int pivot = -1;
    double largest = ZERO;
    for (int at = 0; at < unknowns; at++) {
      if (Math.abs(row[at]) > largest) {
        largest = Math.abs(row[at]);
        pivot = at;
      }
    }
    return pivot;
  }
}
