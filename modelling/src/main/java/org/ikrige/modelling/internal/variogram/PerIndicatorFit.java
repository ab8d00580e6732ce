package org.ikrige.modelling.internal.variogram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits a variogram to each indicator, with priors that pull it towards the pooled model and, for
 * thresholds, towards the models of the two adjacent thresholds. The noisier a curve, the more the
 * priors count. The indicators are fitted in turn (block coordinate descent), so the time is linear
 * in their number.
 */
public final class PerIndicatorFit {
  private static final int SWEEPS = 6;

  /**
   * The errors at the lags of one curve are correlated, so they count as this many independent
   * ones.
   */
  private static final double INDEPENDENT_LAGS = 12;

  /**
   * Prior standard deviations about the pooled model: for the square root of a sill, the logarithm
   * of a range, and an angle.
   */
  private static final double[] FROM_POOLED = {0.25, 0.6, 0.25};

  /** The same standard deviations between the models of two adjacent deciles. */
  private static final double[] FROM_NEIGHBOUR = {0.06, 0.18, 0.07};

  /** The prior standard deviation of the logarithm of an anisotropy ratio. */
  private static final double OF_RATIO = 0.25;

  private PerIndicatorFit() {}

  public static double[][] fit(
      PooledFit.Candidate pooled, LagBins lags, double[] limits, boolean ordered) {
    VariogramFamily form = pooled.form();
    List<LagBin> groups = lags.merged(form.frame(pooled.parameters()));
    double[] global = lags.global;
    double[][] fitted = new double[global.length][];
    Arrays.fill(fitted, pooled.parameters());
    int[] varying =
        IntStream.range(0, global.length).filter(k -> global[k] > 0 && global[k] < 1).toArray();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int turn = 0; turn < varying.length; turn++) {
        int i = sweep % 2 == 0 ? turn : varying.length - 1 - turn;
        int k = varying[i];
        List<CurveFit.Prior> priors = new ArrayList<>();
        addPriors(priors, form, pooled.parameters(), FROM_POOLED, 1);
        Arrays.stream(form.free)
            .filter(at -> form.axis(at) > 0)
            .forEach(
                at ->
                    priors.add(
                        all ->
                            (all[at]
                                    - all[at - 1]
                                    - pooled.parameters()[at]
                                    + pooled.parameters()[at - 1])
                                / OF_RATIO));
        for (int other = i - 1; ordered && sweep > 0 && other <= i + 1; other += 2) {
          if (other >= 0 && other < varying.length) {
            double deciles = Math.max(0.5, 10 * Math.abs(global[k] - global[varying[other]]));
            addPriors(priors, form, fitted[varying[other]], FROM_NEIGHBOUR, Math.sqrt(deciles));
          }
        }
        CurveFit curve =
            new CurveFit(form, groups, bin -> bin.standardised(k, k + 1, global), limits);
        fitted[k] =
            curve.solve(fitted[k], priors, Math.sqrt(curve.misfit(fitted[k]) / INDEPENDENT_LAGS));
      }
    }
    return fitted;
  }

  private static void addPriors(
      List<CurveFit.Prior> priors,
      VariogramFamily form,
      double[] centre,
      double[] spreads,
      double scale) {
    for (int at : form.free) {
      double spread = scale * spreads[at >= form.angles ? 2 : form.axis(at) < 0 ? 0 : 1];
      priors.add(all -> (all[at] - centre[at]) / spread);
    }
  }
}
