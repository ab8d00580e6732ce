package org.ikrige.job.product;

import java.io.Serializable;
import java.util.function.LongToDoubleFunction;
import org.ikrige.job.input.TargetWindow;

/**
 * What each target weighs.
 *
 * @param densityOfDomain by code, with NaN for a domain that has no density of its own
 * @param density that of all other targets, or NaN to take them from their window's column
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Tonnes(double volume, double[] densityOfDomain, double density)
    implements Serializable {
  /** Every target counts as 1. */
  public static final Tonnes ONE_EACH = new Tonnes(1, new double[0], 1);

  /**
   * Returns the tonnes of each active target of a window, by its position among the window's
   * targets.
   */
  LongToDoubleFunction of(TargetWindow window) {
    double[] column = window.densities();
    return target -> {
      double own =
          densityOfDomain.length == 0
              ? Double.NaN
              : densityOfDomain[window.targets().domain(target)];
      return volume
          * (!Double.isNaN(own)
              ? own
              : column != null && Double.isNaN(density) ? column[window.index(target)] : density);
    };
  }
}
