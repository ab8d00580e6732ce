package org.ikrige.modelling.internal.coregionalization;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.ikrige.Structure;
import org.ikrige.modelling.internal.variogram.VariogramFamily;

/**
 * Scales the ranges of each structure of a pooled model, by Nelder-Mead, until the whole
 * coregionalization fits best. The structures keep their angles and the ratios of their free
 * ranges.
 */
final class RangeSearch {
  private static final int EVALUATIONS_FOR_A_STRUCTURE = 20;
  private static final double FIRST_STEP = 0.4;

  final SillSolver solver;

  private final VariogramFamily form;
  private final double[] start;
  private final double[] limits;
  private final ExperimentalMatrices points;
  private int evaluations;
  private double[] best;
  private double leastMisfit = Double.POSITIVE_INFINITY;

  RangeSearch(
      VariogramFamily form,
      double[] start,
      double[] limits,
      ExperimentalMatrices points,
      SillSolver solver) {
    this.form = form;
    this.start = start;
    this.limits = limits;
    this.points = points;
    this.solver = solver;
    int count = form.shapes.size();
    best = new double[count];
    misfit(best);
    if (Arrays.stream(form.free).anyMatch(at -> form.axis(at) >= 0)) {
      // The pooled curve may have had no use for a structure, whose range then says nothing.
      for (int s = 0; count > 1 && s < count; s++) {
        double[] others = best.clone();
        for (double share : new double[] {0.1, 0.4, 0.7, 1}) {
          others[s] =
              limits[0] + share * (limits[1] - limits[0]) - start[VariogramFamily.sill(s) + 1];
          misfit(others);
        }
      }
      descend(count);
    }
  }

  private void descend(int count) {
    double[] steps = new double[count];
    Arrays.fill(steps, FIRST_STEP);
    int most = evaluations + EVALUATIONS_FOR_A_STRUCTURE * count;
    SimplexOptimizer optimizer =
        new SimplexOptimizer((iteration, before, after) -> evaluations >= most);
    optimizer.optimize(
        MaxEval.unlimited(),
        new ObjectiveFunction(this::misfit),
        GoalType.MINIMIZE,
        new InitialGuess(best),
        new NelderMeadSimplex(steps));
  }

  private double misfit(double[] stretches) {
    evaluations++;
    double misfit = solver.misfit(points, structures(stretches));
    if (misfit < leastMisfit) {
      leastMisfit = misfit;
      best = stretches.clone();
    }
    return misfit;
  }

  private List<Structure> structures(double[] stretches) {
    double[] all = start.clone();
    for (int at : form.free) {
      if (form.axis(at) >= 0) {
        all[at] = Math.max(limits[0], Math.min(limits[1], all[at] + stretches[(at - 1) / 4]));
      }
    }
    return form.variogram(form.complete(all)).structures();
  }

  /** Returns the best structures, with rounded ranges. Their sills are not used. */
  List<Structure> structures() {
    return structures(best);
  }

  double leastMisfit() {
    return leastMisfit;
  }
}
