package org.ikrige.contract;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ikrige.Block;
import org.ikrige.Correction;
import org.ikrige.Ellipsoid;
import org.ikrige.IndicatorKriging;
import org.ikrige.KrigingType;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.SoftSamples;
import org.ikrige.Targets;
import org.ikrige.Variogram;

/**
 * Three categories in a box 100 wide, with domains of unequal size that all overlap. Only the odd
 * domains have soft samples, so the domains also differ in their groups of indicators.
 */
final class InterleavedDomains {
  /** The jobs that take different paths through the engine. */
  enum Job {
    FULL,
    MEDIAN,
    COKRIGING,
    PANELS,
    PASSES,
    SOFT_APART,
    MARKOV_BAYES,
    CROSS_VALIDATION,
    OWN_CHOICES
  }

  private final int domains;
  private final Points hard;
  private final double[] categories;
  private final Points soft;

  InterleavedDomains(int domains, int samples) {
    this.domains = domains;
    Random random = new Random(samples);
    int[] codes = random.doubles(samples).mapToInt(u -> (int) (domains * u * u)).toArray();
    hard = scatter(random, samples).inDomains(codes);
    categories = random.ints(samples, 0, 3).asDoubleStream().toArray();
    int[] oddCodes = IntStream.range(0, 2 * domains).map(i -> i % domains | 1).toArray();
    soft = scatter(random, oddCodes.length).inDomains(oddCodes);
  }

  private static Points scatter(Random random, int count) {
    return Targets.points(
        random.doubles(count, 0, 100).toArray(),
        random.doubles(count, 0, 100).toArray(),
        random.doubles(count, 0, 100).toArray());
  }

  private static int[] rows(Points places, IntPredicate domain) {
    return IntStream.range(0, (int) places.size())
        .filter(i -> domain.test(places.domain(i)))
        .toArray();
  }

  /** Returns a builder with the samples of some domains. */
  IndicatorKriging.Builder builder(Job job, IntPredicate domain) {
    int[] rows = rows(hard, domain);
    Points places =
        Targets.points(
                IntStream.of(rows).mapToDouble(hard::x).toArray(),
                IntStream.of(rows).mapToDouble(hard::y).toArray(),
                IntStream.of(rows).mapToDouble(hard::z).toArray())
            .inDomains(IntStream.of(rows).map(hard::domain).toArray());
    Samples samples =
        Samples.at(places, IntStream.of(rows).mapToDouble(i -> categories[i]).toArray());
    Search search = Search.within(Ellipsoid.sphere(90)).atMost(job == Job.COKRIGING ? 6 : 16);
    var builder =
        IndicatorKriging.builder(samples, Facies.CATEGORIES)
            .full(Scene.nested(0), Scene.nested(1), Scene.nested(2))
            .soft(softSamples(job).select(rows(soft, domain)))
            .search(search)
            .global(Facies.P)
            .correction(Correction.NONE);
    return switch (job) {
      case FULL, PANELS, CROSS_VALIDATION -> builder;
      case MEDIAN -> builder.median(Scene.nested(1)).type(KrigingType.SIMPLE);
      case COKRIGING -> builder.cokriging(Facies.linear(0));
      case PASSES ->
          builder.search(Search.within(Ellipsoid.sphere(25)).atLeast(3), search.perOctant(2));
      case SOFT_APART -> builder.search(search.atMost(10).atMostSoft(2));
      case MARKOV_BAYES -> builder.type(KrigingType.SIMPLE);
      case OWN_CHOICES -> withOwnChoices(builder, domain);
    };
  }

  /** Gives every domain another model and another search, and cokriges every third. */
  private IndicatorKriging.Builder withOwnChoices(
      IndicatorKriging.Builder builder, IntPredicate domain) {
    for (int code : IntStream.range(0, domains).filter(domain).toArray()) {
      builder.domain(
          code,
          own ->
              own.median(Variogram.spherical(0.1, 0.9, 40 + code))
                  .search(Search.within(90 + code).atMost(4 + code % 5)));
      if (code % 3 == 1) {
        builder.domain(code, own -> own.cokriging(Facies.linear(0.001 * code)));
      }
    }
    return builder;
  }

  private SoftSamples softSamples(Job job) {
    double[][] columns = new double[3][(int) soft.size()];
    for (int i = 0; i < soft.size(); i++) {
      columns[0][i] = 0.1;
      columns[1][i] = i % 3 == 0 ? Double.NaN : 0.25;
      columns[2][i] = i % 3 == 0 ? Double.NaN : 0.65;
    }
    SoftSamples given = SoftSamples.probabilities(soft, columns);
    return job == Job.MARKOV_BAYES ? given.calibrated(0.6, 0.5, 0.4) : given;
  }

  /** Returns targets that change domain at every step. The first ones lie on the soft samples. */
  Points targets(Job job, int count) {
    if (job == Job.CROSS_VALIDATION) {
      return hard.leavingOutCoincident();
    }
    Random random = new Random(count);
    double[][] axes = new double[3][count];
    int[] codes = new int[count];
    for (int i = 0; i < count; i++) {
      boolean onSoft = i < soft.size();
      axes[0][i] = onSoft ? soft.x(i) : 100 * random.nextDouble();
      axes[1][i] = onSoft ? soft.y(i) : 100 * random.nextDouble();
      axes[2][i] = onSoft ? soft.z(i) : 100.0 * i / count;
      codes[i] = onSoft ? soft.domain(i) : i % domains;
    }
    Points points = Targets.points(axes[0], axes[1], axes[2]).inDomains(codes);
    return job == Job.PANELS ? points.asPanels(Block.of(4, 4, 2).discretised(2, 1, 1)) : points;
  }
}
