package org.ikrige.modelling;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.ikrige.Coregionalization;
import org.ikrige.Ellipsoid;
import org.ikrige.Indicators;
import org.ikrige.JointModel;
import org.ikrige.MarkovChain;
import org.ikrige.RandomTransitions;
import org.ikrige.Shape;
import org.ikrige.Structure;
import org.ikrige.TransitionModel;
import org.ikrige.Variogram;
import org.ikrige.modelling.internal.bivariate.CheckedLags;
import org.ikrige.modelling.internal.bivariate.ProbabilityBoundsCheck;
import org.ikrige.modelling.internal.samples.Marginals;
import org.ikrige.modelling.internal.support.Arguments;

/**
 * The bivariate distribution that a model implies: the joint probabilities of two indicators at a
 * lag, given their global probabilities. {@link #breaches} checks that they are valid
 * probabilities. Separate variograms imply only the joint probability of each indicator with
 * itself. It is immutable.
 */
public final class BivariateLaw {
  private interface Covariances {
    double[][] at(double dx, double dy, double dz);
  }

  private final Covariances covariances;
  private final Marginals marginals;
  private final int dimensions;
  private final boolean independent;
  private final Supplier<List<double[]>> lags;

  BivariateLaw(JointModel model, Marginals marginals, int dimensions) {
    this.marginals = marginals;
    this.dimensions = checked(dimensions);
    Arguments.require(
        model.size() == marginals.size,
        "the model has " + model.size() + " indicators, but needs " + marginals.size);
    Arguments.require(
        marginals.indicators.isCategorical() || model instanceof Coregionalization,
        "a model of transitions needs categories, not thresholds");
    covariances = model::covariances;
    independent = false;
    lags = () -> CheckedLags.lags(frames(model), dimensions, model instanceof TransitionModel);
  }

  private BivariateLaw(List<Variogram> models, Marginals marginals, int dimensions) {
    this.marginals = marginals;
    this.dimensions = checked(dimensions);
    Arguments.require(
        models.size() == 1 || models.size() == marginals.size,
        "there must be one model, or one for each of the "
            + marginals.size
            + " indicators, but there are "
            + models.size());
    covariances = (dx, dy, dz) -> direct(models, marginals, dx, dy, dz);
    independent = true;
    lags = () -> CheckedLags.lags(frames(models), dimensions, false);
  }

  /**
   * Returns the bivariate distribution of a joint model.
   *
   * @param dimensions the samples' number of dimensions; only lags in those are checked
   */
  public static BivariateLaw of(
      JointModel model, Indicators indicators, double[] global, int dimensions) {
    return new BivariateLaw(model, Marginals.given(indicators, global), dimensions);
  }

  /**
   * Returns the bivariate distribution for one variogram per indicator, or one for all. Each is
   * rescaled to a sill of p(1 - p). A variogram without a sill implies no probabilities.
   */
  public static BivariateLaw of(
      List<Variogram> models, Indicators indicators, double[] global, int dimensions) {
    return new BivariateLaw(List.copyOf(models), Marginals.given(indicators, global), dimensions);
  }

  private static int checked(int dimensions) {
    Arguments.require(
        dimensions >= 1 && dimensions <= 3, "there are 1 to 3 dimensions, not " + dimensions);
    return dimensions;
  }

  private static double[][] direct(
      List<Variogram> models, Marginals marginals, double dx, double dy, double dz) {
    double[][] out = new double[marginals.size][marginals.size];
    for (int k = 0; k < out.length; k++) {
      Variogram model = models.get(k % models.size());
      Arrays.fill(out[k], Double.NaN);
      if (model.structures().stream().noneMatch(structure -> structure.shape() == Shape.POWER)) {
        double variance = marginals.covariance(k, k);
        out[k][k] =
            variance == 0 ? 0 : variance * (1 - model.semivariance(dx, dy, dz) / model.sill());
      }
    }
    return out;
  }

  private static List<Ellipsoid> frames(List<Variogram> models) {
    return models.stream()
        .flatMap(model -> model.structures().stream())
        .map(Structure::ranges)
        .toList();
  }

  private static List<Ellipsoid> frames(JointModel model) {
    if (model instanceof MarkovChain chain) {
      return List.of(ChainFit.frame(chain));
    }
    return frames(
        model instanceof RandomTransitions random
            ? random.direct()
            : ((Coregionalization) model).direct());
  }

  /**
   * Returns {@code [k][l]}: the probability that indicator k is 1 at a place and l at this lag from
   * it, {@code C_kl + p_k p_l}. For thresholds that is the bivariate cdf. What the model does not
   * imply is NaN.
   */
  public double[][] joint(double dx, double dy, double dz) {
    double[][] out = covariances.at(dx, dy, dz);
    for (int k = 0; k < out.length; k++) {
      for (int l = 0; l < out.length; l++) {
        out[k][l] += marginals.global[k] * marginals.global[l];
      }
    }
    return out;
  }

  /**
   * Returns the transition probabilities: each row of {@link #joint} divided by its global
   * probability, or NaN where that is 0.
   */
  public double[][] transitions(double dx, double dy, double dz) {
    double[][] out = joint(dx, dy, dz);
    for (int k = 0; k < out.length; k++) {
      for (int l = 0; l < out.length; l++) {
        out[k][l] = marginals.global[k] > 0 ? out[k][l] / marginals.global[k] : Double.NaN;
      }
    }
    return out;
  }

  /**
   * Checks the joint probabilities at lag zero and along the model's axes and their diagonals.
   * Returns the largest violation of each kind for each pair of indicators, sorted by kind and then
   * by decreasing size. Violations below 0.00002 are ignored, so sills rounded to six decimals
   * pass.
   */
  public List<Breach> breaches() {
    ProbabilityBoundsCheck check = new ProbabilityBoundsCheck(marginals, dimensions, independent);
    check.at(new double[4], joint(0, 0, 0));
    lags.get().forEach(lag -> check.at(lag, joint(lag[0], lag[1], lag[2])));
    return check.violations().stream().map(Breach::new).toList();
  }
}
