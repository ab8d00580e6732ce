package org.ikrige.internal.distribution;

import org.jspecify.annotations.Nullable;

/** A quantile function of straight pieces, through weighted values. */
final class Polyline implements ClassCurve {
  private static final long serialVersionUID = 1;

  private static final double THIRD = 1 / 3.0;
  private static final int MOST_BUCKETS = 4096;

  private final double[] shares;
  private final double[] levels;
  private final double[] metal;
  private final double[] squares;
  private int last;

  /**
   * Null until {@link #indexed}. Then {@link #knotAt} of the shares 0 to 1 in equal steps, and of
   * one step more.
   */
  private int @Nullable [] buckets;

  Polyline(int mostValues) {
    shares = new double[2 * mostValues];
    levels = new double[2 * mostValues];
    metal = new double[2 * mostValues];
    squares = new double[2 * mostValues];
  }

  /**
   * Becomes the distribution of {@code values[from, to)}, which do not fall and have positive
   * weights.
   *
   * @param ramps whether each step becomes a ramp that reaches halfway into the lighter of its two
   *     values. It is symmetric, so the mean stays exact, and a heavy value stays a spike.
   */
  Polyline set(double[] values, double[] weights, int from, int to, boolean ramps) {
    double total = 0;
    for (int i = from; i < to; i++) {
      total += weights[i];
    }
    last = 2 * (to - from) - 1;
    double reach = ramps ? 0.5 : 0;
    double below = 0;
    for (int i = from, at = 0; i != to - 1; i++, at += 2) {
      double ramp = reach * lower(weights[i], weights[i + 1]);
      below += weights[i];
      levels[at] = values[i];
      levels[at + 1] = values[i];
      shares[at + 1] = (below - ramp) / total;
      shares[at + 2] = (below + ramp) / total;
    }
    levels[last - 1] = values[to - 1];
    levels[last] = values[to - 1];
    shares[last] = 1;
    integrate();
    return this;
  }

  /** Sums the moments from the top. Where two ramps meet, rounding may have crossed their ends. */
  private void integrate() {
    double sum = 0;
    double sumOfSquares = 0;
    double top = levels[last];
    double upper = 1;
    metal[last] = 0;
    squares[last] = 0;
    for (int knot = last - 1; knot != -1; knot--) {
      double level = levels[knot];
      shares[knot] = lower(shares[knot], upper);
      double width = upper - shares[knot];
      upper = shares[knot];
      sum += width * (level + top);
      sumOfSquares += width * (level * (level + top) + top * top);
      metal[knot] = sum / 2;
      squares[knot] = sumOfSquares * THIRD;
      top = level;
    }
  }

  /** Speeds up the search for a share, which is worth it in a curve that every target uses. */
  Polyline indexed() {
    int[] knots = new int[Math.min(MOST_BUCKETS, 8 * Integer.highestOneBit(last)) + 2];
    for (int bucket = 0; bucket < knots.length; bucket++) {
      knots[bucket] = knotAt((double) bucket / (knots.length - 2));
    }
    buckets = knots;
    return this;
  }

  /** Much cheaper than {@code Math.min}, which also orders NaN and the two zeros. */
  private static double lower(double a, double b) {
    return a < b ? a : b;
  }

  private double metalFrom(double p, double level, int next) {
    return metal[next] + (shares[next] - p) * (level + levels[next]) / 2;
  }

  private double squaresFrom(double p, double level, int next) {
    double top = levels[next];
    return squares[next] + (shares[next] - p) * (level * level + level * top + top * top) / 3;
  }

  /** Returns the first knot after 0 whose share reaches p. */
  private int knotAt(double p) {
    int knot = 1;
    int candidates = last;
    int[] knots = buckets;
    if (knots != null) {
      int bucket = Math.max(0, Math.min(knots.length - 2, (int) (p * (knots.length - 2))));
      knot = knots[bucket];
      candidates = knots[bucket + 1] - knot + 1;
    }
    for (int count = candidates; count > 1; count -= count / 2) {
      knot += shares[knot + count / 2 - 1] < p ? count / 2 : 0;
    }
    return knot;
  }

  private double levelAt(double p, int knot) {
    double width = shares[knot] - shares[knot - 1];
    double rise = levels[knot] - levels[knot - 1];
    return width > 0
        ? levels[knot - 1] + rise * ((p - shares[knot - 1]) / width)
        : levels[knot - 1];
  }

  @Override
  public double quantile(double p) {
    return levelAt(p, knotAt(p));
  }

  @Override
  public double cdf(double z) {
    if (z >= levels[last] || z < levels[0]) {
      return z < levels[0] ? 0 : 1;
    }
    int knot = 1;
    for (int count = last; count > 1; count -= count / 2) {
      knot += levels[knot + count / 2 - 1] <= z ? count / 2 : 0;
    }
    double part = (z - levels[knot - 1]) / (levels[knot] - levels[knot - 1]);
    return shares[knot - 1] + part * (shares[knot] - shares[knot - 1]);
  }

  /** One value has none, though the difference of moments would leave their rounding. */
  @Override
  public double variance() {
    return levels[0] == levels[last] ? 0 : ClassCurve.super.variance();
  }

  @Override
  public double metalAbove(double p) {
    int knot = knotAt(p);
    return metalFrom(p, levelAt(p, knot), knot);
  }

  /** One loop without calls lets the processor overlap the searches and the divisions. */
  @Override
  public void metalsAbove(double[] values, int from, int to) {
    int[] knots = buckets;
    if (knots == null) {
      ClassCurve.super.metalsAbove(values, from, to);
      return;
    }
    for (int i = from; i != to; i++) {
      double p = values[i];
      int knot = knots[(int) (p * (knots.length - 2))];
      while (shares[knot] < p) {
        knot++;
      }
      // A piece with no width is found only at a share of 0.
      double part = (p - shares[knot - 1]) / (shares[knot] - shares[knot - 1] + Double.MIN_NORMAL);
      double level = levels[knot - 1] + (levels[knot] - levels[knot - 1]) * part;
      values[i] = metal[knot] + (shares[knot] - p) * (level + levels[knot]) / 2;
    }
  }

  @Override
  public double squaresAbove(double p) {
    int knot = knotAt(p);
    return squaresFrom(p, levelAt(p, knot), knot);
  }
}
