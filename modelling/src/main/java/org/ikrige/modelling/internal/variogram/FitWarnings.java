package org.ikrige.modelling.internal.variogram;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.Variogram;

/** Collects the warnings of a variogram fit, and checks whether the samples can support one. */
public final class FitWarnings {
  /** With more of the sill in the nugget, a model hardly differs from none. */
  private static final double MOSTLY_NUGGET = 0.9;

  private final List<String> lines = new ArrayList<>();

  public void add(String line) {
    lines.add(line);
  }

  public List<String> lines() {
    return lines;
  }

  /**
   * Returns whether a variogram can be fitted. Warns of too few pairs and of constant indicators.
   *
   * @param effectOfConstant what follows for an indicator that is constant when others are not
   */
  public boolean checkPairs(LagBins lags, Indicators indicators, String effectOfConstant) {
    List<String> constant =
        IntStream.range(0, indicators.size())
            .filter(k -> lags.global[k] == 0 || lags.global[k] == 1)
            .mapToObj(indicators.labels()::get)
            .toList();
    if (lags.hasTooFewPairs() || constant.size() == indicators.size()) {
      add(
          (lags.hasTooFewPairs()
                  ? "too few samples lie near each other to show a variogram"
                  : "every indicator is constant")
              + ", so the model is a pure nugget");
      return false;
    }
    if (!constant.isEmpty()) {
      add(
          "the indicator is constant for "
              + String.join(", ", constant)
              + ", so "
              + effectOfConstant);
    }
    return true;
  }

  /** Returns whether a fitted model is more than a nugget, and warns if not. */
  public boolean checkStructure(Variogram model) {
    if (model.nugget() > MOSTLY_NUGGET * model.sill()) {
      add(
          "the samples show little or no spatial structure, so the estimates are close to local averages");
      return false;
    }
    return true;
  }
}
