package org.ikrige.internal.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.ikrige.Shape;
import org.ikrige.Structure;
import org.ikrige.Variogram;
import org.jspecify.annotations.Nullable;

/**
 * Variograms as a flat table of covariances, scaled so that each is 1 at zero lag.
 *
 * <p>All models share one list of slots, each with a shape, so that systems of different models can
 * run the same instructions side by side. A model leaves a sill of zero in a slot it does not use.
 * The nugget is whatever the slots leave of 1, and it appears on the diagonal alone.
 */
public final class ModelTable {
  /** Offsets within a slot, after the 3 by 3 matrix that maps the ranges to the unit sphere. */
  public static final int SILL = 9;

  public static final int EXPONENT = 10;

  /** A power structure's covariance is {@code sill * (ceiling - h^exponent)}. */
  public static final int CEILING = 11;

  public static final int SLOT_SIZE = 12;

  private static final double SAFE_NUGGET = 0.05;

  public final int count;
  public final Shape[] shapes;

  /** Whether {@link #parameters} depends on the neighbourhood. */
  public final boolean hasPower;

  /**
   * Whether single precision is worth trying. A power structure grows without bound, and with it
   * the rounding at distant targets. A smooth one with little nugget can hide a weak direction.
   */
  public final boolean suitsSingle;

  /** {@code [model][slot][SLOT_SIZE]}. */
  private final double[][] table;

  private final double[] nuggets;

  public ModelTable(List<Variogram> variograms) {
    count = variograms.size();
    List<Shape> slots = new ArrayList<>();
    for (Variogram variogram : variograms) {
      List<Shape> free = new ArrayList<>(slots);
      for (Structure structure : variogram.structures()) {
        if (structure.sill() > 0 && !free.remove(structure.shape())) {
          slots.add(structure.shape());
        }
      }
    }
    Collections.sort(slots);
    shapes = slots.toArray(new Shape[0]);
    hasPower = slots.contains(Shape.POWER);
    boolean smooth = slots.contains(Shape.GAUSSIAN) || slots.contains(Shape.HOLE_EFFECT);
    boolean suits = !hasPower;
    for (Variogram variogram : variograms) {
      suits &= !smooth || variogram.nugget() >= SAFE_NUGGET * variogram.sill();
    }
    suitsSingle = suits;
    table = new double[count][size()];
    nuggets = new double[count];
    for (int model = 0; model < count; model++) {
      Variogram variogram = variograms.get(model);
      double[] own = table[model];
      nuggets[model] = variogram.nugget() / variogram.sill();
      for (Structure structure : variogram.structures()) {
        double share = structure.sill() / variogram.sill();
        if (share > 0) {
          int at = slots.indexOf(structure.shape()) * SLOT_SIZE;
          while (own[at + SILL] > 0) {
            at += SLOT_SIZE;
          }
          System.arraycopy(structure.ranges().toUnitSphere(), 0, own, at, SILL);
          own[at + SILL] = share;
          own[at + EXPONENT] = structure.shape() == Shape.POWER ? structure.exponent() : 0;
        }
      }
    }
  }

  /** Returns the correlation of a shape that has a sill, given the square of the reduced lag. */
  public static double correlation(Shape shape, double squaredLag) {
    return switch (shape) {
      case SPHERICAL -> squaredLag < 1 ? 1 - Math.sqrt(squaredLag) * (1.5 - 0.5 * squaredLag) : 0;
      case EXPONENTIAL -> Math.exp(-3 * Math.sqrt(squaredLag));
      case GAUSSIAN -> Math.exp(-3 * squaredLag);
      case HOLE_EFFECT -> Math.cos(Math.PI * Math.sqrt(squaredLag));
      case POWER -> throw new IllegalArgumentException("a power structure has no correlation");
    };
  }

  /** Writes each model's correlation at a lag, without its nugget. With a power it writes none. */
  void correlations(double dx, double dy, double dz, double[] out, int from) {
    for (int model = 0; !hasPower && model < count; model++) {
      double sum = 0;
      for (int slot = 0; slot < shapes.length; slot++) {
        int at = slot * SLOT_SIZE;
        double sill = table[model][at + SILL];
        if (sill > 0) {
          sum += sill * correlation(shapes[slot], squaredLag(table[model], at, dx, dy, dz));
        }
      }
      out[from + model] = sum;
    }
  }

  private static double squaredLag(double[] slots, int at, double dx, double dy, double dz) {
    double squared = 0;
    for (int row = at; row < at + SILL; row += 3) {
      double component = slots[row] * dx + slots[row + 1] * dy + slots[row + 2] * dz;
      squared += component * component;
    }
    return squared;
  }

  /** Equal models give the same covariances, bit for bit. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ModelTable models
        && Arrays.equals(shapes, models.shapes)
        && Arrays.deepEquals(table, models.table)
        && Arrays.equals(nuggets, models.nuggets);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(table);
  }

  /** Returns the number of parameters of one model. */
  public int size() {
    return shapes.length * SLOT_SIZE;
  }

  /** Returns one model's {@code [slot][SLOT_SIZE]}, with no ceiling set. */
  public double[] slots(int model) {
    return table[model].clone();
  }

  /** A buffer for one model's parameters. */
  public static final class Parameters {
    private double[] values = new double[0];
  }

  /** Returns one model's {@code [slot][SLOT_SIZE]} for the samples {@code ids[from, to)}. */
  public double[] parameters(
      int model, double[] places, int[] ids, int from, int to, Parameters buffer) {
    if (!hasPower) {
      return table[model];
    }
    buffer.values = buffer.values.length < size() ? new double[size()] : buffer.values;
    double[] out = buffer.values;
    System.arraycopy(table[model], 0, out, 0, size());
    double variance = nuggets[model];
    for (int slot = 0; slot < shapes.length; slot++) {
      int at = slot * SLOT_SIZE;
      out[at + CEILING] = shapes[slot] == Shape.POWER ? ceiling(out, at, places, ids, from, to) : 1;
      variance += out[at + SILL] * out[at + CEILING];
    }
    for (int at = 0; at < size(); at += SLOT_SIZE) {
      out[at + SILL] /= variance;
    }
    return out;
  }

  /**
   * Ordinary kriging gives the same estimate for any ceiling, but Cholesky needs one that makes the
   * matrix positive definite. For samples within a ball of radius R in three dimensions and
   * exponent w, {@code R^w Gamma((3 + w) / 2) Gamma(1 - w / 2) / Gamma(3 / 2)} is enough, and that
   * is at most {@code 3 R^w / (2 - w)}. Twice the bound keeps clear of the edge.
   */
  private static double ceiling(
      double[] slots, int at, double[] places, int[] ids, int from, int to) {
    int origin = 3 * ids[from];
    double farthest = 0;
    for (int i = from + 1; i < to; i++) {
      double dx = places[3 * ids[i]] - places[origin];
      double dy = places[3 * ids[i] + 1] - places[origin + 1];
      double dz = places[3 * ids[i] + 2] - places[origin + 2];
      farthest = Math.max(farthest, squaredLag(slots, at, dx, dy, dz));
    }
    double exponent = slots[at + EXPONENT];
    return farthest == 0 ? 1 : 6 / (2 - exponent) * Math.pow(farthest, exponent / 2);
  }
}
