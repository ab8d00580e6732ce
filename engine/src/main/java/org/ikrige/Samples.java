package org.ikrige;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Measured values at points. A value of NaN is missing, and the sample is skipped and counted.
 * Samples at the same location are merged by averaging their indicators.
 */
public final class Samples implements Serializable {
  private static final long serialVersionUID = 1;

  /** Whether a value is exact, or only a bound on the true value. */
  public enum Censoring {
    /** The value is exact. */
    NONE,
    /** The true value is at or below it, as with a detection limit. */
    BELOW,
    /** The true value is at or above it. */
    ABOVE
  }

  private final Points places;
  private final double[] values;
  private final int @Nullable [] holes;
  private final double @Nullable [] weights;
  private final Censoring @Nullable [] censored;

  private Samples(
      Points places,
      double[] values,
      int @Nullable [] holes,
      double @Nullable [] weights,
      Censoring @Nullable [] censored) {
    this.censored = censored;
    this.places = places;
    this.values = values;
    this.holes = holes;
    this.weights = weights;
  }

  /** Returns samples on a line, which runs along x. */
  public static Samples of(double[] x, double[] values) {
    return at(Points.of(x), values);
  }

  /** Returns samples in a plane. */
  public static Samples of(double[] x, double[] y, double[] values) {
    return at(Points.of(x, y), values);
  }

  /** Returns samples in space. */
  public static Samples of(double[] x, double[] y, double[] z, double[] values) {
    return at(Points.of(x, y, z), values);
  }

  /** Returns samples at the given places. */
  public static Samples at(Points places, double[] values) {
    Require.plain(places);
    Require.length(values.length, (int) places.size(), "the list of values");
    double[] copy = values.clone();
    for (int i = 0; i < copy.length; i++) {
      if (Double.isInfinite(copy[i])) {
        Require.finite(copy[i], "the value at index " + i);
      }
    }
    return new Samples(places, copy, null, null, null);
  }

  /**
   * Returns a copy with each sample's drillhole, identified by any numbers. Samples of several
   * holes at one place belong, once merged, to the hole with the lowest number, and are left out
   * with any of them.
   */
  public Samples holes(int[] holes) {
    Require.length(holes.length, size(), "the list of holes");
    return new Samples(places, values, holes.clone(), weights, censored);
  }

  /**
   * Returns a copy with a code for each sample, so that it estimates only the targets of that
   * domain.
   */
  public Samples domains(int[] codes) {
    return new Samples(places.inDomains(codes), values, holes, weights, censored);
  }

  /** Returns a copy with declustering weights, which determine the default global probabilities. */
  public Samples weights(double[] weights) {
    Require.length(weights.length, size(), "the list of weights");
    double[] copy = weights.clone();
    for (int i = 0; i < copy.length; i++) {
      if (!Double.isNaN(values[i]) && !(copy[i] >= 0 && Double.isFinite(copy[i]))) {
        Require.notNegative(copy[i], "the weight at index " + i);
      }
    }
    return new Samples(places, values, holes, copy, censored);
  }

  /**
   * Returns a copy in which some values are only bounds. Such a sample is an interval that keeps
   * its hole and its weight: its indicators are unknown at the thresholds beyond its bound.
   * Whatever needs a value, such as a variogram or a class mean, takes the bound.
   */
  public Samples censored(Censoring[] kinds) {
    Require.length(List.of(kinds).size(), size(), "the list of censorings");
    return new Samples(places, values, holes, weights, kinds.clone());
  }

  /** Returns whether a sample's value is only a bound. */
  public Censoring censoring(int sample) {
    Objects.checkIndex(sample, size());
    return censored == null ? Censoring.NONE : censored[sample];
  }

  /**
   * Returns some of the samples, by their positions, with their holes, domains, weights and
   * censoring.
   */
  public Samples select(int... positions) {
    return new Samples(
        places.select(positions),
        Arrays.stream(positions).mapToDouble(this::value).toArray(),
        holes == null ? null : Arrays.stream(positions).map(this::hole).toArray(),
        weights == null ? null : Arrays.stream(positions).mapToDouble(this::weight).toArray(),
        censored == null
            ? null
            : Arrays.stream(positions).mapToObj(this::censoring).toArray(Censoring[]::new));
  }

  /** Returns the number of samples, missing ones included. */
  public int size() {
    return values.length;
  }

  /** Returns where the samples lie. */
  public Points places() {
    return places;
  }

  /** Returns a sample's value, or NaN when it is missing. */
  public double value(int sample) {
    return values[sample];
  }

  /** Returns whether holes were given. */
  public boolean hasHoles() {
    return holes != null;
  }

  /** Returns a sample's hole, when {@link #hasHoles} holds. */
  public int hole(int sample) {
    if (holes == null) {
      throw new IllegalStateException("these samples have no holes");
    }
    return holes[sample];
  }

  /** Returns a sample's weight, which is 1 when none were given. */
  public double weight(int sample) {
    Objects.checkIndex(sample, size());
    return weights == null ? 1 : weights[sample];
  }

  @Override
  public String toString() {
    return size() + " samples in " + places.dimensions() + "D";
  }
}
