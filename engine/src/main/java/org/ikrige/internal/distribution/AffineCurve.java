package org.ikrige.internal.distribution;

/** The affine change of support of a distribution: {@code m + factor (q - m)}. */
record AffineCurve(Curve base, double mean, double factor) implements Curve {
  @Override
  public double quantile(double p) {
    return mean + factor * (base.quantile(p) - mean);
  }

  @Override
  public double cdf(double z) {
    return factor == 0 ? (z >= mean ? 1 : 0) : base.cdf(mean + (z - mean) / factor);
  }

  @Override
  public double metalAbove(double p) {
    return (1 - factor) * mean * (1 - p) + factor * base.metalAbove(p);
  }

  @Override
  public double squaresAbove(double p) {
    double shift = (1 - factor) * mean;
    return shift * shift * (1 - p)
        + 2 * shift * factor * base.metalAbove(p)
        + factor * factor * base.squaresAbove(p);
  }

  @Override
  public double variance() {
    return factor * factor * base.variance();
  }
}
