package org.ikrige.contract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ikrige.Correction;
import org.ikrige.Ellipsoid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.KrigingType;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.SoftSamples;
import org.ikrige.Structure;
import org.ikrige.Targets;
import org.ikrige.Variogram;

/** A seeded problem in a box about 100 wide, for both the engine and {@link BruteForce}. */
final class Scene {
  static final Indicators THRESHOLDS = Indicators.thresholds(0.3, 0.5, 0.7);
  static final double[] GLOBAL = {0.25, 0.5, 0.8};

  /** A soft row has a hole of -1 and no value. */
  record Row(double x, double y, double z, int hole, double value, double[] soft) {
    double indicator(int k) {
      return soft != null ? soft[k] : value <= THRESHOLDS.value(k) ? 1 : 0;
    }
  }

  final List<Row> rows = new ArrayList<>();
  final Random random;
  final int dimensions;
  List<Variogram> models = List.of(nested(0), nested(1), nested(2));
  Search search = Search.within(Ellipsoid.of(60, 45, 35).azimuth(57).dip(-12).roll(-25)).atMost(16);
  KrigingType type = KrigingType.ORDINARY;

  Scene(long seed, int dimensions) {
    this.random = new Random(seed);
    this.dimensions = dimensions;
  }

  static Variogram nested(int k) {
    Ellipsoid near = Ellipsoid.of(30 - 4 * k, 20, 9).azimuth(57).dip(-12).roll(-25);
    Ellipsoid far = Ellipsoid.of(110 - 20 * k, 45, 30).azimuth(110).dip(8).roll(15);
    return Variogram.nugget(0.1 + 0.05 * k)
        .plus(Structure.exponential(0.4, near))
        .plus(Structure.spherical(0.5, far));
  }

  Scene scatter(int count) {
    for (int i = 0; i < count; i++) {
      add(coordinate(0), coordinate(1), coordinate(2), random.nextInt(9) * 10);
    }
    return this;
  }

  /** Slanting holes, each with evenly spaced samples. */
  Scene drill(int holes, int samplesInHole) {
    for (int hole = 0; hole < holes; hole++) {
      double x = coordinate(0);
      double y = coordinate(1);
      double slant = 0.2 * random.nextGaussian();
      for (int i = 0; i < samplesInHole; i++) {
        double depth = 100.0 * (i + random.nextDouble()) / samplesInHole;
        add(x + slant * depth, y, depth, 3 * hole + 1);
      }
    }
    return this;
  }

  /** Soft rows, of which about half leave some indicators unknown. */
  Scene soften(int count) {
    for (int i = 0; i < count; i++) {
      double[] soft = random.doubles(3).sorted().toArray();
      soft[1] = i % 2 == 0 ? Double.NaN : soft[1];
      soft[2] = i % 3 == 0 ? Double.NaN : soft[2];
      rows.add(new Row(coordinate(0), coordinate(1), coordinate(2), -1, Double.NaN, soft));
    }
    return this;
  }

  void add(double x, double y, double z, int hole) {
    double trend = 0.5 + 0.3 * Math.sin(x / 17 + y / 23 + z / 11);
    rows.add(new Row(x, y, z, hole, trend + 0.15 * random.nextGaussian(), null));
  }

  void shuffle() {
    Collections.shuffle(rows, random);
  }

  Points points(int count) {
    List<Row> places = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      places.add(new Row(coordinate(0), coordinate(1), coordinate(2), -1, 0, null));
    }
    return places(places);
  }

  Samples samples() {
    List<Row> hard = rows.stream().filter(row -> row.soft() == null).toList();
    return Samples.at(places(hard), column(hard, Row::value))
        .holes(hard.stream().mapToInt(Row::hole).toArray());
  }

  IndicatorKriging.Builder builder() {
    var builder = IndicatorKriging.builder(samples(), THRESHOLDS);
    List<Row> soft = rows.stream().filter(row -> row.soft() != null).toList();
    builder.soft(
        SoftSamples.probabilities(
            places(soft),
            column(soft, row -> row.soft()[0]),
            column(soft, row -> row.soft()[1]),
            column(soft, row -> row.soft()[2])));
    builder.search(search).type(type).global(GLOBAL).correction(Correction.NONE);
    return models.size() == 1 ? builder.median(models.get(0)) : builder.full(models);
  }

  private double coordinate(int axis) {
    return axis < dimensions ? 100 * random.nextDouble() : 0;
  }

  private Points places(List<Row> some) {
    return switch (dimensions) {
      case 1 -> Targets.points(column(some, Row::x));
      case 2 -> Targets.points(column(some, Row::x), column(some, Row::y));
      default -> Targets.points(column(some, Row::x), column(some, Row::y), column(some, Row::z));
    };
  }

  private static double[] column(List<Row> some, ToDoubleFunction<Row> field) {
    return some.stream().mapToDouble(field).toArray();
  }
}
