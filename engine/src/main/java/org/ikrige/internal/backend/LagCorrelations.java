package org.ikrige.internal.backend;

/** Evaluates models at a list of lags. It serves one thread. */
public interface LagCorrelations {
  /** Takes one lag at a time. It holds nothing, so threads may share it. */
  LagCorrelations PLAIN =
      (models, lags, count, out) -> {
        for (int i = 0; i < count; i++) {
          models.correlations(lags[3 * i], lags[3 * i + 1], lags[3 * i + 2], out, i * models.count);
        }
      };

  /**
   * Writes the correlations of models that have no power structure, without their nuggets.
   *
   * @param lags {@code [lag][x, y, z]}
   * @param out receives {@code [lag][model]}
   */
  void evaluate(ModelTable models, double[] lags, int count, double[] out);
}
