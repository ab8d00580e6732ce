package org.ikrige.job.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.ikrige.Classification;
import org.ikrige.Indicators;
import org.ikrige.formats.output.ArrayChunk;

/** One map's values, in the byte a place that the page takes. */
record MapLayer(Map<String, Object> data) {
  private static final int ABSENT = 255;

  /**
   * A long upper tail would leave all else one colour, so the scale may end at the 99th percentile.
   */
  static MapLayer ofValues(String name, double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      return scaled(name, values, 0, 1, 1);
    }
    double low = sorted[0];
    double most = sorted[sorted.length - 1];
    double usual = sorted[(int) Math.ceil(0.99 * (sorted.length - 1))];
    double high = usual > low && most - low > 2 * (usual - low) ? usual : most;
    return scaled(name, values, low, high > low ? high : low + 1, most);
  }

  /** Takes positions among the names. Those beyond the first 255 are not shown. */
  static MapLayer ofClasses(String name, double[] positions, List<String> names) {
    return new MapLayer(
        Map.of(
            "name",
            name,
            "classes",
            names.stream().limit(ABSENT).toList(),
            "steps",
            steps(positions, own -> Math.min(ABSENT, own))));
  }

  /**
   * The mean or the likeliest category, and then each indicator. The mean's values follow the
   * indicators'.
   */
  static List<MapLayer> ofDistributions(Indicators indicators, double[][] values) {
    String start = indicators.isCategorical() ? "Probability of " : "Probability at or below ";
    List<MapLayer> layers = new ArrayList<>();
    layers.add(
        indicators.isCategorical()
            ? ofLikeliest(indicators, values)
            : ofValues("Mean", values[indicators.size()]));
    for (int k = 0; k < indicators.size(); k++) {
      layers.add(scaled(start + indicators.labels().get(k), values[k], 0, 1, 1));
    }
    return layers;
  }

  /** The class with the largest probability at each place. */
  private static MapLayer ofLikeliest(Indicators categories, double[][] probabilities) {
    ArrayChunk all = new ArrayChunk(0, probabilities[0].length, categories.size());
    System.arraycopy(probabilities, 0, all.columns, 0, categories.size());
    return ofClasses(
        "Likeliest category",
        Arrays.stream(Classification.mostLikely(all))
            .mapToDouble(own -> own < 0 ? Double.NaN : own)
            .toArray(),
        categories.labels());
  }

  private static MapLayer scaled(
      String name, double[] values, double low, double high, double most) {
    String steps =
        steps(
            values,
            value ->
                Math.rint((ABSENT - 1) * Math.max(0, Math.min(1, (value - low) / (high - low)))));
    return new MapLayer(
        Map.of("name", name, "low", low, "high", high, "most", most, "steps", steps));
  }

  private static String steps(double[] values, DoubleUnaryOperator step) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (Double.isNaN(values[i]) ? ABSENT : (int) step.applyAsDouble(values[i]));
    }
    return Base64.getEncoder().encodeToString(bytes);
  }
}
