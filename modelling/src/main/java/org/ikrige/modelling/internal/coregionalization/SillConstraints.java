package org.ikrige.modelling.internal.coregionalization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ikrige.Coregionalization;
import org.ikrige.modelling.internal.numeric.LinearEquations;
import org.ikrige.modelling.internal.numeric.Rounding;
import org.ikrige.modelling.internal.numeric.SymmetricMatrices;
import org.ikrige.modelling.internal.samples.Marginals;
import org.ikrige.modelling.internal.support.Arguments;

/**
 * The linear constraints on the sill matrices: fixed sills, total sills, and linear relations among
 * the indicators.
 *
 * <p>A part is the nugget (part 0) or a structure. The solver sees the matrices as {@code
 * [part][row by row]}, with each entry divided by the standard deviations of its two indicators.
 */
final class SillConstraints {
  /** Typed sills that sum to within this of p(1 - p) are taken to meet it. */
  static final double AGREEMENT = 1e-5;

  private static final double ROUNDING = 1e-13;
  private static final int MOST_PLACES = 15;

  /** A smaller eigenvalue of the standardised total would pass for a linear relation. */
  private static final double SINGULAR = 1e-8;

  final int size;
  final int parts;
  final boolean closed;
  final Marginals marginals;

  /** Each indicator's standard deviation, or 1 for one that has none. */
  final double[] scales;

  /** For each part, orthonormal vectors along which its standardised matrix must be zero. */
  final List<List<double[]>> nullVectors = new ArrayList<>();

  private final FixedSills fixed;
  private final double[] variances;

  /** The default total sills, with NaN for those that are fixed or free. */
  private final double[] defaults;

  /** The equations that must hold to the last digit. */
  private final LinearEquations exact;

  private final LinearEquations all;

  /** The ways in which the samples' indicators are dependent, standardised and orthonormal. */
  private final List<double[]> relations = new ArrayList<>();

  private boolean consistent = true;

  /**
   * Refuses fixed sills that contradict each other.
   *
   * @param closed whether every matrix keeps the linear relations among the indicators
   * @param nonNegative whether the total cross sills are those of indicators at one place
   */
  SillConstraints(
      Marginals marginals, FixedSills fixed, int parts, boolean closed, boolean nonNegative) {
    this.marginals = marginals;
    this.fixed = fixed;
    this.parts = parts;
    size = marginals.size;
    variances = fixed.variances(marginals);
    scales = scales(variances);
    this.closed = closed;
    fixed.check(variances, parts);
    defaults = new double[size * size];
    exact = new LinearEquations(unknowns());
    IntStream.range(0, parts).forEach(part -> nullVectors.add(new ArrayList<>()));
    for (int k = 0; k < size; k++) {
      for (int l = 0; l < size; l++) {
        boolean own = (nonNegative || k == l) && Double.isNaN(fixed.get(FixedSills.TOTAL, k, l));
        defaults[k * size + l] = own ? marginals.covariance(k, l) : Double.NaN;
        if (l <= k) {
          addFixedSills(k, l);
        }
      }
    }
    for (int c = 0; c <= size; c++) {
      if (marginals.classes[c] == 0) {
        SymmetricMatrices.span(relations, standardised(marginals.code(c)));
        for (int part = 0; closed && part < parts; part++) {
          addNullVector(part, marginals.code(c));
        }
      }
    }
    addEmptyRows();
    all = exact.copy();
    consistent &= addDefaults(all, MOST_PLACES) <= AGREEMENT;
  }

  static double[] scales(double[] variances) {
    return Arrays.stream(variances).map(v -> v > 0 ? Math.sqrt(v) : 1).toArray();
  }

  private void addFixedSills(int k, int l) {
    for (int part = 0; part <= parts; part++) {
      int which = part < parts ? part : FixedSills.TOTAL;
      double sill = fixed.get(which, k, l);
      Arguments.require(
          Double.isNaN(sill) || exact.add(entry(which, k, l), sill) <= ROUNDING,
          "the fixed sills of " + fixed.pair(l, k) + " do not sum to their fixed total of " + sill);
    }
    double sum =
        k == l && !Double.isNaN(defaults[k * size + k])
            ? exact.determined(entry(FixedSills.TOTAL, k, k))
            : Double.NaN;
    Arguments.require(
        !(Math.abs(sum - variances[k]) > AGREEMENT),
        "the fixed sills of "
            + fixed.pair(k, k)
            + " sum to "
            + (float) sum
            + ", but p(1 - p) is "
            + (float) variances[k]
            + "; free one of them, or fix the total too");
  }

  /** A direct sill of zero leaves no room for cross sills, and no margin for rounding. */
  private void addEmptyRows() {
    for (int k = 0; k < size; k++) {
      double spare = variances[k];
      for (int part = 0; part < parts; part++) {
        double sill = exact.determined(entry(part, k, k));
        spare -= Double.isNaN(sill) ? 0 : sill;
      }
      for (int part = 0; part < parts; part++) {
        double sill = exact.determined(entry(part, k, k));
        if (Double.isNaN(sill) ? spare <= AGREEMENT * variances[k] : Math.abs(sill) <= ROUNDING) {
          double[] unit = new double[size];
          unit[k] = 1;
          addNullVector(part, unit);
        }
      }
    }
  }

