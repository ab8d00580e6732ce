package org.ikrige;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Each category has nested structures of its own, and what follows it is drawn from the others by
 * their proportions (Carle and Fogg, 1996, equation 16). With {@code r_m} the correlation of
 * category m, {@code t_mk = p_k + r_m (delta_mk - p_k)}.
 *
 * <p>Its rows always sum to 1, but it keeps the proportions at the head of a lag only when all
 * categories have the same correlation. A {@link MarkovChain} keeps them with any mean lengths.
 */
public final class RandomTransitions implements TransitionModel {
  private static final long serialVersionUID = 1;

  private final double[] proportions;
  private final List<Variogram> direct;

  private RandomTransitions(double[] proportions, List<Variogram> direct) {
    this.proportions = Require.proportions(proportions);
    this.direct = List.copyOf(direct);
    Require.length(direct.size(), proportions.length, "the list of models");
    for (Variogram model : direct) {
      Require.that(
          model.sill() > 0 && model.structures().stream().noneMatch(s -> s.shape() == Shape.POWER),
          "each category's model needs a positive sill, and no power structure");
    }
  }

  /** Takes a variogram for each category. Its total sill does not matter. */
  public static RandomTransitions of(double[] proportions, List<Variogram> direct) {
    return new RandomTransitions(proportions, direct);
  }

  /**
   * Scales the ranges of one variogram to give each category its mean lengths.
   *
   * @param lengths for each category, its mean lengths along three axes
   * @param form spherical and exponential structures with no nugget; only their shares of the sill
   *     and the ratios of their major ranges count
   */
  public static RandomTransitions ofMeanLengths(
      double[] proportions, List<Ellipsoid> lengths, Variogram form) {
    double[] p = Require.proportions(proportions);
    Require.length(lengths.size(), p.length, "the list of mean lengths");
    Require.that(
        form.nugget() == 0 && form.sill() > 0,
        "a nugget means a mean length of 0, so the form needs structures and no nugget");
    double slope = 0;
    for (Structure structure : form.structures()) {
      Require.that(
          slope(structure) > 0, "only spherical and exponential structures have a mean length");
      slope += slope(structure) / form.sill() / structure.ranges().major();
    }
    List<Variogram> direct = new ArrayList<>();
    for (int k = 0; k < p.length; k++) {
      Variogram model = Variogram.nugget(0);
      Ellipsoid own = lengths.get(k);
      for (Structure structure : form.structures()) {
        double stretch = (1 - p[k]) * slope * structure.ranges().major();
        Ellipsoid ranges =
            Ellipsoid.of(stretch * own.major(), stretch * own.minor(), stretch * own.vertical())
                .azimuth(own.azimuth())
                .dip(own.dip())
                .roll(own.roll());
        model = model.plus(Structure.of(structure.shape(), structure.sill() / form.sill(), ranges));
      }
      direct.add(model);
    }
    return new RandomTransitions(p, direct);
  }

  /** Returns a structure's slope at the origin, in its reduced lag. */
  private static double slope(Structure structure) {
    return structure.sill()
        * switch (structure.shape()) {
          case SPHERICAL -> 1.5;
          case EXPONENTIAL -> 3;
          case GAUSSIAN, POWER, HOLE_EFFECT -> 0;
        };
  }

  /** Returns each category's variogram. */
  public List<Variogram> direct() {
    return direct;
  }

  @Override
  public double[] proportions() {
    return proportions.clone();
  }

  @Override
  public double[][] transitions(double dx, double dy, double dz) {
    double[][] out = new double[size()][size()];
    for (int m = 0; m < out.length; m++) {
      double left = direct.get(m).semivariance(dx, dy, dz) / direct.get(m).sill();
      for (int k = 0; k < out.length; k++) {
        out[m][k] = left * proportions[k] + (m == k ? 1 - left : 0);
      }
    }
    return out;
  }

  @Override
  public double meanLength(int category, double dx, double dy, double dz) {
    double distance = Require.direction(dx, dy, dz);
    Variogram model = direct.get(category);
    double slope = 0;
    for (Structure structure : model.structures()) {
      slope += slope(structure) * structure.ranges().reducedLag(dx, dy, dz) / model.sill();
    }
    return model.nugget() > 0 ? 0 : distance / slope / (1 - proportions[category]);
  }

  @Override
  public String toString() {
    return "random transitions with proportions " + Arrays.toString(proportions) + ": " + direct;
  }
}
