package org.ikrige;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The search neighbourhood: which samples are used to estimate a target.
 *
 * <p>Samples are taken in order of their anisotropic distance, up to the surface of the ellipsoid.
 * A sample is skipped if its octant or drillhole has reached its limit, and the search stops at
 * {@link #max} samples. Distances that agree to about nine digits are ties, and the sample with the
 * lower x, then y, then z wins.
 */
public final class Search implements Serializable {
  private static final long serialVersionUID = 1;

  /** The value of a limit that is not set. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  private static final int DEFAULT_MAX = 32;

  private final @Nullable Ellipsoid ellipsoid;
  private final int min;
  private final int max;
  private final int perOctant;
  private final int perHole;
  private final int maxSoft;
  private final boolean countsAsGslib;

  private Search(
      @Nullable Ellipsoid ellipsoid,
      int min,
      int max,
      int perOctant,
      int perHole,
      int maxSoft,
      boolean countsAsGslib) {
    this.ellipsoid = ellipsoid;
    this.min = Require.atLeast(min, 0, "min");
    this.max = Require.atLeast(max, 1, "max");
    this.perOctant = Require.atLeast(perOctant, 1, "the limit for an octant");
    this.perHole = Require.atLeast(perHole, 1, "the limit for a hole");
    this.maxSoft = Require.atLeast(maxSoft, 1, "the limit for soft samples");
    this.countsAsGslib = countsAsGslib;
    Require.that(
        ellipsoid != null
            || (max == UNLIMITED
                && perOctant == UNLIMITED
                && perHole == UNLIMITED
                && maxSoft == UNLIMITED),
        "the all-samples neighbourhood takes no upper limits");
  }

  /** Returns a search for 1 to 32 samples within an ellipsoid about the target. */
  public static Search within(Ellipsoid ellipsoid) {
    Objects.requireNonNull(ellipsoid, "ellipsoid");
    return new Search(ellipsoid, 1, DEFAULT_MAX, UNLIMITED, UNLIMITED, UNLIMITED, false);
  }

  /** Returns a search for 1 to 32 samples within a distance of the target. */
  public static Search within(double radius) {
    return within(Ellipsoid.sphere(radius));
  }

  /** Returns the neighbourhood of all samples, whose system is solved once for all targets. */
  public static Search all() {
    return new Search(null, 1, UNLIMITED, UNLIMITED, UNLIMITED, UNLIMITED, false);
  }

  /**
   * Returns a copy that leaves a target unestimated when it finds fewer samples. With 0, a target
   * that finds none gets the global probabilities.
   */
  public Search atLeast(int samples) {
    return new Search(ellipsoid, samples, max, perOctant, perHole, maxSoft, countsAsGslib);
  }

  /** Returns a copy that stops at this many samples. */
  public Search atMost(int samples) {
    return new Search(ellipsoid, min, samples, perOctant, perHole, maxSoft, countsAsGslib);
  }

  /**
   * Returns a copy that takes at most this many samples from each octant. Octants follow the x, y
   * and z axes, not the ellipsoid, so data in a plane fill four of them.
   */
  public Search perOctant(int samples) {
    return new Search(ellipsoid, min, max, samples, perHole, maxSoft, countsAsGslib);
  }

  /** Returns the limit for each octant, or {@link #UNLIMITED}. */
  public int perOctant() {
    return perOctant;
  }

  /**
   * Returns a copy that searches soft samples separately, and uses up to this many in addition to
   * {@link #max} hard samples. Without it, a dense grid of soft samples can fill the whole
   * neighbourhood.
   */
  public Search atMostSoft(int samples) {
    return new Search(ellipsoid, min, max, perOctant, perHole, samples, countsAsGslib);
  }

  /** Returns the limit for soft samples, or {@link #UNLIMITED} when they count as any others. */
  public int maxSoft() {
    return maxSoft;
  }

  /** Returns a copy that takes at most this many samples from each hole. */
  public Search perHole(int samples) {
    return new Search(ellipsoid, min, max, perOctant, samples, maxSoft, countsAsGslib);
  }

  /** Returns the limit for each hole, or {@link #UNLIMITED}. */
  public int perHole() {
    return perHole;
  }

  /**
   * Returns a copy that counts as GSLIB's {@code ik3d} does: a sample that is left out for
   * validation still counts towards {@link #min}, and both it and a sample that does not know the
   * indicator still fill a place in their octant. Neither is used in the estimate. With it as the
   * first search, a target where no category has a positive estimate gets 0 for all, as in {@code
   * ik3d}, and not the global probabilities.
   */
  public Search countingAsGslib() {
    return new Search(ellipsoid, min, max, perOctant, perHole, maxSoft, true);
  }

  /** Returns whether {@link #countingAsGslib} applies. */
  public boolean countsAsGslib() {
    return countsAsGslib;
  }

  /** Returns the search ellipsoid, which is absent for the all-samples neighbourhood. */
  public Optional<Ellipsoid> ellipsoid() {
    return Optional.ofNullable(ellipsoid);
  }

  /** Returns the fewest samples that give an estimate. */
  public int min() {
    return min;
  }

  /** Returns the most samples taken, or {@link #UNLIMITED}. */
  public int max() {
    return max;
  }

  @Override
  public String toString() {
    return ellipsoid == null ? "all samples" : min + " to " + max + " samples within " + ellipsoid;
  }
}
