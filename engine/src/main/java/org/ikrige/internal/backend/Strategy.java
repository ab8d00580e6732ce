package org.ikrige.internal.backend;

import org.ikrige.Form;
import org.ikrige.Precision;

/**
 * The choices that affect a run's speed, but not what it computes.
 *
 * @param reuse whether targets with the same neighbours share one system
 */
public record Strategy(Precision precision, Form form, boolean reuse) {
  public static final Strategy DEFAULT = new Strategy(Precision.DOUBLE, Form.AUTO, true);

  /** Returns whether each target must be solved for. */
  public boolean forcesPrimal() {
    return form == Form.PRIMAL || form == Form.BORDERED;
  }
}
