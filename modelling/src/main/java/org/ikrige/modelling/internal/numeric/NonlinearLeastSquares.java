package org.ikrige.modelling.internal.numeric;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;

/**
 * Levenberg-Marquardt with a finite-difference Jacobian. It returns the best point that it
 * evaluated.
 */
public final class NonlinearLeastSquares {
  private static final int MOST_ITERATIONS = 40;
  private static final double STEP = 1e-6;

  private final UnaryOperator<double[]> residuals;
  private double[] best;
  private double leastCost = Double.POSITIVE_INFINITY;

  private NonlinearLeastSquares(UnaryOperator<double[]> residuals, double[] start) {
    this.residuals = residuals;
    best = start;
  }

  /** Returns the point with the least sum of squared residuals. */
  public static double[] minimise(UnaryOperator<double[]> residuals, double[] start) {
    NonlinearLeastSquares solver = new NonlinearLeastSquares(residuals, start);
    if (start.length > 0) {
      try {
        new LevenbergMarquardtOptimizer()
            .withCostRelativeTolerance(1e-5)
            .withParameterRelativeTolerance(1e-6)
            .optimize(
                new LeastSquaresBuilder()
                    .model(solver::residualsAt, solver::jacobianAt)
                    .start(start)
                    .target(new double[residuals.apply(start).length])
                    .lazyEvaluation(true)
                    .maxIterations(MOST_ITERATIONS)
                    .maxEvaluations(20 * MOST_ITERATIONS)
                    .build());
      } catch (MathIllegalStateException slow) {
        // It ran out of steps on a flat valley, where the best point so far is as good as any.
        return solver.best;
      }
    }
    return solver.best;
  }

  private double[] finite(double[] point) {
    double[] copy = new double[point.length];
    Arrays.setAll(copy, i -> Double.isFinite(point[i]) ? point[i] : best[i]);
    return copy;
  }

  private double[] residualsAt(double[] point) {
    double[] tried = finite(point);
    double[] out = residuals.apply(tried);
    double cost = Arrays.stream(out).map(value -> value * value).sum();
    if (cost < leastCost) {
      leastCost = cost;
      best = tried;
    }
    return out;
  }

  private double[][] jacobianAt(double[] point) {
    double[] base = residuals.apply(finite(point));
    double[][] slopes = new double[base.length][point.length];
    for (int i = 0; i < point.length; i++) {
      double[] moved = point.clone();
      moved[i] += STEP;
      double[] out = residuals.apply(finite(moved));
      for (int row = 0; row < base.length; row++) {
        slopes[row][i] = (out[row] - base[row]) / STEP;
      }
    }
    return slopes;
  }
}
