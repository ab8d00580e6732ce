package org.ikrige.internal.distribution;

/** {@code scale q^exponent}, for values that are not negative. The scale keeps the mean. */
record IndirectLognormal(PointCurve base, double mean, double scale, double exponent)
    implements Curve {
  /** The exponent is that which would meet the variance ratio if the curve were lognormal. */
  static Curve of(PointCurve base, double ratio) {
    double mean = base.mean();
    double spread = base.variance() / (mean * mean);
    if (ratio == 0 || !(spread > 0 && mean > 0)) {
      return new AffineCurve(base, mean, Math.sqrt(ratio));
    }
    double exponent = Math.sqrt(Math.log1p(ratio * spread) / Math.log1p(spread));
    return new IndirectLognormal(base, mean, mean / base.powerAbove(0, exponent), exponent);
  }

  @Override
  public double quantile(double p) {
    return scale * Math.pow(base.quantile(p), exponent);
  }

  @Override
  public double cdf(double z) {
    return z < 0 ? 0 : base.cdf(Math.pow(z / scale, 1 / exponent));
  }

  @Override
  public double metalAbove(double p) {
    return scale * base.powerAbove(p, exponent);
  }

  @Override
  public double squaresAbove(double p) {
    return scale * scale * base.powerAbove(p, 2 * exponent);
  }
}
