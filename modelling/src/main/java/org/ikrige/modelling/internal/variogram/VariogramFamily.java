package org.ikrige.modelling.internal.variogram;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Ellipsoid;
import org.ikrige.Shape;
import org.ikrige.Structure;
import org.ikrige.Variogram;
import org.ikrige.modelling.internal.numeric.Rounding;

/**
 * The variograms with a given list of shapes and kind of anisotropy, each described by a vector of
 * parameters. The vector has the square root of the nugget; then for each structure the square root
 * of its sill and the logarithms of its three ranges; and last three angles in radians, which all
 * structures share.
 */
public final class VariogramFamily {
  /** The kinds of anisotropy. Each includes those before it as special cases. */
  enum Anisotropy {
    ISOTROPIC,
    VERTICAL_ONLY,
    ZERO_DIP,
    FREE
  }

  public final List<Shape> shapes;
  public final Anisotropy anisotropy;

  /** Where the angles start. */
  public final int angles;

  /** The parameters that are fitted. */
  public final int[] free;

  private final int dimensions;

  /** The values that the user fixed, laid out as the parameters, with NaN for the others. */
  private final double[] fixedValue;

  public VariogramFamily(
      List<Shape> shapes, Anisotropy anisotropy, int dimensions, double[] fixedValue) {
    this.shapes = shapes;
    this.anisotropy = anisotropy;
    this.dimensions = dimensions;
    this.fixedValue = fixedValue;
    angles = 1 + 4 * shapes.size();
    free =
        IntStream.range(0, fixedValue.length)
            .filter(at -> Double.isNaN(fixedValue[at]) && varies(at))
            .toArray();
  }

  public static int sill(int structure) {
    return 1 + 4 * structure;
  }

  /** Returns the axis of a range, or -1 for any other parameter. */
  public int axis(int at) {
    return at == 0 || at >= angles ? -1 : (at - 1) % 4 - 1;
  }

  private boolean varies(int at) {
    if (at >= angles) {
      return !shapes.isEmpty()
          && (anisotropy == Anisotropy.FREE || (at == angles && anisotropy == Anisotropy.ZERO_DIP));
    }
    return switch (axis(at)) {
      case 1 -> anisotropy == Anisotropy.ZERO_DIP || anisotropy == Anisotropy.FREE;
      case 2 -> dimensions == 3 && anisotropy != Anisotropy.ISOTROPIC;
      default -> true;
    };
  }

  /**
   * Returns a copy with the fixed parameters set, and also those that the kind of anisotropy
   * determines.
   */
  public double[] complete(double[] parameters) {
    double[] all = parameters.clone();
    for (int at = 0; at < all.length; at++) {
      if (!Double.isNaN(fixedValue[at])) {
        all[at] =
            at >= angles
                ? Math.toRadians(fixedValue[at])
                : axis(at) < 0 ? Math.sqrt(fixedValue[at]) : Math.log(fixedValue[at]);
      } else if (!varies(at)) {
        all[at] = at >= angles ? 0 : all[at - 1];
      }
    }
    return all;
  }

  /**
   * Returns a structure's ranges, clamped so that an extreme trial step still gives a valid
   * ellipsoid.
   */
  public Ellipsoid ranges(double[] all, int structure) {
    double[] radii = new double[3];
    Arrays.setAll(
        radii, axis -> Math.exp(Math.max(-60, Math.min(60, all[sill(structure) + 1 + axis]))));
    return turned(Ellipsoid.of(radii[0], radii[1], radii[2]), all);
  }

  private Ellipsoid turned(Ellipsoid level, double[] all) {
    return level
        .azimuth(Math.toDegrees(all[angles]))
        .dip(Math.toDegrees(all[angles + 1]))
        .roll(Math.toDegrees(all[angles + 2]));
  }

  /** Returns the structures' ranges, averaged in logarithms by their sills. */
  public Ellipsoid frame(double[] all) {
    double[] logs = new double[3];
    double total = 0;
    for (int s = 0; s < shapes.size(); s++) {
      double share = all[sill(s)] * all[sill(s)] + 1e-9;
      total += share;
      for (int axis = 0; axis < 3; axis++) {
        logs[axis] += share * all[sill(s) + 1 + axis];
      }
    }
    return shapes.isEmpty()
        ? Ellipsoid.sphere(1)
        : turned(
            Ellipsoid.of(
                Math.exp(logs[0] / total), Math.exp(logs[1] / total), Math.exp(logs[2] / total)),
            all);
  }

