package org.ikrige.modelling;

import java.util.Optional;
import org.ikrige.Ellipsoid;
import org.ikrige.Variogram;
import org.ikrige.modelling.internal.numeric.Rounding;
import org.ikrige.modelling.internal.support.Arguments;

/**
 * The direction and lag bins of an experimental curve, which select its pairs. Bin n has the
 * distances above n widths and up to n + 1 widths, unless the bins are {@link #centred}.
 */
public final class Direction {
  private static final double DEFAULT_TOLERANCE = 22.5;
  private static final int MOST_LAGS = 10_000;

  /** Lets a pair that lies on a limit count, whatever the rounding. */
  private static final double SLACK = 1e-12;

  private enum Kind {
    ALL,
    ALONG,
    DOWN_HOLE
  }

  private final Kind kind;
  private final double width;
  private final int lags;
  private final boolean centred;
  private final double azimuth;
  private final double dip;

  /** The cosines of the horizontal and the vertical tolerance, then the two bandwidths. */
  private final double[] limits;

  /** The sine and cosine of the azimuth, then of the dip. */
  private final double[] turns;

  private Direction(
      Kind kind,
      double width,
      int lags,
      boolean centred,
      double azimuth,
      double dip,
      double[] limits) {
    Arguments.require(
        lags >= 1 && lags <= MOST_LAGS, "the number of lags must be from 1 to " + MOST_LAGS);
    Arguments.require(
        Double.isFinite(azimuth) && Math.abs(dip) <= 90,
        "the azimuth must be finite, and the dip from -90 to 90");
    this.kind = kind;
    this.width = Arguments.positive(width, "the width of a lag");
    this.lags = lags;
    this.centred = centred;
    this.azimuth = azimuth;
    this.dip = dip;
    this.limits = limits;
    turns =
        new double[] {
          Math.sin(Math.toRadians(azimuth)),
          Math.cos(Math.toRadians(azimuth)),
          Math.sin(Math.toRadians(dip)),
          Math.cos(Math.toRadians(dip))
        };
  }

  /** Returns an omnidirectional selection: the pairs in every direction. */
  public static Direction all(double width, int lags) {
    double cosine = Math.cos(Math.toRadians(DEFAULT_TOLERANCE));
    return new Direction(
        Kind.ALL,
        width,
        lags,
        false,
        0,
        0,
        new double[] {cosine, cosine, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY});
  }

  /** Returns the pairs that lie in one hole, with the upper sample as the tail. */
  public static Direction downHole(double width, int lags) {
    return new Direction(Kind.DOWN_HOLE, width, lags, false, 0, 0, new double[0]);
  }

  /**
   * Returns the pairs within 22.5 degrees of a direction, which runs from tail to head. Angles are
   * those of an {@link Ellipsoid}.
   */
  public static Direction along(double azimuth, double dip, double width, int lags) {
    return new Direction(Kind.ALONG, width, lags, false, azimuth, dip, all(width, lags).limits);
  }

  /**
   * Returns a copy with other angular tolerances, as half angles in degrees. A vertical direction
   * ignores the horizontal one.
   */
  public Direction tolerance(double horizontal, double vertical) {
    Arguments.require(
        horizontal >= 0 && horizontal <= 90 && vertical >= 0 && vertical <= 90,
        "a tolerance must be from 0 to 90 degrees");
    return with(0, Math.cos(Math.toRadians(horizontal)), Math.cos(Math.toRadians(vertical)));
  }

  /**
   * Returns a copy with bandwidths: the largest distances of a lag from the direction's line,
   * measured horizontally and at right angles to that.
   */
  public Direction bandwidth(double horizontal, double vertical) {
    Arguments.require(horizontal >= 0 && vertical >= 0, "a bandwidth must not be negative");
    return with(2, horizontal, vertical);
  }

  private Direction with(int at, double horizontal, double vertical) {
    Arguments.require(
        kind == Kind.ALONG, "only a direction with angles has tolerances and bandwidths");
    double[] changed = limits.clone();
    changed[at] = horizontal;
    changed[at + 1] = vertical;
    return new Direction(kind, width, lags, centred, azimuth, dip, changed);
  }

  /**
   * Returns a copy whose bins are centred on 1, 2 and more widths, as in GSLIB. One more bin comes
   * first, with the distances up to half a width.
   */
  public Direction centred() {
    return new Direction(kind, width, lags, true, azimuth, dip, limits);
  }

  /** Returns the width of a lag. */
  public double width() {
    return width;
  }

  /** Returns the number of lags. */
  public int lags() {
    return lags;
  }

  /**
   * Returns a model's semivariance at a distance in this direction, or NaN for omnidirectional and
   * down-hole curves.
   */
  public double semivariance(Variogram model, double distance) {
    return lag(distance).map(h -> model.semivariance(h[0], h[1], h[2])).orElse(Double.NaN);
  }

  /**
   * Returns x, y and z of the lag at a distance in this direction, or nothing for omnidirectional
   * and down-hole curves.
   */
  public Optional<double[]> lag(double distance) {
    return kind != Kind.ALONG
        ? Optional.empty()
        : Optional.of(
            new double[] {
              distance * turns[0] * turns[3], distance * turns[1] * turns[3], distance * turns[2]
            });
  }

  int bins() {
    return centred ? lags + 1 : lags;
  }

  double reach() {
    return (centred ? lags + 0.5 : lags) * width;
  }

  int bin(double distance) {
    return (int) Math.nextDown(distance / width + (centred ? 0.5 : 0));
  }

  boolean isAll() {
    return kind == Kind.ALL;
  }

  boolean isDownHole() {
    return kind == Kind.DOWN_HOLE;
  }

  /** Returns 1 for a lag that runs this way, -1 for one that runs against it, and else 0. */
  int sense(double dx, double dy, double dz, double distance, boolean sameHole) {
    if (kind != Kind.ALONG) {
      return kind == Kind.ALL ? 1 : !sameHole ? 0 : dz > 0 ? -1 : 1;
    }
    double forward = dx * turns[0] + dy * turns[1];
    double level = Math.sqrt(dx * dx + dy * dy);
    if (Math.abs(dip) < 90 && Math.abs(forward) < (limits[0] - SLACK) * level) {
      return 0;
    }
    // The lag, turned about the vertical into the direction's own vertical plane.
    double ahead = Math.copySign(level, forward) * turns[3] + dz * turns[2];
    double sideways = Math.abs(dx * turns[1] - dy * turns[0]);
    double above = Math.abs(dz * turns[3] - forward * turns[2]);
    boolean inside =
        Math.abs(ahead) >= (limits[1] - SLACK) * distance
            && sideways <= limits[2] + SLACK * distance
            && above <= limits[3] + SLACK * distance;
    return !inside ? 0 : ahead < 0 ? -1 : 1;
  }

  /** Returns {@code all}, {@code down-hole}, or the azimuth and dip, such as {@code 346/0}. */
  @Override
  public String toString() {
    return kind == Kind.ALL
        ? "all"
        : kind == Kind.DOWN_HOLE
            ? "down-hole"
            : (Rounding.decimals(azimuth, 1) + "/" + Rounding.decimals(dip, 1))
                .replaceAll("\\.0\\b", "");
  }
}
