package org.ikrige.internal.cokriging;

/** The covariances of all indicators at a lag. It serves one thread. */
public interface CrossCovariances {
  /**
   * Writes {@code [tail][head]}.
   *
   * @param withNugget whether tail and head are one point, and not merely close
   */
  void at(double dx, double dy, double dz, boolean withNugget, double[] out);
}
