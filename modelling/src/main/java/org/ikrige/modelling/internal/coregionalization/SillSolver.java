package org.ikrige.modelling.internal.coregionalization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.ikrige.Structure;
import org.ikrige.modelling.internal.numeric.SymmetricMatrices;

/**
 * Finds the best-fitting sill matrices for given structures, by the alternating direction method of
 * multipliers (ADMM). The problem is convex. One copy of the matrices fits the experimental
 * variograms entry by entry and keeps the fixed sills, another is positive semi-definite, and the
 * multipliers make them agree. Each solve starts from the previous solution.
 */
final class SillSolver {
  /**
   * The weight of a ridge term, which decides the sills that the data leave open. It pulls towards
   * equal shares of the indicators' covariances.
   */
  private static final double RIDGE = 1e-6;

  private static final int STEPS_IN_A_ROUND = 25;
  private static final double FIRST_PENALTY = 0.05;

  final SillConstraints space;
  final double margin;

  private final int parts;
  private final int entries;
  private final double[][] determined;
  private final double[] totals;
  private final double[] floors;
  private final double[] prior;
  private final double[][] fitted;
  private final List<ConstrainedCopy> copies = new ArrayList<>();
  private double penalty = FIRST_PENALTY;

  /** Matrices that are kept within one convex set, and their scaled multipliers. */
  private final class ConstrainedCopy {
    final double[][] values = new double[parts][entries];
    final double[][] multipliers = new double[parts][entries];
    final Consumer<double[][]> projection;

    ConstrainedCopy(Consumer<double[][]> projection) {
      this.projection = projection;
    }
  }

  /** The margin is the least eigenvalue of a standardised matrix, which leaves room to round. */
  SillSolver(SillConstraints space, double margin) {
    this.space = space;
    this.margin = margin;
    parts = space.parts;
    int size = space.size;
    entries = size * size;
    determined = IntStream.range(0, parts).mapToObj(space::determined).toArray(double[][]::new);
    totals = space.determined(FixedSills.TOTAL);
    floors =
        Arrays.stream(determined)
            .mapToDouble(matrix -> Arrays.stream(matrix).anyMatch(Double::isNaN) ? margin : 0)
            .toArray();
    prior = new double[entries];
    Arrays.setAll(
        prior,
        at ->
            space.marginals.covariance(at / size, at % size)
                / space.scales[at / size]
                / space.scales[at % size]
                / parts);
    fitted = new double[parts][entries];
    keepWithin(
        matrices -> {
          for (int part = 0; part < parts; part++) {
            SymmetricMatrices.clipEigenvalues(
                matrices[part], size, space.nullVectors.get(part), floors[part]);
          }
        });
  }

  /** Adds a convex constraint, given by its projection. */
  void keepWithin(Consumer<double[][]> projection) {
    ConstrainedCopy copy = new ConstrainedCopy(projection);
    Arrays.setAll(copy.values, part -> prior.clone());
    copies.add(copy);
  }

  /**
   * Returns the standardised matrices, which are positive semi-definite and nearly have the fixed
   * sills.
   */
  double[][] sills() {
    return copies.get(0).values;
  }

  /** Returns whether some matrices lie in every set. */
  boolean isFeasible() {
    return iterate(new double[parts][parts], new double[parts][entries], margin / 100, 0, 80);
  }

  /** Fits well enough to compare one choice of ranges with another. */
  double misfit(ExperimentalMatrices points, List<Structure> structures) {
    double[][] unitSemivariances = points.unitSemivariances(structures);
    solve(points, unitSemivariances, 1e-5, 6, 0);
    return points.misfit(unitSemivariances, sills());
  }

  /** Fits closely, and returns whether the copies agree to well within the margin. */
  boolean finish(ExperimentalMatrices points, List<Structure> structures) {
    return solve(points, points.unitSemivariances(structures), margin / 100, 40, 80);
  }

  private boolean solve(
      ExperimentalMatrices points,
      double[][] unitSemivariances,
      double tolerance,
      int rounds,
      int forced) {
    double[][] normal = new double[parts][parts];
    double[][] right = new double[parts][];
    for (int part = 0; part < parts; part++) {
      double[] curve = unitSemivariances[part];
      Arrays.setAll(normal[part], other -> points.product(curve, unitSemivariances[other]));
      right[part] = points.products(curve);
    }
    return iterate(normal, right, tolerance, rounds, forced);
  }

