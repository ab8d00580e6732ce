package org.ikrige.contract;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ikrige.Correction;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.KrigingType;
import org.ikrige.Points;
import org.ikrige.Precision;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Targets;
import org.ikrige.Variogram;

/** Five overlapping domains in a box 100 wide, which differ in every choice that they can. */
final class DifferingDomains {
  static final int COUNT = 5;

  /** The domain with soft boundaries. */
  static final int BORROWER = 4;

  private static final double BORROWED_WITHIN = 14;
  private static final Search SEARCH = Search.within(45).atLeast(2).atMost(10);
  private static final Search FLAT = Search.within(Ellipsoid.of(70, 30, 20).azimuth(40)).atMost(6);
  private static final List<Variogram> FOUR_MODELS =
      List.of(
          Scene.nested(0),
          Variogram.exponential(0.2, 0.8, 50),
          Scene.nested(2),
          Variogram.gaussian(0.3, 0.7, 40));

  final Samples samples;
  private final boolean simulates;
  private final Precision precision;

  DifferingDomains(boolean simulates, Precision precision) {
    this.simulates = simulates;
    this.precision = precision;
    samples =
        new Scene(11, 3)
            .scatter(250)
            .samples()
            .domains(IntStream.range(0, 250).map(i -> i % COUNT).toArray());
  }

  static Indicators thresholds(int domain) {
    return switch (domain) {
      case 1 -> Indicators.thresholds(0.4, 0.6);
      case 2 -> Indicators.thresholds(0.2, 0.3, 0.55, 0.8);
      default -> Scene.THRESHOLDS;
    };
  }

  private IndicatorKriging.Builder general(Samples some, Indicators indicators) {
    return IndicatorKriging.builder(some, indicators)
        .median(Scene.nested(1))
        .search(SEARCH)
        .precision(precision)
        .threads(2);
  }

  private Search[] laterPasses() {
    return simulates
        ? new Search[0]
        : new Search[] {SEARCH.atLeast(6), Search.within(80).perOctant(2)};
  }

  /** Returns one builder with every domain's own choices. */
  IndicatorKriging.Builder together() {
    return general(samples, Scene.THRESHOLDS)
        .domain(1, own -> own.indicators(thresholds(1)).type(KrigingType.SIMPLE))
        .domain(1, own -> own.correction(Correction.LEAST_SQUARES))
        .domain(
            2,
            own ->
                own.full(FOUR_MODELS)
                    .indicators(thresholds(2))
                    .type(KrigingType.ORDINARY)
                    .search(FLAT.atLeast(3), laterPasses()))
        .domain(
            3,
            own ->
                (precision == Precision.DOUBLE
                        ? own.cokriging(Facies.linear(0.05))
                        : own.full(Facies.linear(0.05)))
                    .type(KrigingType.SIMPLE)
                    .global(Scene.GLOBAL))
        .domain(
            BORROWER,
            own ->
                own.softBoundary(0, BORROWED_WITHIN)
                    .softBoundary(2, BORROWED_WITHIN)
                    .type(KrigingType.SIMPLE)
                    .search(simulates ? FLAT : Search.all()));
  }

  /** Returns a builder that has no choices by domain, but those of one domain for all. */
  IndicatorKriging.Builder alone(int domain, Samples some) {
    var builder = general(some, thresholds(domain));
    return switch (domain) {
      case 1 -> builder.type(KrigingType.SIMPLE).correction(Correction.LEAST_SQUARES);
      case 2 ->
          builder
              .full(FOUR_MODELS)
              .type(KrigingType.ORDINARY)
              .search(FLAT.atLeast(3), laterPasses());
      case 3 ->
          (precision == Precision.DOUBLE
                  ? builder.cokriging(Facies.linear(0.05))
                  : builder.full(Facies.linear(0.05)))
              .type(KrigingType.SIMPLE)
              .global(Scene.GLOBAL);
      case BORROWER ->
          builder
              .type(KrigingType.SIMPLE)
              .search(simulates ? FLAT : Search.all())
              .global(
                  general(own(domain), Scene.THRESHOLDS)
                      .precision(Precision.DOUBLE)
                      .build()
                      .global());
      default -> builder;
    };
  }

  Samples own(int domain) {
    return samples.select(
        IntStream.range(0, samples.size()).filter(i -> i % COUNT == domain).toArray());
  }

  /** Returns the samples that a domain can use, found by comparing all pairs, with its code. */
  Samples neighbours(int domain) {
    int[] rows =
        IntStream.range(0, samples.size())
            .filter(i -> i % COUNT == domain || (domain == BORROWER && isBorrowed(i)))
            .toArray();
    return samples.select(rows).domains(IntStream.of(rows).map(i -> domain).toArray());
  }

  /** Returns all samples, and a copy in the borrowing domain of each that it borrows. */
  Samples withBorrowedCopies() {
    int[] rows =
        IntStream.concat(
                IntStream.range(0, samples.size()),
                IntStream.range(0, samples.size()).filter(this::isBorrowed))
            .toArray();
    return samples
        .select(rows)
        .domains(
            IntStream.range(0, rows.length)
                .map(i -> i < samples.size() ? i % COUNT : BORROWER)
                .toArray());
  }

  private boolean isBorrowed(int row) {
    Points at = samples.places();
    return (row % COUNT == 0 || row % COUNT == 2)
        && IntStream.range(0, samples.size())
            .filter(i -> i % COUNT == BORROWER)
            .anyMatch(
                i ->
                    Math.hypot(
                            Math.hypot(at.x(i) - at.x(row), at.y(i) - at.y(row)),
                            at.z(i) - at.z(row))
                        <= BORROWED_WITHIN);
  }

  static Grid grid() {
    return Targets.grid(new int[] {9, 8, 7}, new double[] {5, 5, 5}, new double[] {11, 12, 14})
        .inDomains(new Random(3).ints(9 * 8 * 7, 0, COUNT).toArray());
  }
}
