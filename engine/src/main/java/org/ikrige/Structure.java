package org.ikrige;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One nested structure of a {@link Variogram}: a shape, its contribution to the sill, and its
 * ranges.
 */
public final class Structure implements Serializable {
  private static final long serialVersionUID = 1;

  private final Shape shape;
  private final double sill;
  private final Ellipsoid ranges;
  private final double exponent;

  private Structure(Shape shape, double sill, Ellipsoid ranges, double exponent) {
    this.shape = Objects.requireNonNull(shape, "shape");
    this.sill = Require.notNegative(sill, "the sill");
    this.ranges = Objects.requireNonNull(ranges, "ranges");
    this.exponent = exponent;
  }

  /** Returns a structure of any shape but {@link Shape#POWER}. Ranges are practical ranges. */
  public static Structure of(Shape shape, double sill, Ellipsoid ranges) {
    Require.that(shape != Shape.POWER, "a power structure needs an exponent");
    return new Structure(shape, sill, ranges, Double.NaN);
  }

  /** Returns a {@link Shape#SPHERICAL} structure. */
  public static Structure spherical(double sill, Ellipsoid ranges) {
    return of(Shape.SPHERICAL, sill, ranges);
  }

  /** Returns an {@link Shape#EXPONENTIAL} structure, which has 95% of its sill at the range. */
  public static Structure exponential(double sill, Ellipsoid ranges) {
    return of(Shape.EXPONENTIAL, sill, ranges);
  }

  /** Returns a {@link Shape#GAUSSIAN} structure, which has 95% of its sill at the range. */
  public static Structure gaussian(double sill, Ellipsoid ranges) {
    return of(Shape.GAUSSIAN, sill, ranges);
  }

  /** Returns a {@link Shape#HOLE_EFFECT} structure, which first peaks at the range. */
  public static Structure holeEffect(double sill, Ellipsoid ranges) {
    return of(Shape.HOLE_EFFECT, sill, ranges);
  }

  /**
   * Returns the {@link Shape#POWER} structure {@code sill * h^exponent}.
   *
   * @param sill the variogram at a lag of one range
   * @param exponent strictly between 0 and 2
   * @param ranges the unit of lag in each direction; {@code Ellipsoid.sphere(1)} for plain distance
   */
  public static Structure power(double sill, double exponent, Ellipsoid ranges) {
    Require.that(
        exponent > 0 && exponent < 2,
        "the exponent must lie strictly between 0 and 2, but is " + Require.text(exponent));
    return new Structure(Shape.POWER, sill, ranges, exponent);
  }

  /** Returns the shape. */
  public Shape shape() {
    return shape;
  }

  /** Returns this structure's contribution to the sill. */
  public double sill() {
    return sill;
  }

  /** Returns the ranges and their orientation. */
  public Ellipsoid ranges() {
    return ranges;
  }

  /** Returns the exponent of a power structure, and NaN for other shapes. */
  public double exponent() {
    return exponent;
  }

  /** Returns the semivariance at a lag. */
  public double semivariance(double dx, double dy, double dz) {
    double h = ranges.reducedLag(dx, dy, dz);
    return sill
        * switch (shape) {
          case SPHERICAL -> h < 1 ? h * (1.5 - 0.5 * h * h) : 1;
          case EXPONENTIAL -> -Math.expm1(-3 * h);
          case GAUSSIAN -> -Math.expm1(-3 * h * h);
          case POWER -> Math.pow(h, exponent);
          case HOLE_EFFECT -> 1 - Math.cos(Math.PI * h);
        };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Structure s
        && shape == s.shape
        && Double.compare(sill, s.sill) == 0
        && ranges.equals(s.ranges)
        && Double.compare(exponent, s.exponent) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(shape, sill, ranges, exponent);
  }

  @Override
  public String toString() {
    String power = shape == Shape.POWER ? " ^" + Require.text(exponent) : "";
    return Require.text(sill) + " " + shape + power + " (" + ranges + ")";
  }
}
