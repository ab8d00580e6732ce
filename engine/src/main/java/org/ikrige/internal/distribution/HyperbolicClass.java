package org.ikrige.internal.distribution;

/**
 * {@code 1 - F = (low / z)^exponent} for a positive {@code low}. What would lie beyond {@code high}
 * lies on it.
 */
record HyperbolicClass(double low, double high, double exponent) implements ClassCurve {
  @Override
  public double quantile(double p) {
    return Math.min(high, low * Math.pow(1 - p, -1 / exponent));
  }

  @Override
  public double cdf(double z) {
    return z >= high ? 1 : z <= low ? 0 : 1 - Math.pow(low / z, exponent);
  }

  @Override
  public double metalAbove(double p) {
    return powerAbove(p, 1);
  }

  @Override
  public double squaresAbove(double p) {
    return powerAbove(p, 2);
  }

  /** Above a value v with the share s, {@code s v^n (1 + n ((high / v)^(n - w) - 1) / (n - w))}. */
  @Override
  public double powerAbove(double p, double power) {
    double from = quantile(p);
    double span = Math.log(high / from);
    double rate = power - exponent;
    double growth = rate == 0 ? span : Math.expm1(rate * span) / rate;
    return (1 - p) * Math.pow(from, power) * (1 + power * growth);
  }
}
