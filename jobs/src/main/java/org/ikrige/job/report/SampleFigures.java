package org.ikrige.job.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.Indicators;
import org.ikrige.Points;
import org.ikrige.Samples;

/** The map of the samples, and their distribution. */
final class SampleFigures {
  private static final int CDF_POINTS = 400;

  private SampleFigures() {}

  /** Returns what the page needs to name some indicators. */
  static Map<String, Object> labels(Indicators indicators) {
    return indicators.isCategorical()
        ? Map.of("labels", indicators.labels())
        : Map.of(
            "labels",
            indicators.labels(),
            "thresholds",
            IntStream.range(0, indicators.size()).mapToDouble(indicators::value).toArray());
  }

  static double[] values(Samples samples) {
    return IntStream.range(0, samples.size()).mapToDouble(samples::value).toArray();
  }

  /** A layer of values, or of categories by their codes. */
  static MapLayer layer(String name, double[] values, Indicators indicators) {
    if (!indicators.isCategorical()) {
      return MapLayer.ofValues(name, values);
    }
    Map<Double, Double> positions = new HashMap<>();
    IntStream.range(0, indicators.size())
        .forEach(k -> positions.put(indicators.value(k) + 0.0, (double) k));
    return MapLayer.ofClasses(
        name,
        Arrays.stream(values).map(code -> positions.getOrDefault(code + 0.0, Double.NaN)).toArray(),
        indicators.labels());
  }

  static Map<String, Object> of(Samples samples, Indicators indicators, double[] global) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("count", samples.size());
    data.put("global", global);
    if (samples.size() > 0) {
      MapPlaces picks = new MapPlaces(samples.places(), samples.size(), 1);
      Points at = samples.places();
      double[][] points =
          Stream.<LongToDoubleFunction>of(at::x, at::y, at::z)
              .map(axis -> Arrays.stream(picks.targets).mapToDouble(axis).toArray())
              .toArray(double[][]::new);
      double[] shown =
          Arrays.stream(picks.targets).mapToDouble(sample -> samples.value((int) sample)).toArray();
      data.put("map", picks.map(List.of(layer("Value", shown, indicators)), points));
    }
    double[] sorted = values(samples);
    Arrays.sort(sorted);
    double[] levels =
        Arrays.stream(MapPlaces.evenly(sorted.length, Math.min(sorted.length, CDF_POINTS)))
            .mapToDouble(rank -> sorted[(int) rank])
            .distinct()
            .toArray();
    data.put("values", levels);
    data.put("shares", sharesAtOrBelow(levels, samples));
    return data;
  }

  private static double[] sharesAtOrBelow(double[] levels, Samples samples) {
    double[] weights = new double[levels.length + 1];
    for (int i = 0; i < samples.size(); i++) {
      int found = Arrays.binarySearch(levels, samples.value(i));
      weights[found >= 0 ? found : -found - 1] += samples.weight(i);
    }
    Arrays.parallelPrefix(weights, Double::sum);
    return Arrays.stream(weights, 0, levels.length)
        .map(below -> below / weights[levels.length])
        .toArray();
  }
}
