package org.ikrige.internal.cokriging;

/** The covariances of all indicators at some lags. It serves one thread. */
public interface CrossCovariances {
  /**
   * Writes {@code [lag][tail][head]}, without the nugget.
   *
   * @param lags {@code [lag][x, y, z]}
   */
  void at(double[] lags, int count, double[] out);
}
