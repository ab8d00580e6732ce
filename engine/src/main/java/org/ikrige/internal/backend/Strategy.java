package org.ikrige.internal.backend;

import java.util.Set;
import org.ikrige.Form;
import org.ikrige.Precision;
import org.ikrige.Sharing;

/**
 * The choices that affect a run's speed, but not what it computes.
 *
 * @param reuse whether targets with the same neighbours share one system
 * @param unshared the kinds of sharing that are switched off
 */
public record Strategy(Precision precision, Form form, boolean reuse, Set<Sharing> unshared) {
  public static final Strategy DEFAULT = of(Precision.DOUBLE);

  /** Returns the default strategy in a precision. */
  public static Strategy of(Precision precision) {
    return new Strategy(precision, Form.AUTO, true, Set.of());
  }

  public boolean shares(Sharing kind) {
    return !unshared.contains(kind);
  }

  /** Returns whether each target must be solved for. */
  public boolean forcesPrimal() {
    return form == Form.PRIMAL || form == Form.BORDERED;
  }
}
