package org.ikrige.internal.distribution;

/** {@code F = ((z - low) / (high - low))^exponent}. An exponent of 1 is linear. */
record PowerClass(double low, double high, double exponent) implements ClassCurve {
  /** In a narrower range, relative to its top, a difference of powers would lose its digits. */
  private static final double NARROW = 1e-5;

  private double root(double p) {
    return exponent == 1 ? p : Math.pow(p, 1 / exponent);
  }

  @Override
  public double quantile(double p) {
    return low + (high - low) * root(p);
  }

  @Override
  public double cdf(double z) {
    if (z >= high || z <= low) {
      return z >= high ? 1 : 0;
    }
    double share = (z - low) / (high - low);
    return exponent == 1 ? share : Math.pow(share, exponent);
  }

  @Override
  public double metalAbove(double p) {
    return low * (1 - p) + (high - low) * (1 - p * root(p)) / (1 + 1 / exponent);
  }

  @Override
  public double squaresAbove(double p) {
    double root = root(p);
    double width = high - low;
    return low * low * (1 - p)
        + 2 * low * width * (1 - p * root) / (1 + 1 / exponent)
        + width * width * (1 - p * root * root) / (1 + 2 / exponent);
  }

  @Override
  public double powerAbove(double p, double power) {
    if (exponent != 1) {
      return ClassCurve.super.powerAbove(p, power);
    }
    double from = quantile(p);
    return high - from <= NARROW * high
        ? (1 - p) * Math.pow((from + high) / 2, power)
        : (Math.pow(high, power + 1) - Math.pow(from, power + 1)) / ((power + 1) * (high - low));
  }
}