  /**
   * In the forced rounds the penalty only grows, which favours agreement between the copies over
   * the last gain in misfit.
   */
  private boolean iterate(
      double[][] normal, double[][] right, double tolerance, int rounds, int forced) {
    setPenalty(Math.min(penalty, 1));
    for (int round = 0; round < rounds + forced; round++) {
      double[][] inverse = inverse(normal);
      double[][][] maps = new double[entries][][];
      Arrays.setAll(maps, at -> constrained(inverse, at));
      double[] gaps = new double[2];
      for (int step = 0; step < STEPS_IN_A_ROUND; step++) {
        fitEntries(maps, right);
        gaps = project();
        if (gaps[0] < tolerance && (round >= rounds || penalty * gaps[1] < tolerance / 10)) {
          return true;
        }
      }
      if (round >= rounds) {
        setPenalty(Math.min(1e6, 1.5 * penalty));
      } else if (gaps[0] > 3 * gaps[1] || gaps[1] > 3 * gaps[0]) {
        setPenalty(Math.max(1e-4, gaps[0] > gaps[1] ? 2 * penalty : penalty / 2));
      }
    }
    return false;
  }

  private void setPenalty(double next) {
    double scale = penalty / next;
    for (ConstrainedCopy copy : copies) {
      for (double[] row : copy.multipliers) {
        Arrays.setAll(row, at -> row[at] * scale);
      }
    }
    penalty = next;
  }

  private double[][] inverse(double[][] normal) {
    RealMatrix raised =
        MatrixUtils.createRealIdentityMatrix(parts)
            .scalarMultiply(RIDGE + penalty * copies.size())
            .add(MatrixUtils.createRealMatrix(normal));
    return MatrixUtils.inverse(raised).getData();
  }

  /**
   * Returns the map from an entry's right-hand sides to its value in each part, with the constant
   * terms as a last row. Each fixed sill updates it, by the formula for conditioning a Gaussian
   * vector on a datum.
   */
  private double[][] constrained(double[][] inverse, int at) {
    double[][] map = new double[parts + 1][];
    Arrays.setAll(map, part -> part < parts ? inverse[part].clone() : new double[parts]);
    int open = parts;
    for (int constraint = 0; constraint <= parts && open > 0; constraint++) {
      double value = constraint < parts ? determined[constraint][at] : totals[at];
      if (!Double.isNaN(value)) {
        open--;
        int fixedValue = constraint;
        double[] sum =
            IntStream.range(0, parts)
                .mapToDouble(part -> fixedValue == parts || part == fixedValue ? 1 : 0)
                .toArray();
        double[] gain =
            IntStream.range(0, parts)
                .mapToDouble(part -> SymmetricMatrices.dot(map[part], sum))
                .toArray();
        double spread = SymmetricMatrices.dot(gain, sum);
        for (int row = 0; row <= parts; row++) {
          double excess = row < parts ? gain[row] : SymmetricMatrices.dot(map[parts], sum) - value;
          for (int part = 0; part < parts; part++) {
            map[row][part] -= excess * gain[part] / spread;
          }
        }
      }
    }
    return map;
  }

  private void fitEntries(double[][][] maps, double[][] right) {
    double[] pull = new double[parts];
    for (int at = 0; at < entries; at++) {
      for (int part = 0; part < parts; part++) {
        pull[part] = right[part][at] + RIDGE * prior[at];
        for (ConstrainedCopy copy : copies) {
          pull[part] += penalty * (copy.values[part][at] - copy.multipliers[part][at]);
        }
      }
      for (int part = 0; part < parts; part++) {
        fitted[part][at] = maps[at][parts][part] + SymmetricMatrices.dot(maps[at][part], pull);
      }
    }
  }

  /** Returns the widest gap between the copies, and the longest move of one. */
  private double[] project() {
    double[] gaps = new double[2];
    double[][] next = new double[parts][entries];
    for (ConstrainedCopy copy : copies) {
      for (int part = 0; part < parts; part++) {
        for (int at = 0; at < entries; at++) {
          next[part][at] = fitted[part][at] + copy.multipliers[part][at];
        }
      }
      copy.projection.accept(next);
      for (int part = 0; part < parts; part++) {
        for (int at = 0; at < entries; at++) {
          double gap = fitted[part][at] - next[part][at];
          gaps[0] = Math.max(gaps[0], Math.abs(gap));
          gaps[1] = Math.max(gaps[1], Math.abs(next[part][at] - copy.values[part][at]));
          copy.multipliers[part][at] += gap;
          copy.values[part][at] = next[part][at];
        }
      }
    }
    return gaps;
  }
}
