package org.ikrige.job.report;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ikrige.Chunk;
import org.ikrige.Distribution;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.LocalDistributions;
import org.ikrige.Targets;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.job.input.TargetGeometry;
import org.ikrige.job.product.Estimates;
import org.ikrige.job.product.Gatherer;
import org.ikrige.job.product.Part;
import org.ikrige.job.product.Product;
import org.jspecify.annotations.Nullable;

/**
 * The maps of an estimate. A part holds the batch's size, its first place on the map, and then for
 * each of its places the coordinates, the probabilities and the mean.
 *
 * @param distributions null if there is no mean to show
 */
public record EstimateMaps(
    Indicators indicators, @Nullable LocalDistributions distributions, MapPlaces places)
    implements Product.Gathered<IndicatorKriging, Estimates> {
  private static final int AXES = 3;

  /** Picks the places to show among a job's targets. */
  public static EstimateMaps of(
      Indicators indicators, @Nullable LocalDistributions distributions, TargetGeometry targets) {
    return new EstimateMaps(
        indicators,
        distributions,
        new MapPlaces(targets.places(), targets.size(), indicators.size() + 1));
  }

  @Override
  public String name() {
    return "report-maps";
  }

  @Override
  public Map<String, TableSchema> tables() {
    return Map.of();
  }

  @Override
  public byte[] part(Estimates batch) {
    Chunk chunk = batch.chunk();
    Targets targets = batch.targets();
    int start = places.from(batch.first());
    int end = places.from(batch.first() + chunk.size());
    DoubleBuffer part = DoubleBuffer.allocate(2 + (end - start) * (AXES + indicators.size() + 1));
    part.put(chunk.size()).put(start);
    for (int place = start; place < end; place++) {
      int i = (int) (places.targets[place] - batch.first());
      long target = chunk.first() + i;
      part.put(targets.x(target)).put(targets.y(target)).put(targets.z(target));
      for (int k = 0; k < indicators.size(); k++) {
        part.put(chunk.probability(i, k));
      }
      part.put(
          distributions == null
              ? Double.NaN
              : distributions.at(targets, chunk, i).map(Distribution::mean).orElse(Double.NaN));
    }
    return Part.encode(part.array());
  }

  @Override
  public Gatherer start(IndicatorKriging engine) {
    return new Figure() {
      private final double[][] columns = places.newLayers(AXES + indicators.size() + 1);
      private long covered;

      @Override
      public void add(byte[] bytes) {
        DoubleBuffer part = DoubleBuffer.wrap(Part.decode(bytes));
        covered += (long) part.get();
        for (int place = (int) part.get(); part.hasRemaining(); place++) {
          for (double[] column : columns) {
            column[place] = part.get();
          }
        }
      }

      @Override
      public boolean isComplete() {
        return covered == places.total;
      }

      @Override
      public void addTo(Map<String, Object> sections) {
        List<MapLayer> maps =
            MapLayer.ofDistributions(indicators, Arrays.copyOfRange(columns, AXES, columns.length));
        boolean lacksMean = distributions == null && !indicators.isCategorical();
        sections.put(
            "maps",
            places.map(maps.subList(lacksMean ? 1 : 0, maps.size()), Arrays.copyOf(columns, AXES)));
      }
    };
  }
}
