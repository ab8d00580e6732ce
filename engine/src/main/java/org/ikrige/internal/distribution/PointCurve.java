package org.ikrige.internal.distribution;

/** One target's distribution at point support: the classes, each with its local probability. */
final class PointCurve implements Curve {
  /** A cutoff's place in its class, which is the same at every target. */
  record Cut(int inClass, double shareAbove, double metalAbove) {}

  /**
   * Less does not show in six decimals. Left in, rounding alone would give a class ore and a grade.
   */
  private static final double NOISE = 5e-7;

  final ClassCurves classes;

  /** 0, the probabilities at the thresholds, and 1. */
  private final double[] cdf;

  /** The metal of this class and those above it. */
  private final double[] metal;

  PointCurve(ClassCurves classes) {
    this.classes = classes;
    cdf = new double[classes.edges.length];
    metal = new double[cdf.length];
    cdf[cdf.length - 1] = 1;
  }

  /** Takes finite probabilities, and averages away any break of the order relations. */
  void set(double[] probabilities) {
    int count = cdf.length - 2;
    for (int k = 0; k < count; k++) {
      double probability = probabilities[k] < 1 ? probabilities[k] : 1;
      cdf[k + 1] = probability > cdf[k] ? probability : cdf[k];
    }
    double falling = 1;
    for (int k = count; k >= 0; k--) {
      if (k > 0) {
        double probability = probabilities[k - 1] > 0 ? probabilities[k - 1] : 0;
        falling = probability < falling ? probability : falling;
        cdf[k] = (cdf[k] + falling) / 2;
        cdf[k] = cdf[k] < NOISE ? 0 : mass(k) < NOISE ? cdf[k + 1] : cdf[k];
      }
      metal[k] = metal[k + 1] + mass(k) * classes.means[k];
    }
  }

  private double mass(int k) {
    return cdf[k + 1] - cdf[k];
  }

  /** Returns the first class with any probability whose top reaches p. */
  private int classAt(double p) {
    double least = p > 0 ? p : Double.MIN_VALUE;
    int k = 0;
    for (int i = 1; i < cdf.length - 1; i++) {
      k += cdf[i] < least ? 1 : 0;
    }
    return k;
  }

  private double within(int k, double p) {
    return (p - cdf[k]) / mass(k);
  }

  @Override
  public double quantile(double p) {
    int k = classAt(p);
    return classes.curves[k].quantile(within(k, p));
  }

  @Override
  public double cdf(double z) {
    int k = classes.classOf(z);
    double share = classes.curves[k].cdf(z);
    return share == 1 ? cdf[k + 1] : Math.min(cdf[k + 1], cdf[k] + mass(k) * share);
  }

  @Override
  public double mean() {
    return metal[0];
  }

  @Override
  public double metalAbove(double p) {
    int k = classAt(p);
    return metal[k + 1] + mass(k) * classes.curves[k].metalAbove(within(k, p));
  }

  /** Writes {@link #metalAbove} of each of some shares, which rise from 0 to 1. */
  void metalsAbove(double[] shares, double[] out) {
    out[0] = mean();
    int from = 1;
    for (int k = 0; k != classes.curves.length; k++) {
      double below = cdf[k];
      double mass = mass(k);
      int to = from;
      for (; to != shares.length && shares[to] <= cdf[k + 1]; to++) {
        out[to] = (shares[to] - below) / mass;
      }
      classes.curves[k].metalsAbove(out, from, to);
      for (; from != to; from++) {
        out[from] = metal[k + 1] + mass * out[from];
      }
    }
  }

  @Override
  public double squaresAbove(double p) {
    int first = classAt(p);
    double sum = mass(first) * classes.curves[first].squaresAbove(within(first, p));
    for (int k = first + 1; k < classes.curves.length; k++) {
      sum += mass(k) * classes.squares[k];
    }
    return sum;
  }

  double powerAbove(double p, double exponent) {
    double sum = 0;
    for (int k = classAt(p); k < classes.curves.length; k++) {
      sum +=
          mass(k) > 0
              ? mass(k) * classes.curves[k].powerAbove(Math.max(0, within(k, p)), exponent)
              : 0;
    }
    return sum;
  }

  Cut cut(double cutoff) {
    int k = classes.classOf(cutoff);
    double below = classes.curves[k].cdf(cutoff);
    return new Cut(k, 1 - below, classes.curves[k].metalAbove(below));
  }

  double shareAbove(Cut cut) {
    return 1 - cdf[cut.inClass() + 1] + mass(cut.inClass()) * cut.shareAbove();
  }

  double metalAbove(Cut cut) {
    return metal[cut.inClass() + 1] + mass(cut.inClass()) * cut.metalAbove();
  }
}
