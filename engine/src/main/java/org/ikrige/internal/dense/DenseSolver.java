package org.ikrige.internal.dense;

import java.util.Arrays;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.Group;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Solver;
import org.ikrige.internal.backend.SystemList;

/**
 * Kriging in dual form, one system at a time. It takes any order and hands no system back: one that
 * Cholesky cannot be trusted with goes to the rank-revealing solve here.
 *
 * <p>Ordinary kriging solves {@code C a = 1} beside {@code C b = i}. The local mean is {@code m =
 * sum(b) / sum(a)} and the weights are {@code b - m a}, so the matrix stays positive definite.
 */
public final class DenseSolver implements Solver {
  /** Targets in one matrix product. */
  private static final int STRIP = 64;

  private final DenseSession session;
  private final Problem problem;
  private final Algebra algebra;
  private final Covariances covariances;
  private final Dual dual = new Dual();
  private double[] matrix = new double[0];
  private double[] sides = new double[0];
  private double[] toTargets = new double[0];
  private double[] products = new double[0];

  DenseSolver(DenseSession session) {
    this.session = session;
    problem = session.problem;
    algebra = session.algebra;
    covariances = new Covariances(problem.samples.places);
  }

  @Override
  public void solve(Batch batch, SystemList systems, SystemList failed) {
    for (int system = 0; system < systems.size(); system++) {
      int set = systems.set(system);
      int model = systems.model(system);
      apply(batch, set, model, dual(batch, set, model));
    }
  }

  /** Solves a system. The result is valid until the next call, and must not be changed. */
  public Dual dual(Batch batch, int set, int model) {
    batch.checkRunning();
    int order = batch.order(set);
    DenseSession.checkOrder(order);
    covariances.load(batch, set, model);
    if (order < batch.group.samples.length) {
      return solveLoaded(batch, set, model);
    }
    return session.ofAllSamples(
        batch.group.indicator(model, 0),
        () -> {
          batch.checkRunning();
          Dual kept = solveLoaded(batch, set, model).copy(order, batch.group.width);
          matrix = new double[0];
          return kept;
        });
  }

  private Dual solveLoaded(Batch batch, int set, int model) {
    int order = batch.order(set);
    int width = batch.group.width;
    batch.solved++;
    dual.resize(order, width);
    matrix = Buffers.atLeast(matrix, (order + 1) * (order + 1));
    sides = Buffers.atLeast(sides, (order + 1) * (width + 1));
    covariances.matrix(matrix, order);
    if (algebra.factor(matrix, order) && isTrusted(matrix, order)) {
      solveFactored(batch, set, model);
    } else {
      batch.rescued++;
      solveBordered(batch, set, model);
    }
    return dual;
  }

  /** Tests the factor of a matrix that had a unit diagonal. */
  static boolean isTrusted(double[] factor, int order) {
    double inversePivots = 0;
    for (int i = 0; i < order; i++) {
      double root = factor[i * order + i];
      inversePivots += 1 / (root * root);
    }
    return inversePivots < Problem.LARGEST_INVERSE_PIVOTS;
  }

  private void solveFactored(Batch batch, int set, int model) {
    int order = batch.order(set);
    int width = batch.group.width;
    int ones = width * order;
    loadSides(batch, set, model, order);
    Arrays.fill(sides, ones, ones + order, 1);
    algebra.solve(matrix, order, sides, problem.ordinary ? width + 1 : width);
    double total = sum(sides, ones, order);
    for (int side = 0; side < width; side++) {
      double mean = problem.ordinary ? sum(sides, side * order, order) / total : 0;
      dual.means[side] = mean + problem.knownMean(batch.group.indicator(model, side));
      for (int i = 0; i < order; i++) {
        dual.weights[side * order + i] = sides[side * order + i] - mean * sides[ones + i];
      }
    }
  }

  /** A singular or indefinite matrix has no inverse to split, so the constraint joins it. */
  private void solveBordered(Batch batch, int set, int model) {
    int order = batch.order(set);
    int width = batch.group.width;
    int size = problem.ordinary ? order + 1 : order;
    covariances.matrix(matrix, size);
    if (problem.ordinary) {
      Arrays.fill(matrix, order * size, order * size + order, 1);
      matrix[order * size + order] = 0;
    }
    mirror(matrix, size);
    Arrays.fill(sides, 0, size * width, 0);
    loadSides(batch, set, model, size);
    algebra.leastSquares(matrix, size, sides, width);
    for (int side = 0; side < width; side++) {
      System.arraycopy(sides, side * size, dual.weights, side * order, order);
      dual.means[side] =
          problem.ordinary
              ? sides[side * size + order]
              : problem.knownMean(batch.group.indicator(model, side));
    }
  }

  /** Copies the lower triangle to the upper. */
  static void mirror(double[] matrix, int order) {
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        matrix[j * order + i] = matrix[i * order + j];
      }
    }
  }

  private void loadSides(Batch batch, int set, int model, int stride) {
    double[] indicators = problem.samples.indicators;
    int count = problem.samples.indicatorCount;
    for (int side = 0; side < batch.group.width; side++) {
      int indicator = batch.group.indicator(model, side);
      double mean = problem.knownMean(indicator);
      for (int i = 0; i < batch.order(set); i++) {
        int id = batch.ids[batch.idStart[set] + i];
        sides[side * stride + i] = indicators[id * count + indicator] - mean;
      }
    }
  }

  private void apply(Batch batch, int set, int model, Dual solved) {
    Group group = batch.group;
    int order = batch.order(set);
    toTargets = Buffers.atLeast(toTargets, STRIP * order);
    products = Buffers.atLeast(products, STRIP * group.width);
    for (int from = batch.targetStart[set]; from < batch.targetStart[set + 1]; from += STRIP) {
      batch.checkRunning();
      int count = Math.min(STRIP, batch.targetStart[set + 1] - from);
      for (int t = 0; t < count; t++) {
        covariances.toTarget(batch.tile.places, batch.targets[from + t], toTargets, t * order);
      }
      algebra.multiply(solved.weights, group.width, toTargets, count, order, products);
      for (int side = 0; side < group.width; side++) {
        double[] column = batch.tile.columns[group.indicator(model, side)];
        for (int t = 0; t < count; t++) {
          column[batch.targets[from + t]] = solved.means[side] + products[side * count + t];
        }
      }
    }
  }

  private static double sum(double[] values, int from, int count) {
    double sum = 0;
    for (int i = from; i < from + count; i++) {
      sum += values[i];
    }
    return sum;
  }
}
