package org.ikrige.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ikrige.Coregionalization;
import org.ikrige.Correction;
import org.ikrige.Ellipsoid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.KrigingType;
import org.ikrige.MarkovChain;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Shape;
import org.ikrige.SoftSamples;
import org.ikrige.Targets;

/** Three seeded categories in a box 100 wide, and models for them. */
final class Facies {
  static final Indicators CATEGORIES = Indicators.categories("gravel", "sand", "clay");
  static final double[] P = {0.2, 0.3, 0.5};

  /** From gravel to sand to clay, going up. */
  static final double[][] FINING = {{1, 8, 1}, {1, 1, 8}, {8, 1, 1}};

  final List<Textbook.Datum> data = new ArrayList<>();
  final Random random;

  Facies(long seed, int count) {
    random = new Random(seed);
    for (int i = 0; i < count; i++) {
      double[] indicators = new double[3];
      indicators[random.nextInt(3)] = 1;
      data.add(new Textbook.Datum(place(), indicators));
    }
  }

  double[] place() {
    return random.doubles(3, 0, 100).toArray();
  }

  static MarkovChain chain() {
    return MarkovChain.ofMeanLengths(
            P, 2, new double[] {30, 40, 55}, new double[] {18, 20, 30}, new double[] {8, 10, 15})
        .preferring(2, FINING)
        .angles(30, 5, 0);
  }

  /** Its rows sum to zero, but for what is added to the nugget's diagonal. */
  static Coregionalization linear(double extraNugget) {
    double[][] nugget = sills(0.004, 0.01, 0.02);
    for (int k = 0; k < 3; k++) {
      nugget[k][k] += extraNugget;
    }
    return Coregionalization.nugget(nugget)
        .plus(
            Shape.SPHERICAL, Ellipsoid.of(70, 40, 30).azimuth(57).dip(-12), sills(0.05, 0.01, 0.08))
        .plus(Shape.EXPONENTIAL, Ellipsoid.sphere(90), sills(0.006, 0.08, 0.05));
  }

  private static double[][] sills(double a, double b, double c) {
    return new double[][] {{a + b, -a, -b}, {-a, a + c, -c}, {-b, -c, b + c}};
  }

  static Points points(List<double[]> places) {
    double[][] axes = new double[3][];
    Arrays.setAll(axes, axis -> places.stream().mapToDouble(place -> place[axis]).toArray());
    return Targets.points(axes[0], axes[1], axes[2]);
  }

  Samples samples() {
    return Samples.at(
        points(data.stream().map(Textbook.Datum::place).toList()),
        data.stream().mapToDouble(d -> d.indicators()[1] + 2 * d.indicators()[2]).toArray());
  }

  static SoftSamples soft(List<Textbook.Datum> rows) {
    double[][] columns = new double[3][];
    Arrays.setAll(columns, k -> rows.stream().mapToDouble(d -> d.indicators()[k]).toArray());
    return SoftSamples.probabilities(
        points(rows.stream().map(Textbook.Datum::place).toList()), columns);
  }

  IndicatorKriging.Builder builder(KrigingType type, int neighbours) {
    return IndicatorKriging.builder(samples(), CATEGORIES)
        .search(Search.within(Ellipsoid.sphere(500)).atMost(neighbours))
        .global(P)
        .type(type)
        .correction(Correction.NONE);
  }
}
