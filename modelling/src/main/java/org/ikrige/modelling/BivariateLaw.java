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
 * The probabilities of pairs that a model implies, given the global ones, and whether they are a
 * law. Independent models imply only those of an indicator with itself. It is immutable.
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
   * Returns the law of a joint model.
   *
   * @param dimensions those of the samples, outside which no lag is checked
   */
  public static BivariateLaw of(
      JointModel model, Indicators indicators, double[] global, int dimensions) {
    return new BivariateLaw(model, Marginals.given(indicators, global), dimensions);
  }

  /**
   * Returns the law of a variogram for each indicator, or of one for all. Each is rescaled to a
   * sill of p(1 - p). One that has no sill implies nothing.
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

  /** Returns each row of {@link #joint} over its global probability, or NaN where that is 0. */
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
   * Checks the lag of zero, and others along the model's axes and their diagonals. Returns the
   * worst breach of each kind for each pair, by kind and then the largest first. Those under
   * 0.00002 do not count, so sills rounded to six decimals pass.
   */
  public List<Breach> breaches() {
    ProbabilityBoundsCheck check = new ProbabilityBoundsCheck(marginals, dimensions, independent);
    check.at(new double[4], joint(0, 0, 0));
    lags.get().forEach(lag -> check.at(lag, joint(lag[0], lag[1], lag[2])));
    return check.violations().stream().map(Breach::new).toList();
  }
}
