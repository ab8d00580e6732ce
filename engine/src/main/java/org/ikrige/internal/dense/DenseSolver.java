package org.ikrige.internal.dense;

import java.util.Arrays;
import org.ikrige.Form;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.DualSolution;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Solver;
import org.ikrige.internal.backend.SystemList;

/**
 * Solves kriging systems one at a time, of any order. A system whose Cholesky factor cannot be
 * trusted goes to the rank-revealing solve here.
 */
public final class DenseSolver implements Solver {
  /** Targets in one matrix product. */
  private static final int PRODUCT_TARGETS = 64;

  /** From this many targets, loops over them are longer than loops over the samples. */
  private static final int FEWEST_IN_STRIP = 16;

  private final Algebra algebra;
  private final DenseSystem system;

  /** The indicators less their known means, until they are solved for the dual weights. */
  private final DualSolution sides = new DualSolution();

  private double[] multipliers = new double[PRODUCT_TARGETS];
  private double[] toTargets = new double[0];
  private double[] products = new double[0];

  /** Four samples' covariances with a strip of targets, and each indicator's sums. */
  private final double[][] covariances = new double[4][Covariances.STRIP];

  private double[][] sums = new double[0][];

  DenseSolver(Algebra algebra) {
    this.algebra = algebra;
    system = new DenseSystem(algebra);
  }

  @Override
  public void solve(Batch batch, SystemList systems, SystemList failed) {
    for (int i = 0; i < systems.size(); i++) {
      solve(batch, systems.set(i), systems.model(i));
    }
  }

  /** Writes one system's estimates. */
  public void solve(Batch batch, int set, int model) {
    boolean fewTargets = batch.targetCount(set) < batch.group.width && !batch.isEverySample(set);
    if (batch.problem.strategy.forcesPrimal()
        || (batch.problem.strategy.form() == Form.AUTO && fewTargets)) {
      system.load(batch, set, model);
      boolean primal = factor(batch, set, model);
      apply(batch, set, model, primal ? sides : solveDual(batch), primal);
    } else {
      apply(batch, set, model, dual(batch, set, model), false);
    }
  }

  /** Solves a system. The result is valid until the next call, and must not be changed. */
  public DualSolution dual(Batch batch, int set, int model) {
    system.load(batch, set, model);
    if (!batch.isEverySample(set) || !batch.problem.strategy.reuse()) {
      factor(batch, set, model);
      return solveDual(batch);
    }
    return batch.problem.ofAllSamples(
        batch.group.indicator(model, 0),
        () -> {
          batch.checkRunning();
          factor(batch, set, model);
          DualSolution kept = solveDual(batch).copy(batch.order(set), batch.group.width);
          system.release();
          return kept;
        });
  }

  private boolean factor(Batch batch, int set, int model) {
    int order = batch.order(set);
    Problem problem = batch.problem;
    int stride = problem.samples.indicatorCount;
    multipliers = Buffers.atLeast(multipliers, batch.group.width);
    sides.resize(order, batch.group.width);
    for (int side = 0; side < batch.group.width; side++) {
      int indicator = batch.group.indicator(model, side);
      double mean = problem.knownMean(indicator);
      sides.means[side] = mean;
      for (int i = 0; i < order; i++) {
        int id = batch.ids[batch.idStart[set] + i];
        sides.weights[side * order + i] =
            problem.samples.indicators[id * stride + indicator] - mean;
      }
    }
    boolean trusted = system.factor();
    batch.solved++;
    batch.rescued += trusted ? 0 : 1;
    return trusted;
  }

  /** In ordinary kriging the dual weights sum to zero, and the multiplier is the local mean. */
  private DualSolution solveDual(Batch batch) {
    system.solve(sides.weights, batch.group.width, 0, multipliers);
    for (int side = 0; side < batch.group.width; side++) {
      sides.means[side] += multipliers[side];
    }
    return sides;
  }

  private void apply(Batch batch, int set, int model, DualSolution dual, boolean primal) {
    IndicatorGroup group = batch.group;
    int order = batch.order(set);
    if (!primal
        && batch.targetCount(set) >= FEWEST_IN_STRIP
        && !batch.problem.samples.isCalibrated()) {
      applyBySample(batch, set, model, dual);
      return;
    }
    toTargets = Buffers.atLeast(toTargets, PRODUCT_TARGETS * order);
    products = Buffers.atLeast(products, PRODUCT_TARGETS * group.width);
    for (int from = batch.targetStart[set];
        from < batch.targetStart[set + 1];
        from += PRODUCT_TARGETS) {
      batch.checkRunning();
      int count = Math.min(PRODUCT_TARGETS, batch.targetStart[set + 1] - from);
      for (int t = 0; t < count; t++) {
        system.covariances.toTarget(batch.tile, batch.targets[from + t], toTargets, t * order);
      }
      if (primal) {
        system.solve(toTargets, count, 1, multipliers);
      }
      algebra.multiply(dual.weights, group.width, toTargets, count, order, products);
      for (int side = 0; side < group.width; side++) {
        double[] column = batch.tile.columns[group.indicator(model, side)];
        for (int t = 0; t < count; t++) {
          column[batch.targets[from + t]] = dual.means[side] + products[side * count + t];
        }
      }
    }
  }

  /** Takes the samples four at a time through a strip of targets. */
  private void applyBySample(Batch batch, int set, int model, DualSolution dual) {
    int width = batch.group.width;
    int order = batch.order(set);
    sums = sums.length >= width ? sums : new double[width][Covariances.STRIP];
    for (int from = batch.targetStart[set];
        from < batch.targetStart[set + 1];
        from += Covariances.STRIP) {
      batch.checkRunning();
      int count = Math.min(Covariances.STRIP, batch.targetStart[set + 1] - from);
      system.covariances.loadStrip(batch, from, count);
      for (int side = 0; side != width; side++) {
        Arrays.fill(sums[side], 0, count, dual.means[side]);
      }
      for (int first = 0; first < order; first += 4) {
        addSamples(first, order, width, dual.weights, count);
      }
      for (int side = 0; side != width; side++) {
        scatter(
            sums[side],
            batch.targets,
            from,
            count,
            batch.tile.columns[batch.group.indicator(model, side)]);
      }
    }
  }

  private void addSamples(int first, int order, int width, double[] weights, int count) {
    int own = Math.min(4, order - first);
    for (int i = 0; i != own; i++) {
      system.covariances.toStrip(first + i, count, covariances[i]);
    }
    for (int i = own; i != 4; i++) {
      Arrays.fill(covariances[i], 0);
    }
    for (int side = 0; side != width; side++) {
      addWeighted(weights, side * order + first, own - 1, count, sums[side]);
    }
  }

  private void addWeighted(double[] weights, int from, int last, int count, double[] out) {
    double[] c0 = covariances[0];
    double[] c1 = covariances[1];
    double[] c2 = covariances[2];
    double[] c3 = covariances[3];
    double w0 = weights[from];
    double w1 = weights[from + Math.min(1, last)];
    double w2 = weights[from + Math.min(2, last)];
    double w3 = weights[from + last];
    for (int t = 0; t < count; t++) {
      out[t] += (w0 * c0[t] + w1 * c1[t]) + (w2 * c2[t] + w3 * c3[t]);
    }
  }

  private static void scatter(double[] values, int[] positions, int from, int count, double[] out) {
    for (int t = 0; t != count; t++) {
      out[positions[from + t]] = values[t];
    }
  }
}
