package org.ikrige;

import java.io.Serializable;
import java.util.List;

/** A statistic that {@link LocalDistributions#summarise} computes for each local distribution. */
public final class Statistic implements Serializable {
  private static final long serialVersionUID = 1;

  enum Kind {
    MEAN,
    VARIANCE,
    QUANTILE,
    PROBABILITY,
    GRADE,
    METAL
  }

  final double parameter;

  final Kind kind;
  private final String name;

  private Statistic(Kind kind, double parameter, String name) {
    this.kind = kind;
    this.parameter = parameter;
    this.name = name;
  }

  /** Returns the mean, also called the E-type estimate. */
  public static Statistic mean() {
    return new Statistic(Kind.MEAN, 0, "mean");
  }

  /** Returns the variance. */
  public static Statistic variance() {
    return new Statistic(Kind.VARIANCE, 0, "variance");
  }

  /** Returns the least value whose cdf reaches a probability. */
  public static Statistic quantile(double probability) {
    Require.probability(probability, "a quantile's probability");
    return new Statistic(Kind.QUANTILE, probability, "q_" + Require.text(probability));
  }

  /** Returns the lower and the upper end of the central interval that has a probability. */
  public static List<Statistic> interval(double probability) {
    String text = Require.text(Require.probability(probability, "an interval's probability"));
    return List.of(
        new Statistic(Kind.QUANTILE, (1 - probability) / 2, "lower_" + text),
        new Statistic(Kind.QUANTILE, (1 + probability) / 2, "upper_" + text));
  }

  /** Returns the probability of a value above a cutoff. */
  public static Statistic probabilityAbove(double cutoff) {
    return above(Kind.PROBABILITY, cutoff, "p");
  }

  /** Returns the mean of the values above a cutoff, which is NaN where there are none. */
  public static Statistic gradeAbove(double cutoff) {
    return above(Kind.GRADE, cutoff, "grade");
  }

  /** Returns the probability above a cutoff times the grade there. */
  public static Statistic metalAbove(double cutoff) {
    return above(Kind.METAL, cutoff, "metal");
  }

  private static Statistic above(Kind kind, double cutoff, String noun) {
    return new Statistic(
        kind, Require.finite(cutoff, "a cutoff"), noun + "_above_" + Require.text(cutoff));
  }

  /** Returns its column's name in a result, such as {@code q_0.9} or {@code grade_above_300}. */
  public String name() {
    return name;
  }

  boolean hasCutoff() {
    return kind == Kind.PROBABILITY || kind == Kind.GRADE || kind == Kind.METAL;
  }

  @Override
  public String toString() {
    return name;
  }
}
