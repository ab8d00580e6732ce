package org.ikrige;

import java.io.Serializable;

/** The model of the distribution within a class between two thresholds, or within a tail. */
public final class Interpolation implements Serializable {
  private static final long serialVersionUID = 1;

  /** The families of models. */
  public enum Kind {
    /** That of {@link Interpolation#linear}. */
    LINEAR,
    /** That of {@link Interpolation#power}. */
    POWER,
    /** That of {@link Interpolation#hyperbolic}. */
    HYPERBOLIC,
    /** That of {@link Interpolation#rescaled}. */
    RESCALED
  }

  private final Kind kind;
  private final double exponent;

  private Interpolation(Kind kind, double exponent) {
    this.kind = kind;
    this.exponent = Require.positive(exponent, "the exponent");
  }

  /** Returns a linear cdf, which is a uniform distribution within the class. */
  public static Interpolation linear() {
    return new Interpolation(Kind.LINEAR, 1);
  }

  /**
   * Returns a cdf that rises as a power of the way through the class. Below 1, low values are
   * likelier.
   */
  public static Interpolation power(double exponent) {
    return new Interpolation(Kind.POWER, exponent);
  }

  /**
   * Returns an upper tail whose probability above z falls as {@code z^-exponent}, up to the bound.
   * The last threshold must be positive.
   */
  public static Interpolation hyperbolic(double exponent) {
    return new Interpolation(Kind.HYPERBOLIC, exponent);
  }

  /**
   * Returns the global distribution of the weighted samples, rescaled to the class. A class with no
   * sample is linear.
   */
  public static Interpolation rescaled() {
    return new Interpolation(Kind.RESCALED, 1);
  }

  /** Returns the family. */
  public Kind kind() {
    return kind;
  }

  /** Returns the exponent, which is 1 for a family that has none. */
  public double exponent() {
    return exponent;
  }
}
