package org.ikrige.job.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.ikrige.Grid;
import org.ikrige.Indicators;
import org.ikrige.Realization;
import org.ikrige.Simulation;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.job.product.Gatherer;
import org.ikrige.job.product.Part;
import org.ikrige.job.product.Product;

/**
 * Maps of the first realizations, and of the mean and the frequencies over all. A part holds a
 * realization's number, and its value at each place on the map.
 */
public record SimulationMaps(Indicators indicators, MapPlaces places, int count)
    implements Product.Gathered<Simulation, Realization> {
  private static final int SHOWN = 3;

  /** Picks the nodes to show of so many realizations. */
  public static SimulationMaps of(Indicators indicators, Grid grid, int count) {
    return new SimulationMaps(
        indicators, new MapPlaces(grid, grid.size(), indicators.size() + 1 + SHOWN), count);
  }

  @Override
  public String name() {
    return "report-realizations";
  }

  @Override
  public Map<String, TableSchema> tables() {
    return Map.of();
  }

  @Override
  public byte[] part(Realization batch) {
    return Part.encode(
        DoubleStream.concat(
                DoubleStream.of(batch.number()),
                Arrays.stream(places.targets).mapToDouble(batch::value))
            .toArray());
  }

  @Override
  public Gatherer start(Simulation engine) {
    return new Figure() {
      private final List<MapLayer> first = new ArrayList<>();

      /** The sums of the indicators, and then of the values. */
      private final double[][] sums = new double[indicators.size() + 1][places.targets.length];

      private int added;

      @Override
      public void add(byte[] bytes) {
        double[] part = Part.decode(bytes);
        double[] values = Arrays.copyOfRange(part, 1, part.length);
        for (int place = 0; place < values.length; place++) {
          for (int k = 0; k < indicators.size(); k++) {
            sums[k][place] += indicators.indicator(values[place], k);
          }
          sums[indicators.size()][place] += values[place];
        }
        if (added++ < SHOWN) {
          first.add(SampleFigures.layer("Realization " + (int) part[0], values, indicators));
        }
      }

      @Override
      public boolean isComplete() {
        return added == count;
      }

      @Override
      public void addTo(Map<String, Object> sections) {
        double[][] means =
            Arrays.stream(sums)
                .map(own -> Arrays.stream(own).map(sum -> sum / added).toArray())
                .toArray(double[][]::new);
        List<MapLayer> shown = new ArrayList<>(first);
        shown.addAll(MapLayer.ofDistributions(indicators, means));
        sections.put("maps", places.map(shown, new double[0][]));
      }
    };
  }
}
