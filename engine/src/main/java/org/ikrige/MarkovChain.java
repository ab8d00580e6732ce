package org.ikrige;

import java.util.Arrays;
import java.util.Objects;
import org.ikrige.internal.math.ChainTransitions;
import org.ikrige.internal.math.SquareMatrices;
import org.ikrige.internal.math.TransitionRates;

/**
 * A continuous-lag Markov chain in up to three dimensions (Carle and Fogg, 1997): {@code T(h) =
 * exp(R h)}. Off the diagonal, a rate is the transitions into another category in a unit of length;
 * on it, -1 over the mean length.
 *
 * <p>There are rates for the major, the minor and the vertical axis of an {@link Ellipsoid}, in
 * their positive senses: towards the azimuth, to the left of that, and up. The opposite senses
 * follow from the proportions. Between the axes each rate follows an ellipsoid, except those of the
 * background category, which make the rows sum to zero and keep the proportions.
 */
public final class MarkovChain implements TransitionModel {
  private static final long serialVersionUID = 1;

  private final double[] proportions;
  private final double[][][] rates;
  private final int background;
  private final Ellipsoid axes;

  private MarkovChain(double[] proportions, double[][][] rates, int background, Ellipsoid axes) {
    this.proportions = proportions;
    this.rates = rates;
    this.background = background;
    this.axes = axes;
  }

  /**
   * Returns the chain with these rates. The background's row and column are worked out from the
   * others, so they may be NaN; numbers there must agree to 2% of the row's diagonal.
   *
   * @param rates a matrix {@code [from][to]} for each of one to three axes; the last is also used
   *     for any remaining axes
   */
  public static MarkovChain ofRates(double[] proportions, int background, double[][]... rates) {
    double[] p = checked(proportions, background, rates.length);
    double[][][] all = new double[3][][];
    Arrays.setAll(
        all,
        axis ->
            TransitionRates.closed(
                Require.square(
                    rates[Math.min(axis, rates.length - 1)], p.length, "a matrix of rates"),
                p,
                background));
    return new MarkovChain(p, all, background, Ellipsoid.sphere(1));
  }

  /**
   * Returns the symmetric chain with these mean lengths in which no category prefers another.
   *
   * @param lengths every category's mean length, for each of one to three axes; the last is also
   *     used for any remaining axes. The background's may be NaN, and is then made to suit the
   *     others
   */
  public static MarkovChain ofMeanLengths(
      double[] proportions, int background, double[]... lengths) {
    double[] p = checked(proportions, background, lengths.length);
    double[][][] all = new double[3][][];
    for (int axis = 0; axis < 3; axis++) {
      double[] own = lengths[Math.min(axis, lengths.length - 1)];
      Require.length(own.length, p.length, "a list of mean lengths");
      for (int k = 0; k < own.length; k++) {
        if (k != background || !Double.isNaN(own[k])) {
          Require.positive(own[k], "the mean length of category " + (k + 1));
        }
      }
      all[axis] = TransitionRates.withoutPreference(p, own);
    }
    return new MarkovChain(p, all, background, Ellipsoid.sphere(1));
  }

  private static double[] checked(double[] proportions, int background, int axes) {
    double[] p = Require.proportions(proportions);
    Require.that(
        background >= 0 && background < p.length,
        "the background must be one of the " + p.length + " categories, counted from 0");
    Require.that(axes >= 1 && axes <= 3, "a chain has 1 to 3 axes, but has " + axes);
    return p;
  }

  /**
   * Returns a copy that favours some transitions along an axis, with the same proportions and mean
   * lengths. Fining upward is a large weight from each category to the next finer one, on axis 2.
   *
   * @param axis 0 for the major one, 1 for the minor and 2 for the vertical
   * @param weights {@code [from][to]}: 1 leaves a transition as it is, and 0 rules it out; the
   *     diagonal does not count
   */
  public MarkovChain preferring(int axis, double[][] weights) {
    double[][] own = Require.square(weights, size(), "the matrix of preferences");
    for (double[] row : own) {
      Arrays.stream(row).forEach(weight -> Require.notNegative(weight, "a preference"));
    }
    double[][][] all = rates.clone();
    all[axis(axis)] = TransitionRates.reweighted(rates[axis], proportions, own);
    return new MarkovChain(proportions, all, background, axes);
  }

  /** Returns a copy whose axes have these angles, in degrees, as those of an {@link Ellipsoid}. */
  public MarkovChain angles(double azimuth, double dip, double roll) {
    return new MarkovChain(
        proportions, rates, background, axes.azimuth(azimuth).dip(dip).roll(roll));
  }

  /** Returns a unit sphere with the axes' angles. */
  public Ellipsoid axes() {
    return axes;
  }

  /** Returns the rates {@code [from][to]} along an axis: 0, 1 or 2. */
  public double[][] rates(int axis) {
    return SquareMatrices.copy(rates[axis(axis)]);
  }

  private static int axis(int axis) {
    Require.that(axis >= 0 && axis < 3, "an axis is 0, 1 or 2, but is " + axis);
    return axis;
  }

  /** Returns the position of the background category, whose rates follow from the others. */
  public int background() {
    return background;
  }

  @Override
  public double[] proportions() {
    return proportions.clone();
  }

  @Override
  public double[][] transitions(double dx, double dy, double dz) {
    double[] excess = new double[size() * size()];
    newTransitions().excess(new double[] {dx, dy, dz}, 1, excess);
    Arrays.setAll(excess, at -> excess[at] + proportions[at % proportions.length]);
    return SquareMatrices.rows(excess, size());
  }

  @Override
  public double meanLength(int category, double dx, double dy, double dz) {
    double distance = Require.direction(dx, dy, dz);
    return -distance
        / newTransitions()
            .exponent(dx, dy, dz)[Objects.checkIndex(category, size()) * (size() + 1)];
  }

  private ChainTransitions newTransitions() {
    return new ChainTransitions(proportions, background, axes.toUnitSphere(), rates);
  }

  @Override
  public String toString() {
    return "Markov chain with proportions "
        + Arrays.toString(proportions)
        + " and rates "
        + Arrays.deepToString(rates);
  }
}
