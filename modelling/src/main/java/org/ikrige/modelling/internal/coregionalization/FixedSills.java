package org.ikrige.modelling.internal.coregionalization;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.modelling.internal.samples.Marginals;
import org.ikrige.modelling.internal.support.Arguments;

/**
 * The entries of the sill matrices that the user has fixed, row by row, with NaN for the others.
 * Part 0 is the nugget, and the structures follow.
 */
public final class FixedSills {
  public static final int TOTAL = -1;

  private static final double ROUNDING = 1e-12;

  private final List<String> labels;
  private final int size;
  private final Map<Integer, double[]> matrices = new HashMap<>();

  public FixedSills(Indicators indicators) {
    labels = indicators.labels();
    size = labels.size();
  }

  public void set(int part, double[][] given) {
    Arguments.require(
        given.length == size && Arrays.stream(given).allMatch(row -> row.length == size),
        name(part) + " needs " + size + " rows of " + size + " sills, one for each indicator");
    double[] flat = new double[size * size];
    for (int k = 0; k < size; k++) {
      for (int l = 0; l < size; l++) {
        double sill = Double.isNaN(given[k][l]) ? given[l][k] : given[k][l];
        Arguments.require(
            !(Math.abs(sill) > 1),
            entry(part, k, l) + " is " + sill + ", but an indicator's variance is 0.25 at most");
        Arguments.require(
            k != l || !(sill < 0), entry(part, k, l) + " must not be negative, but is " + sill);
        Arguments.require(
            Double.isNaN(given[l][k]) || given[l][k] == sill,
            name(part)
                + " must be symmetric, but has both "
                + sill
                + " and "
                + given[l][k]
                + " for "
                + pair(k, l));
        flat[k * size + l] = sill;
      }
    }
    matrices.put(part, flat);
  }

  public void freeStructures() {
    matrices.keySet().removeIf(part -> part > 0);
  }

  public FixedSills totalOnly() {
    FixedSills copy = new FixedSills(this);
    copy.matrices.keySet().removeIf(part -> part != TOTAL);
    return copy;
  }

  private FixedSills(FixedSills other) {
    labels = other.labels;
    size = other.size;
    matrices.putAll(other.matrices);
  }

  public double get(int part, int k, int l) {
    double[] matrix = matrices.get(part);
    return matrix == null ? Double.NaN : matrix[k * size + l];
  }

  public boolean fixesAny(int part) {
    return Arrays.stream(matrices.getOrDefault(part, new double[0])).anyMatch(Double::isFinite);
  }

  /** Returns the sum of a part's direct sills, which is NaN unless all are fixed. */
  public double trace(int part) {
    return IntStream.range(0, size).mapToDouble(k -> get(part, k, k)).sum();
  }

  /** Returns each indicator's total direct sill. */
  public double[] variances(Marginals marginals) {
    return IntStream.range(0, size)
        .mapToDouble(
            k -> Double.isNaN(get(TOTAL, k, k)) ? marginals.covariance(k, k) : get(TOTAL, k, k))
        .toArray();
  }

  /** Refuses fixed sills that are impossible for a single indicator or a pair of them. */
  public void check(double[] variances, int parts) {
    double[] spare = variances.clone();
    for (int k = 0; k < size; k++) {
      for (int part = 0; part < parts; part++) {
        spare[k] -= Double.isNaN(get(part, k, k)) ? 0 : get(part, k, k);
      }
      Arguments.require(
          spare[k] >= -SillConstraints.AGREEMENT,
          "the fixed sills of "
              + labels.get(k)
              + " sum to "
              + (float) (variances[k] - spare[k])
              + ", which is more than its total sill of "
              + (float) variances[k]);
    }
    for (int part = TOTAL; part < parts; part++) {
      double[] most = part == TOTAL ? variances : spare.clone();
      for (int k = 0; part != TOTAL && k < size; k++) {
        most[k] = Double.isNaN(get(part, k, k)) ? Math.max(0, spare[k]) : get(part, k, k);
      }
      for (int k = 0; k < size; k++) {
        for (int l = k + 1; l < size; l++) {
          double limit = Math.sqrt(most[k] * most[l]);
          Arguments.require(
              !(Math.abs(get(part, k, l)) > limit + ROUNDING),
              entry(part, k, l)
                  + " is "
                  + get(part, k, l)
                  + ", but their direct sills allow a size of "
                  + (float) limit
                  + " at most");
        }
      }
    }
  }

  static String name(int part) {
    return part == TOTAL
        ? "the total matrix"
        : part == 0 ? "the nugget's matrix" : "the matrix of structure " + part;
  }

  String pair(int k, int l) {
    return k == l ? labels.get(k) : labels.get(k) + " with " + labels.get(l);
  }

  private String entry(int part, int k, int l) {
    return "the sill of " + pair(k, l) + " in " + name(part);
  }
}
