package org.ikrige.internal.backend;

/** Evaluates models at a list of lags. It serves one thread. */
public interface LagCorrelations {
  /** Takes one lag at a time. It holds nothing, so threads may share it. */
  LagCorrelations PLAIN =
      (models, lags, count, out, starts) -> {
        for (int i = 0; i < count; i++) {
          models.correlations(lags[3 * i], lags[3 * i + 1], lags[3 * i + 2], out, starts[i]);
        }
      };

  /**
   * Writes the correlations of models that have no power structure, without their nuggets.
   *
   * @param lags {@code [lag][x, y, z]}
   * @param starts for each lag, where its models go in {@code out}, side by side
   */
  void evaluate(ModelTable models, double[] lags, int count, double[] out, int[] starts);
}
