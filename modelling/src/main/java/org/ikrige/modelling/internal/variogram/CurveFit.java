package org.ikrige.modelling.internal.variogram;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ikrige.modelling.internal.numeric.NonlinearLeastSquares;

/**
 * Fits one {@link VariogramFamily} to one experimental variogram by weighted least squares. Priors
 * on the parameters enter as extra residuals.
 */
final class CurveFit {
  /** Gives the distance of the parameters from a prior value, in standard deviations. */
  interface Prior extends ToDoubleFunction<double[]> {}

  private final VariogramFamily form;
  private final List<LagBin> bins;
  private final double[] observed;
  private final double[] roots;
  private final double[] limits;

  /** Takes the logarithms of the shortest and the longest range that the pairs can resolve. */
  CurveFit(
      VariogramFamily form, List<LagBin> bins, ToDoubleFunction<LagBin> curve, double[] limits) {
    this.form = form;
    this.bins = bins;
    this.limits = limits;
    observed = bins.stream().mapToDouble(curve).toArray();
    roots = bins.stream().mapToDouble(bin -> Math.sqrt(bin.weight)).toArray();
  }

  /** Returns the weighted mean squared misfit. */
  double misfit(double[] all) {
    return sumOfSquares(residuals(all, List.of(), 0), bins.size());
  }

  private static double sumOfSquares(double[] values, int count) {
    return Arrays.stream(values, 0, count).map(value -> value * value).sum();
  }

  private double[] residuals(double[] all, List<Prior> priors, double noise) {
    double[] out = new double[bins.size() + priors.size() + form.free.length];
    form.evaluate(all, bins, out);
    int row = 0;
    for (; row < bins.size(); row++) {
      out[row] = roots[row] * (out[row] - observed[row]);
    }
    for (Prior prior : priors) {
      out[row++] = noise * prior.applyAsDouble(all);
    }
    for (int at : form.free) {
      out[row++] =
          form.axis(at) < 0 ? 0 : all[at] - Math.max(limits[0], Math.min(limits[1], all[at]));
    }
    return out;
  }

  /**
   * Returns the best parameters found.
   *
   * @param noise the standard error of the curve as a whole, which weighs the priors against it
   */
  double[] solve(double[] start, List<Prior> priors, double noise) {
    double[] base = form.complete(start);
    double[] best =
        NonlinearLeastSquares.minimise(
            point -> residuals(parameters(base, point), priors, noise),
            Arrays.stream(form.free).mapToDouble(at -> base[at]).toArray());
    return parameters(base, best);
  }

  private double[] parameters(double[] base, double[] point) {
    double[] all = base.clone();
    for (int i = 0; i < point.length; i++) {
      all[form.free[i]] = point[i];
    }
    return form.complete(all);
  }
}
