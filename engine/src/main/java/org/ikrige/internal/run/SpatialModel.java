package org.ikrige.internal.run;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.ikrige.Coregionalization;
import org.ikrige.JointModel;
import org.ikrige.MarkovChain;
import org.ikrige.RandomTransitions;
import org.ikrige.Variogram;
import org.ikrige.internal.cokriging.CokrigingModel;
import org.jspecify.annotations.Nullable;

/**
 * The spatial model of a domain, and the way in which it is solved.
 *
 * @param variograms one for median indicator kriging, one for each indicator, or none for a Markov
 *     chain
 * @param isMedian whether the one variogram serves any number of indicators
 * @param isCokriging whether the indicators are cokriged
 */
public record SpatialModel(
    List<Variogram> variograms, boolean isMedian, @Nullable JointModel joint, boolean isCokriging)
    implements Serializable {
  /** Stands for a model that has not been given. */
  public static final SpatialModel NONE = full(List.of());

  public static SpatialModel median(Variogram model) {
    return new SpatialModel(List.of(model), true, null, false);
  }

  public static SpatialModel full(List<Variogram> models) {
    return new SpatialModel(List.copyOf(models), false, null, false);
  }

  public static SpatialModel of(JointModel model, boolean isCokriging) {
    List<Variogram> direct =
        model instanceof Coregionalization linear
            ? linear.direct()
            : model instanceof RandomTransitions random ? random.direct() : List.of();
    return new SpatialModel(direct, false, Objects.requireNonNull(model, "model"), isCokriging);
  }

  public boolean isMissing() {
    return variograms.isEmpty() && joint == null;
  }

  /** Returns whether all indicators go into one system. */
  public boolean isCoupled() {
    return joint instanceof MarkovChain || (isCokriging && joint instanceof Coregionalization);
  }

  public @Nullable CokrigingModel cokrigingModel() {
    return joint != null && isCoupled() ? new CokrigingModel(joint, isCokriging) : null;
  }

  /**
   * Returns the proportions by which random transitions {@link #addRemainder} what is left, or
   * none.
   */
  public double[] shares() {
    return isCokriging && joint instanceof RandomTransitions random
        ? random.proportions()
        : new double[0];
  }

  /**
   * Finishes the cokriging of random transitions, whose system falls apart into one for each
   * category. With {@code a_k} the sum of its weights times its indicators, the estimate is {@code
   * a_k + p_k (1 - sum a)}.
   */
  public static void addRemainder(double[] shares, double[] estimates) {
    double left = 1;
    for (int k = 0; k < shares.length; k++) {
      left -= estimates[k];
    }
    for (int k = 0; k < shares.length; k++) {
      estimates[k] += shares[k] * left;
    }
  }

  /** Returns the variograms, with a median model repeated for each indicator. */
  List<Variogram> forEachOf(int indicators) {
    return isMedian ? Collections.nCopies(indicators, variograms.get(0)) : variograms;
  }
}
