package org.ikrige.internal.distribution;

/** A quantile function of straight pieces, through weighted values. */
final class Polyline implements ClassCurve {
  private static final long serialVersionUID = 1;

  private final double[] shares;
  private final double[] levels;
  private final double[] metal;
  private final double[] squares;
  private int last;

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
    double below = 0;
    shares[0] = 0;
    for (int i = from; i < to; i++) {
      int at = 2 * (i - from);
      levels[at] = values[i];
      levels[at + 1] = values[i];
      below += weights[i];
      if (i + 1 < to) {
        double reach = ramps ? Math.min(weights[i], weights[i + 1]) / 2 : 0;
        shares[at + 1] = Math.max(shares[at], (below - reach) / total);
        shares[at + 2] = Math.min(1, Math.max(shares[at + 1], (below + reach) / total));
      }
    }
    shares[last] = 1;
    metal[last] = 0;
    squares[last] = 0;
    for (int knot = last - 1; knot >= 0; knot--) {
      metal[knot] = metalFrom(shares[knot], levels[knot], knot + 1);
      squares[knot] = squaresFrom(shares[knot], levels[knot], knot + 1);
    }
    return this;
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
    for (int count = last; count > 1; count -= count / 2) {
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

  @Override
  public double squaresAbove(double p) {
    int knot = knotAt(p);
    return squaresFrom(p, levelAt(p, knot), knot);
  }
}
