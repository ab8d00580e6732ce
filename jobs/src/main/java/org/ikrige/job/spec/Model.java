package org.ikrige.job.spec;

import java.util.List;
import org.ikrige.Coregionalization;
import org.ikrige.IndicatorKriging;
import org.ikrige.JointModel;
import org.ikrige.RandomTransitions;
import org.ikrige.Shape;
import org.ikrige.TransitionModel;
import org.ikrige.Variogram;
import org.jspecify.annotations.Nullable;

/**
 * A job's model, with the method that uses it.
 *
 * @param variograms one for all indicators, or each one's own, or none for a Markov chain
 */
public record Model(Method method, List<Variogram> variograms, @Nullable JointModel joint) {
  /** The values of {@code method} in {@code [kriging]}. */
  public enum Method {
    FULL,
    MEDIAN,
    COKRIGING
  }

  static Model of(List<Variogram> variograms) {
    return new Model(variograms.size() == 1 ? Method.MEDIAN : Method.FULL, variograms, null);
  }

  static Model of(JointModel joint, Method method) {
    List<Variogram> direct =
        joint instanceof Coregionalization linear
            ? linear.direct()
            : joint instanceof RandomTransitions random ? random.direct() : List.of();
    return new Model(method, direct, joint);
  }

  /** Returns whether a variogram grows without a sill. */
  public boolean hasPower() {
    return variograms.stream()
        .flatMap(own -> own.structures().stream())
        .anyMatch(structure -> structure.shape() == Shape.POWER);
  }

  /** Gives an estimator this model. */
  public void applyTo(IndicatorKriging.Builder kriging) {
    if (joint == null) {
      if (method == Method.MEDIAN) {
        kriging.median(variograms.get(0));
      } else {
        kriging.full(variograms);
      }
    } else if (method == Method.COKRIGING) {
      kriging.cokriging(joint);
    } else {
      kriging.full(joint);
    }
  }

  /** Gives one domain this model. */
  public void applyTo(IndicatorKriging.DomainBuilder domain) {
    if (joint == null) {
      if (method == Method.MEDIAN) {
        domain.median(variograms.get(0));
      } else {
        domain.full(variograms);
      }
    } else if (method == Method.COKRIGING) {
      domain.cokriging(joint);
    } else {
      domain.full(joint);
    }
  }

  /**
   * Returns the semivariance at a lag over the two standard deviations, or NaN when the model has
   * none.
   */
  public double standardised(int k, int l, double[] h) {
    if (joint == null) {
      return k == l
          ? variograms.get(k % variograms.size()).semivariance(h[0], h[1], h[2])
          : Double.NaN;
    }
    double[][] sills = joint.covariances(0, 0, 0);
    return joint.semivariances(h[0], h[1], h[2])[k][l] / Math.sqrt(sills[k][k] * sills[l][l]);
  }

  /** Returns the probability of category l at a lag from category k, or NaN. */
  public double transition(int k, int l, double[] h, double[] proportions) {
    if (joint instanceof TransitionModel model) {
      return model.transitions(h[0], h[1], h[2])[k][l];
    }
    return joint == null
        ? 1 - (1 - proportions[k]) * standardised(k, l, h)
        : joint.covariances(h[0], h[1], h[2])[k][l] / proportions[k] + proportions[l];
  }
}
