package org.ikrige.benchmarks.suites;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ikrige.Backend;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.Report;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Structure;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Table;

/**
 * A whole job that needs nothing outside the repository.
 *
 * @param models the variogram at a cumulative probability
 */
record Workload(Samples samples, Search search, DoubleFunction<Variogram> models, Grid grid) {
  /** Walker Lake on a dense grid, where about fifty nodes share each neighbourhood. */
  static Workload walker(int columns, int rows, double spacing) {
    List<Column> names = List.of(Column.numbers("X"), Column.numbers("Y"), Column.numbers("V"));
    Path file = Path.of(System.getProperty("ikrige.root"), "datasets/walker/walker.csv");
    Table table = Table.read(file, names, new ArrayList<>());
    double[][] read = names.stream().map(table::numbers).toArray(double[][]::new);
    double[] first = {0.5 + spacing / 2, 0.5 + spacing / 2};
    return new Workload(
        Samples.of(read[0], read[1], read[2]),
        Search.within(Ellipsoid.sphere(70)).atLeast(4).atMost(24),
        p ->
            Variogram.nugget(0.1 + 0.3 * p)
                .plus(
                    Structure.spherical(0.35, Ellipsoid.of(30 - 16 * p, 20 - 12 * p).azimuth(346)))
                .plus(
                    Structure.spherical(0.5, Ellipsoid.of(110 - 64 * p, 45 - 24 * p).azimuth(346))),
        Targets.grid(new int[] {columns, rows}, first, new double[] {spacing, spacing}));
  }

  /** A block model in a synthetic deposit, where few nodes share a neighbourhood. */
  static Workload deposit(int side, int layers) {
    double spacing = 15;
    return new Workload(
        Synthetic.drillholes(20_000),
        Search.within(dipping(360, 270, 90)).atLeast(4).atMost(32),
        p ->
            Variogram.nugget(0.15 + 0.15 * p)
                .plus(Structure.exponential(0.45, dipping(150 - 60 * p, 120 - 50 * p, 27 - 12 * p)))
                .plus(
                    Structure.spherical(0.35, dipping(660 - 290 * p, 420 - 190 * p, 120 - 60 * p))),
        Targets.grid(
            new int[] {side, side, layers},
            new double[] {100, 100, 20},
            new double[] {spacing, spacing, spacing / 2}));
  }

  /** Takes the part of a name before its dash: {@code walker} or {@code deposit}. */
  static Workload named(String name) {
    return name.startsWith("walker") ? walker(520, 600, 0.5) : deposit(64, 16);
  }

  static Ellipsoid dipping(double major, double minor, double vertical) {
    return Ellipsoid.of(major, minor, vertical).azimuth(57).roll(-25);
  }

  /** Thresholds at evenly spaced quantiles of the samples. */
  IndicatorKriging.Builder builder(int thresholds, boolean median) {
    double[] values = new double[samples.size()];
    Arrays.setAll(values, samples::value);
    Arrays.sort(values);
    double[] cutoffs = new double[thresholds];
    List<Variogram> each = new ArrayList<>();
    for (int k = 0; k < thresholds; k++) {
      double p = (k + 1.0) / (thresholds + 1);
      cutoffs[k] = values[(int) (p * values.length)];
      each.add(models.apply(p));
    }
    var builder = IndicatorKriging.builder(samples, Indicators.thresholds(cutoffs)).search(search);
    return median ? builder.median(models.apply(0.5)) : builder.full(each);
  }

  /** Nine thresholds on the vector back end, by median kriging when the name says so. */
  IndicatorKriging.Builder builder(String name) {
    return builder(9, name.endsWith("median")).backend(Backend.VECTOR);
  }

  Report run(IndicatorKriging kriging) {
    return kriging.estimate(grid, chunk -> {});
  }
}