  /** Writes the model's semivariance in each bin. */
  void evaluate(double[] all, List<LagBin> bins, double[] out) {
    Arrays.fill(out, 0, bins.size(), all[0] * all[0]);
    for (int s = 0; s < shapes.size(); s++) {
      double[] form = LagBin.form(ranges(all, s).toUnitSphere(), 0, 3);
      double sill = all[sill(s)] * all[sill(s)];
      Shape shape = shapes.get(s);
      for (int b = 0; b < bins.size(); b++) {
        out[b] += sill * unitSemivariance(shape, bins.get(b).lag(form));
      }
    }
  }

  /** Returns the semivariance of a structure with a sill of 1, at a reduced lag. */
  public static double unitSemivariance(Shape shape, double h) {
    return switch (shape) {
      case SPHERICAL -> h < 1 ? h * (1.5 - 0.5 * h * h) : 1;
      case EXPONENTIAL -> 1 - Math.exp(-3 * h);
      case GAUSSIAN -> 1 - Math.exp(-3 * (h * h));
      case HOLE_EFFECT -> 1 - Math.cos(Math.PI * h);
      case POWER -> throw new IllegalArgumentException("a power structure has no sill");
    };
  }

  /**
   * Returns the variogram, with the fitted parameters rounded so that they are easy to edit. Fixed
   * values stay as given.
   */
  public Variogram variogram(double[] all) {
    double[] values = new double[all.length];
    for (int at = 0; at < all.length; at++) {
      if (!Double.isNaN(fixedValue[at])) {
        values[at] = fixedValue[at];
      } else if (at >= angles) {
        double degrees = Rounding.decimals(Math.toDegrees(all[at]), 0);
        values[at] = at == angles ? (degrees % 360 + 360) % 360 : degrees;
      } else {
        values[at] =
            axis(at) < 0
                ? Rounding.decimals(all[at] * all[at], 3)
                : !varies(at) ? values[at - 1] : Rounding.significant(Math.exp(all[at]), 3);
      }
    }
    Variogram model = Variogram.nugget(values[0]);
    for (int s = 0; s < shapes.size(); s++) {
      int at = sill(s);
      Ellipsoid ranges =
          Ellipsoid.of(values[at + 1], values[at + 2], values[at + 3])
              .azimuth(values[angles])
              .dip(values[angles + 1])
              .roll(values[angles + 2]);
      model = model.plus(Structure.of(shapes.get(s), values[at], ranges));
    }
    return model.sill() > 0 ? model : model.withNugget(1);
  }

  /**
   * Returns the same model with its axes named as users expect: the vertical one is the steepest,
   * and the major one is the longer of the other two.
   */
  double[] withConventionalAxes(double[] all) {
    Ellipsoid frame = frame(all);
    double[] radii = {frame.major(), frame.minor(), frame.vertical()};
    double[] axes = turned(Ellipsoid.sphere(1), all).toUnitSphere();
    int up =
        Collections.max(
            List.of(2, 1, 0), Comparator.comparingDouble(axis -> Math.abs(axes[3 * axis + 2])));
    int one = up == 0 ? 1 : 0;
    int other = 3 - up - one;
    int major = radii[one] >= radii[other] ? one : other;
    int[] order = {major, 3 - up - major, up};
    double[] renamed = all.clone();
    for (int s = 0; s < shapes.size(); s++) {
      for (int axis = 0; axis < 3; axis++) {
        renamed[sill(s) + 1 + axis] =
            all[sill(s) + 1 + (axis < dimensions ? order[axis] : order[dimensions - 1])];
      }
    }
    double sign = axes[3 * major] < 0 ? -1 : 1;
    double azimuth = Math.atan2(sign * axes[3 * major], sign * axes[3 * major + 1]);
    double dip = Math.asin(sign * axes[3 * major + 2]);
    int minor = 3 * order[1];
    double left = -axes[minor] * Math.cos(azimuth) + axes[minor + 1] * Math.sin(azimuth);
    renamed[angles] = azimuth;
    renamed[angles + 1] = dip;
    renamed[angles + 2] = Math.atan(axes[minor + 2] / Math.cos(dip) / left);
    return renamed;
  }
}
