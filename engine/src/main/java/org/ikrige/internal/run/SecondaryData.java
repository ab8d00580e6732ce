package org.ikrige.internal.run;

import org.ikrige.internal.samples.CodedSamples;
import org.ikrige.internal.search.Trend;
import org.jspecify.annotations.Nullable;

/**
 * Transforms indicators that have local proportions or a Markov-Bayes calibration, so that plain
 * kriging about the global probability {@code g} can use them.
 *
 * <p>With the local proportion {@code m} and the calibration {@code B}, an indicator {@code y}
 * becomes {@code g + (y - m) / B}. Under Markov-Bayes, that value has the covariances of a hard
 * indicator at every lag, and {@code 1 / |B|} times its variance.
 */
final class SecondaryData {
  private SecondaryData() {}

  static CodedSamples applied(
      CodedSamples samples, double[] global, @Nullable Trend trend, int[] trendColumns) {
    if (trend == null && !samples.isCalibrated()) {
      return samples;
    }
    Trend.Reader reader = trend == null ? null : trend.reader();
    double[] values = new double[samples.indicators.length];
    for (int id = 0; id < samples.size; id++) {
      if (reader != null) {
        reader.moveTo(
            samples.places[3 * id], samples.places[3 * id + 1], samples.places[3 * id + 2]);
      }
      for (int k = 0; k < global.length; k++) {
        int at = id * global.length + k;
        double mean = reader == null ? global[k] : reader.proportion(trendColumns[k]);
        double b = samples.calibration(id, k);
        values[at] =
            b == 1
                ? samples.indicators[at] + (global[k] - mean)
                : b == 0 ? Double.NaN : global[k] + (samples.indicators[at] - mean) / b;
      }
    }
    return samples.with(values);
  }
}
