package org.ikrige;

import java.io.Serializable;
import java.util.Objects;

/** A change of support from points to blocks. Each keeps the mean. */
public final class Support implements Serializable {
  private static final long serialVersionUID = 1;

  /** The corrections. */
  public enum Kind {
    /** Shrinks towards the mean, and keeps the shape. It meets the ratio exactly. */
    AFFINE,

    /** A power of the values, which must not be negative. It meets the ratio only roughly. */
    INDIRECT_LOGNORMAL,

    /**
     * Shrinks the Hermite coefficients, which smooths spikes and skew. It meets the ratio exactly.
     */
    DISCRETE_GAUSSIAN
  }

  /** No change. */
  public static final Support POINT = new Support(Kind.AFFINE, 1);

  /** The lags along each half axis of a block, when a variogram is averaged over it. */
  private static final int LAGS = 24;

  private final Kind kind;
  private final double ratio;

  private Support(Kind kind, double ratio) {
    this.kind = Objects.requireNonNull(kind, "kind");
    this.ratio = Require.probability(ratio, "the variance ratio");
  }

  /** Returns a correction, given the variance of blocks over that of points. */
  public static Support of(Kind kind, double ratio) {
    return new Support(kind, ratio);
  }

  /**
   * Returns the ratio in a large domain: 1 minus the ratio of the mean semivariance within a block
   * to the sill.
   */
  public static double varianceRatio(Variogram variogram, Block block) {
    for (Structure structure : variogram.structures()) {
      Require.that(
          structure.shape() != Shape.POWER,
          "a power structure has no sill, so its variance ratio needs a panel");
    }
    return ratio(meanWithin(variogram, block), variogram.sill());
  }

  /** Returns the ratio within a panel, whose mean semivariance takes the place of the sill. */
  public static double varianceRatio(Variogram variogram, Block block, Block panel) {
    for (int axis = 0; axis < 3; axis++) {
      Require.that(
          block.size(axis) <= panel.size(axis),
          "the block is larger than the panel along " + Grid.axisName(axis));
    }
    return ratio(meanWithin(variogram, block), meanWithin(variogram, panel));
  }

  private static double ratio(double withinBlock, double withinAll) {
    Require.that(withinAll > 0, "the variogram has no sill; give it a positive nugget or sill");
    return Math.max(0, 1 - withinBlock / withinAll);
  }

  /** The lag between two points of a block has a triangular density along each axis. */
  private static double meanWithin(Variogram variogram, Block block) {
    int along = 2 * LAGS;
    double[] lag = new double[3];
    double sum = 0;
    for (int point = 0; point < Math.pow(along, block.dimensions()); point++) {
      double weight = 1;
      for (int axis = 0, rest = point; axis < block.dimensions(); axis++, rest /= along) {
        double share = (rest % along + 0.5) / LAGS - 1;
        lag[axis] = share * block.size(axis);
        weight *= (1 - Math.abs(share)) / LAGS;
      }
      sum += weight * variogram.semivariance(lag[0], lag[1], lag[2]);
    }
    return sum;
  }

  /** Returns the correction. */
  public Kind kind() {
    return kind;
  }

  /** Returns the variance of blocks over that of points. */
  public double ratio() {
    return ratio;
  }
}
