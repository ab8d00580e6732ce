package org.ikrige.modelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ikrige.Ellipsoid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.Shape;
import org.ikrige.Structure;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FittingTest {
  private static final Indicators CODES = Indicators.thresholds(0.25, 0.5, 0.75);

  /**
   * A mosaic cut by Poisson planes, with a random value in each tile. Two places share a tile with
   * the probability {@code exp(-3 h)}, so that is every indicator's correlogram exactly. A segment
   * of length h meets {@code h / 2} planes for each one that is within a unit of the origin.
   */
  private static Samples mosaic(long seed, Points places, Ellipsoid ranges) {
    Random random = new Random(seed);
    double[] matrix = ranges.toUnitSphere();
    double[][] reduced = new double[(int) places.size()][3];
    for (int i = 0; i < 3 * reduced.length; i++) {
      int at = 3 * (i % 3);
      reduced[i / 3][i % 3] =
          matrix[at] * places.x(i / 3)
              + matrix[at + 1] * places.y(i / 3)
              + matrix[at + 2] * places.z(i / 3);
    }
    double radius = Arrays.stream(reduced).mapToDouble(SampleArrays::length).max().orElseThrow();
    long[] tiles = new long[reduced.length];
    for (double offset = -radius; offset < radius; offset += random.nextExponential() / 6) {
      double[] normal = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
      double limit = offset * SampleArrays.length(normal);
      long mark = random.nextLong();
      for (int i = 0; i < tiles.length; i++) {
        tiles[i] ^=
            normal[0] * reduced[i][0] + normal[1] * reduced[i][1] + normal[2] * reduced[i][2]
                    > limit
                ? mark
                : 0;
      }
    }
    return Samples.at(
        places,
        Arrays.stream(tiles)
            .mapToDouble(tile -> new SplittableRandom(tile).nextDouble())
            .toArray());
  }

  /**
   * One mosaic has so few planes that its own ranges stray by a fifth, so each of eight domains has
   * its own.
   */
  private static Samples mosaics(long seed, Points places, Ellipsoid ranges, int[] holes) {
    int[] domains = Arrays.stream(holes).map(hole -> hole % 8).toArray();
    List<Samples> each =
        IntStream.range(0, 8)
            .mapToObj(domain -> mosaic(8 * seed + domain, places, ranges))
            .toList();
    return Samples.at(
            places,
            IntStream.range(0, holes.length)
                .mapToDouble(i -> each.get(domains[i]).value(i))
                .toArray())
        .domains(domains)
        .holes(holes);
  }

  private static Points plane(long seed, int count) {
    Random random = new Random(seed);
    return Targets.points(
        random.doubles(count, -750, 750).toArray(), random.doubles(count, -750, 750).toArray());
  }

  private static void assertRecovers(Variogram model, Ellipsoid truth, int dimensions) {
    assertThat(model.structures()).extracting(Structure::shape).containsExactly(Shape.EXPONENTIAL);
    assertThat(model.nugget()).isLessThan(0.15);
    Ellipsoid found = model.structures().get(0).ranges();
    double[] radii = {found.major(), found.minor(), found.vertical()};
    double[] wanted = {truth.major(), truth.minor(), truth.vertical()};
    for (int axis = 0; axis < dimensions; axis++) {
      assertThat(radii[axis]).as("%s", found).isCloseTo(wanted[axis], withinPercentage(20));
      double cosine = 0;
      for (int i = 3 * axis; i < 3 * axis + 3; i++) {
        cosine += found.toUnitSphere()[i] * radii[axis] * truth.toUnitSphere()[i] * wanted[axis];
      }
      assertThat(Math.abs(cosine)).as("%s", found).isGreaterThan(Math.cos(Math.toRadians(10)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {35, 100, 172})
  void recoversRangesAndDirectionInAPlane(int azimuth) {
    Ellipsoid truth = Ellipsoid.of(120, 45).azimuth(azimuth);
    Fit fit =
        Fitting.of(
                mosaics(
                    azimuth, plane(azimuth, 16_000), truth, IntStream.range(0, 16_000).toArray()),
                CODES)
            .fit();
    assertRecovers(fit.median(), truth, 2);
    assertRecovers(fit.models().get(1), truth, 2);
    assertThat(fit.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 135})
  void recoversThemFromDrillholes(int azimuth) {
    Points collars = plane(azimuth, 1500);
    int[] holes = IntStream.range(0, 60_000).map(i -> i / 40).toArray();
    double[] z =
        IntStream.range(0, holes.length)
            .mapToDouble(i -> 5 * (i % 40 - 20) + holes[i] % 5)
            .toArray();
    Points places =
        Targets.points(
            Arrays.stream(holes).mapToDouble(collars::x).toArray(),
            Arrays.stream(holes).mapToDouble(collars::y).toArray(),
            z);
    Ellipsoid truth = Ellipsoid.of(240, 110, 40).azimuth(azimuth).dip(-15);
    assertRecovers(
        Fitting.of(mosaics(azimuth, places, truth, holes), CODES).fit().median(), truth, 3);
  }

  @Test
  void whatIsHeldStaysAndThreadsChangeNothing() {
    Samples samples = mosaic(1, plane(1, 900), Ellipsoid.of(300, 100).azimuth(35));
    Fitting fitting =
        Fitting.of(samples, CODES)
            .shapes(Shape.SPHERICAL, Shape.GAUSSIAN)
            .nugget(0.4321)
            .sill(1, 0.2)
            .range(0, 1, 77.77)
            .angle(0, -12.5);
    Fit fit = fitting.threads(1).fit();
    assertThat(fit.models())
        .isEqualTo(fitting.threads(5).fit().models())
        .allSatisfy(
            model -> {
              assertThat(model.nugget()).isEqualTo(0.4321);
              assertThat(model.structures().get(1).sill()).isEqualTo(0.2);
              assertThat(model.structures().get(0).ranges())
                  .extracting(Ellipsoid::minor, Ellipsoid::azimuth)
                  .containsExactly(77.77, -12.5);
            });
    Ellipsoid round =
        Fitting.of(samples, CODES).isotropic().fit().median().structures().get(0).ranges();
    assertThat(round.minor()).isEqualTo(round.major());
  }

  /** Every indicator has the same true model, so all that differs between their curves is noise. */
  @Test
  void neighbouringThresholdsAgreeBetterThanSeparateFits() {
    Samples samples = mosaic(2, plane(2, 400), Ellipsoid.sphere(300));
    double[] deciles = IntStream.rangeClosed(1, 9).mapToDouble(k -> k / 10.0).toArray();
    List<Variogram> together =
        Fitting.of(samples, Indicators.thresholds(deciles))
            .shapes(Shape.EXPONENTIAL)
            .fit()
            .models();
    List<Variogram> apart =
        Arrays.stream(deciles)
            .mapToObj(
                p ->
                    Fitting.of(samples, Indicators.thresholds(p))
                        .shapes(Shape.EXPONENTIAL)
                        .fit()
                        .median())
            .toList();
    assertThat(roughness(together)).isLessThan(roughness(apart) / 2);
  }

  private static double roughness(List<Variogram> models) {
    double[] logs =
        models.stream()
            .mapToDouble(model -> Math.log(model.structures().get(0).ranges().major()))
            .toArray();
    return IntStream.range(1, logs.length)
        .mapToDouble(k -> Math.pow(logs[k] - logs[k - 1], 2))
        .sum();
  }

  @Test
  void noiseAConstantAndOneSampleGiveAWarningAndAUsableModel() {
    Samples noise = Samples.at(plane(3, 500), new Random(4).doubles(500).toArray());
    assertUsable(noise, CODES, "no spatial structure");
    assertUsable(
        mosaic(5, plane(5, 500), Ellipsoid.sphere(300)),
        Indicators.thresholds(0.5, 7),
        "constant for 7");
    assertUsable(noise, Indicators.thresholds(7), "every indicator is constant");
    assertUsable(noise.select(0), CODES, "too few samples");
  }

  private static void assertUsable(Samples samples, Indicators indicators, String warning) {
    Fit fit = Fitting.of(samples, indicators).fit();
    assertThat(fit.warnings()).anyMatch(line -> line.contains(warning));
    assertThat(
            IndicatorKriging.builder(samples, indicators)
                .full(fit.models())
                .search(fit.search())
                .build()
                .estimate(samples.places())
                .report()
                .estimated())
        .isEqualTo(samples.size());
  }
}