  private void addNullVector(int part, double[] vector) {
    SymmetricMatrices.span(nullVectors.get(part), standardised(vector));
    for (int k = 0; k < size; k++) {
      double[] row = new double[unknowns()];
      for (int l = 0; l < size; l++) {
        row[index(part, k, l)] = vector[l];
      }
      consistent &= exact.add(row, 0) <= ROUNDING;
    }
  }

  /**
   * Adds the equations for the default totals, direct sills first, and returns the largest conflict
   * with the earlier equations.
   */
  private double addDefaults(LinearEquations equations, int places) {
    double gap = 0;
    for (int offset = 0; offset < size; offset++) {
      for (int k = offset; k < size; k++) {
        double total = defaults[k * size + k - offset];
        if (!Double.isNaN(total)) {
          gap =
              Math.max(
                  gap,
                  equations.add(
                      entry(FixedSills.TOTAL, k, k - offset), Rounding.decimals(total, places)));
        }
      }
    }
    return gap;
  }

  private double[] standardised(double[] vector) {
    return IntStream.range(0, size).mapToDouble(k -> vector[k] * scales[k]).toArray();
  }

  private int unknowns() {
    return parts * size * (size + 1) / 2;
  }

  private int index(int part, int k, int l) {
    int row = Math.max(k, l);
    return part * size * (size + 1) / 2 + row * (row + 1) / 2 + Math.min(k, l);
  }

  private double[] entry(int part, int k, int l) {
    double[] row = new double[unknowns()];
    for (int each = 0; each < parts; each++) {
      row[index(each, k, l)] = part == each || part == FixedSills.TOTAL ? 1 : 0;
    }
    return row;
  }

  /** Returns whether the equations have a solution, definite or not. */
  boolean isConsistent() {
    return consistent;
  }

  /** Returns a part's or the total's standardised entries, with NaN for those that may vary. */
  double[] determined(int part) {
    double[] matrix = new double[size * size];
    for (int k = 0; k < size; k++) {
      for (int l = 0; l <= k; l++) {
        matrix[k * size + l] = all.determined(entry(part, k, l)) / scales[k] / scales[l];
        matrix[l * size + k] = matrix[k * size + l];
      }
    }
    return matrix;
  }

  /** Returns whether a standardised total is singular only in ways that the samples are. */
  boolean isRegular(double[] total) {
    double[] raised = total.clone();
    relations.forEach(relation -> SymmetricMatrices.addOuterProduct(raised, relation, 1));
    return Arrays.stream(SymmetricMatrices.eigenvalues(raised, size))
        .allMatch(value -> value > SINGULAR);
  }

  /**
   * Returns the matrices in the fewest decimals that leave them valid, if any do. Some entries are
   * worked out from the rounded others, so that the sums stay exact.
   */
  Optional<double[][][]> rounded(double[][] standardised) {
    double least = Arrays.stream(variances).filter(v -> v > 0).min().orElse(1);
    int fewest = Math.min(MOST_PLACES, Math.max(6, 4 - (int) Math.floor(Math.log10(least))));
    for (int places = fewest; places <= MOST_PLACES; places++) {
      double[][][] sills = rounded(standardised, places);
      double[] total = new double[size * size];
      for (double[][] matrix : sills) {
        Arrays.setAll(
            total,
            at -> total[at] + matrix[at / size][at % size] / scales[at / size] / scales[at % size]);
      }
      if (Arrays.stream(sills).allMatch(SillConstraints::isAccepted) && isRegular(total)) {
        return Optional.of(sills);
      }
    }
    return Optional.empty();
  }

  private double[][][] rounded(double[][] standardised, int places) {
    double[] values = new double[unknowns()];
    for (int part = 0; part < parts; part++) {
      for (int k = 0; k < size; k++) {
        for (int l = 0; l <= k; l++) {
          values[index(part, k, l)] =
              Rounding.decimals(standardised[part][k * size + l] * scales[k] * scales[l], places);
        }
      }
    }
    LinearEquations equations = exact.copy();
    addDefaults(equations, places);
    equations.impose(values);
    double[][][] sills = new double[parts][size][size];
    for (int part = 0; part < parts; part++) {
      for (int k = 0; k < size; k++) {
        for (int l = 0; l < size; l++) {
          double fixedValue = fixed.get(part, k, l);
          double value = values[index(part, k, l)];
          double clean = Rounding.decimals(value, Math.min(MOST_PLACES, places + 3));
          sills[part][k][l] =
              !Double.isNaN(fixedValue)
                  ? fixedValue
                  : Math.abs(clean - value) < 1e-15 ? clean : value;
        }
      }
    }
    return sills;
  }

  /** Returns whether the engine accepts a matrix as positive semi-definite. */
  static boolean isAccepted(double[][] matrix) {
    try {
      return Coregionalization.nugget(matrix).size() > 0;
    } catch (IllegalArgumentException refused) {
      return false;
    }
  }
}
