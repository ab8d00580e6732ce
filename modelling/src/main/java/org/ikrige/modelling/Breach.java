package org.ikrige.modelling;

import org.ikrige.modelling.internal.bivariate.Violation;

/**
 * One way in which a model is no law of probability, for one pair, at the lag where it is worst. It
 * is immutable.
 */
public final class Breach {
  /**
   * The rules. Equations are those of Carle and Fogg (1996) unless Deutsch and others are named.
   */
  public enum Kind {
    /**
     * Two classes have a negative probability (17a). Class k is category k, or the values above
     * threshold k - 1 and up to threshold k; one more class holds the rest. For independent models
     * the pair is one indicator, which misses Fréchet's lower bound.
     */
    NEGATIVE_PROBABILITY,
    /** A transition probability is above 1 (17a and 20). */
    TRANSITION_ABOVE_ONE,
    /**
     * A category's pairs do not sum to its proportion (17b; Deutsch's 3), or an indicator's total
     * sill is not p(1 - p).
     */
    WRONG_MARGINAL,
    /** The bivariate cdf falls on the way up to these thresholds (20 and 38; Deutsch's 13). */
    FALLING_CDF,
    /**
     * Kriged on its own from one datum, a threshold gets less than the one below (37). A valid law
     * can do this too.
     */
    ONE_DATUM_ORDER,
    /** Among independent models, a category has more transitions than all others together. */
    EXCESS_TRANSITIONS
  }

  private final Kind kind;
  private final int tail;
  private final int head;
  private final double dx;
  private final double dy;
  private final double dz;
  private final double value;
  private final String message;

  Breach(Violation violation) {
    kind = violation.kind();
    tail = violation.tail();
    head = violation.head();
    value = violation.value();
    message = violation.message();
    dx = violation.lag()[0];
    dy = violation.lag()[1];
    dz = violation.lag()[2];
  }

  /** Returns the rule that is broken. */
  public Kind kind() {
    return kind;
  }

  /** Returns the first of the pair: an indicator, or a class where the kind says so. */
  public int tail() {
    return tail;
  }

  /** Returns the second, which is the first again for a rule about one. */
  public int head() {
    return head;
  }

  /** Returns the lag from tail to head along x. */
  public double dx() {
    return dx;
  }

  /** Returns the same along y. */
  public double dy() {
    return dy;
  }

  /** Returns the same along z. */
  public double dz() {
    return dz;
  }

  /** Returns how far the rule is missed, as a probability. It is negative for a shortfall. */
  public double value() {
    return value;
  }

  /** Returns one line for users. */
  public String message() {
    return message;
  }

  @Override
  public String toString() {
    return message;
  }
}
