package org.ikrige;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Three radii and their orientation: the ranges of a structure, or the radii of a search.
 *
 * <p>The azimuth of the major axis runs clockwise from north (+y), its dip is negative downward,
 * and the roll turns the other two axes about it. With no angles, the major axis lies along y, the
 * minor along x and the vertical along z.
 */
public final class Ellipsoid implements Serializable {
  private static final long serialVersionUID = 1;

  private final double major;
  private final double minor;
  private final double vertical;
  private final double azimuth;
  private final double dip;
  private final double roll;

  private Ellipsoid(
      double major, double minor, double vertical, double azimuth, double dip, double roll) {
    this.major = radius(major, "the major range or radius");
    this.minor = radius(minor, "the minor range or radius");
    this.vertical = radius(vertical, "the vertical range or radius");
    this.azimuth = Require.finite(azimuth, "the azimuth");
    this.dip = Require.finite(dip, "the dip");
    this.roll = Require.finite(roll, "the roll");
  }

  private static double radius(double value, String name) {
    Require.positive(value, name);
    Require.that(value >= 1e-30 && value <= 1e30, name + " must lie between 1e-30 and 1e30");
    return value;
  }

  /** Returns the same radius in every direction. */
  public static Ellipsoid sphere(double radius) {
    return of(radius, radius, radius);
  }

  /** Returns an ellipse for data in a plane. Its vertical radius equals the minor one. */
  public static Ellipsoid of(double major, double minor) {
    return of(major, minor, minor);
  }

  /** Returns an ellipsoid with three radii, which may come in any order of size. */
  public static Ellipsoid of(double major, double minor, double vertical) {
    return new Ellipsoid(major, minor, vertical, 0, 0, 0);
  }

  /** Returns a copy whose major axis points this many degrees clockwise from north. */
  public Ellipsoid azimuth(double degrees) {
    return new Ellipsoid(major, minor, vertical, degrees, dip, roll);
  }

  /** Returns the azimuth in degrees. */
  public double azimuth() {
    return azimuth;
  }

  /** Returns a copy whose major axis rises this many degrees; negative is downward. */
  public Ellipsoid dip(double degrees) {
    return new Ellipsoid(major, minor, vertical, azimuth, degrees, roll);
  }

  /** Returns the dip in degrees. */
  public double dip() {
    return dip;
  }

  /** Returns a copy turned this many degrees about its major axis, as GSLIB's third angle. */
  public Ellipsoid roll(double degrees) {
    return new Ellipsoid(major, minor, vertical, azimuth, dip, degrees);
  }

  /** Returns the roll in degrees. */
  public double roll() {
    return roll;
  }

  /** Returns the radius along the major axis. */
  public double major() {
    return major;
  }

  /** Returns the radius along the minor axis. */
  public double minor() {
    return minor;
  }

  /** Returns the radius along the third axis. */
  public double vertical() {
    return vertical;
  }

  /** Returns the length of a lag in units of the radii: 1 on the surface, less inside. */
  public double reducedLag(double dx, double dy, double dz) {
    double[] m = toUnitSphere();
    double u = m[0] * dx + m[1] * dy + m[2] * dz;
    double v = m[3] * dx + m[4] * dy + m[5] * dz;
    double w = m[6] * dx + m[7] * dy + m[8] * dz;
    return Math.sqrt(u * u + v * v + w * w);
  }

  /**
   * Returns the 3 by 3 matrix, row by row, that maps this ellipsoid onto the unit sphere. Its rows
   * are the major, minor and vertical axes, each divided by its radius.
   */
  public double[] toUnitSphere() {
    double sinA = sine(azimuth);
    double cosA = sine(azimuth + 90);
    double sinD = sine(dip);
    double cosD = sine(dip + 90);
    double sinT = sine(roll);
    double cosT = sine(roll + 90);
    double[] along = {sinA * cosD, cosA * cosD, sinD};
    double[] left = {-cosA, sinA, 0};
    double[] up = {-sinA * sinD, -cosA * sinD, cosD};
    double[] matrix = new double[9];
    for (int i = 0; i < 3; i++) {
      matrix[i] = along[i] / major;
      matrix[3 + i] = (cosT * left[i] + sinT * up[i]) / minor;
      matrix[6 + i] = (cosT * up[i] - sinT * left[i]) / vertical;
    }
    return matrix;
  }

  /** Exactly zero at half turns, so that an unrotated axis leaks nothing into the others. */
  private static double sine(double degrees) {
    return degrees % 180 == 0 ? 0 : StrictMath.sin(Math.toRadians(degrees % 360));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ellipsoid e
        && Double.compare(major, e.major) == 0
        && Double.compare(minor, e.minor) == 0
        && Double.compare(vertical, e.vertical) == 0
        && Double.compare(azimuth, e.azimuth) == 0
        && Double.compare(dip, e.dip) == 0
        && Double.compare(roll, e.roll) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(major, minor, vertical, azimuth, dip, roll);
  }

  @Override
  public String toString() {
    return "radii " + triple(major, minor, vertical) + ", angles " + triple(azimuth, dip, roll);
  }

  private static String triple(double a, double b, double c) {
    return "[" + Require.text(a) + ", " + Require.text(b) + ", " + Require.text(c) + "]";
  }
}
