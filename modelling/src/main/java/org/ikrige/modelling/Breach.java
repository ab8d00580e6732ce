package org.ikrige.modelling;

import org.ikrige.modelling.internal.bivariate.Violation;

/**
 * A violation of the rules of probability by a model, for one pair of indicators, at the lag where
 * it is largest. It is immutable.
 */
public final class Breach {
  /**
   * The rules that are checked. Equation numbers refer to Carle and Fogg (1996) unless Deutsch and
   * others are named.
   */
  public enum Kind {
    /**
     * Two classes have a negative probability (17a). Class k is category k, or the values above
     * threshold k - 1 and up to threshold k; one more class holds the rest. For independent models
     * the pair is one indicator, whose joint probability lies below the lower Fréchet bound.
     */
    NEGATIVE_PROBABILITY,
    /** A transition probability is above 1 (17a and 20). */
    TRANSITION_ABOVE_ONE,
    /**
     * A category's joint probabilities do not sum to its proportion (17b; Deutsch's 3), or an
     * indicator's total sill is not p(1 - p).
     */
    WRONG_MARGINAL,
    /**
     * The bivariate cdf decreases from the previous threshold to these (20 and 38; Deutsch's 13).
     */
    FALLING_CDF,
    /**
     * Kriging each threshold separately from a single datum gives an order relation violation (37).
     * This can also happen with a valid bivariate distribution.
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

  /** Returns the indicator at the tail of the lag, or the class if {@link #kind} says so. */
  public int tail() {
    return tail;
  }

  /**
   * Returns the indicator or class at the head. It equals the tail if the rule concerns only one.
   */
  public int head() {
    return head;
  }

  /** Returns the lag from tail to head along x. */
  public double dx() {
    return dx;
  }

  /** Returns the lag from tail to head along y. */
  public double dy() {
    return dy;
  }

  /** Returns the lag from tail to head along z. */
  public double dz() {
    return dz;
  }

  /** Returns the size of the violation, as a probability. It is negative if a value is too low. */
  public double value() {
    return value;
  }

  /** Returns a one-line description for users. */
  public String message() {
    return message;
  }

  @Override
  public String toString() {
    return message;
  }
}
