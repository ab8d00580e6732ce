package org.ikrige.modelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ikrige.Block;
import org.ikrige.Indicators;
import org.ikrige.Samples;
import org.ikrige.modelling.internal.samples.SampleArrays;

class ExperimentalTest {
  /** Each measure from its definition, over the pairs that a test picks from all ordered ones. */
  private static void assertMeasures(
      Experimental.Lag lag,
      Samples samples,
      Indicators indicators,
      Predicate<int[]> taken,
      int timesCounted) {
    int size = samples.size();
    List<int[]> pairs =
        IntStream.range(0, size * size)
            .mapToObj(i -> new int[] {i / size, i % size})
            .filter(pair -> pair[0] != pair[1])
            .filter(taken)
            .toList();
    assertThat(lag.pairs() * timesCounted).isEqualTo(pairs.size());
    for (int both = 0; both < 9; both++) {
      int k = both / 3;
      int l = both % 3;
      double[] sums = new double[4];
      for (int[] pair : pairs) {
        double tail = indicators.indicator(samples.value(pair[0]), k);
        double head = indicators.indicator(samples.value(pair[1]), l);
        sums[0] +=
            (tail - indicators.indicator(samples.value(pair[1]), k))
                * (indicators.indicator(samples.value(pair[0]), l) - head)
                / 2
                / pairs.size();
        sums[1] += tail * head / pairs.size();
        sums[2] += tail / pairs.size();
        sums[3] += head / pairs.size();
      }
      double covariance = sums[1] - sums[2] * sums[3];
      assertThat(lag.counts().semivariance(k, l)).isCloseTo(sums[0], within(1e-12));
      assertThat(lag.counts().covariance(k, l)).isCloseTo(covariance, within(1e-12));
      if (!Double.isNaN(lag.counts().correlation(k, l))) {
        assertThat(
                lag.counts().correlation(k, l)
                    * Math.sqrt(sums[2] * (1 - sums[2]) * sums[3] * (1 - sums[3])))
            .isCloseTo(covariance, within(1e-12));
      }
    }
  }

  @Property(seed = "1", tries = 6)
  void curvesAndMapsFollowTheirDefinitions(@ForAll long seed, @ForAll boolean categorical) {
    Random random = new Random(seed);
    double[][] axes = {
      random.doubles(150, 0, 40).toArray(),
      random.doubles(150, 0, 90).toArray(),
      random.doubles(150, 0, 30).toArray()
    };
    int[] holes = random.ints(150, 0, 3).toArray();
    int[] domains = random.ints(150, 0, 9).map(code -> code / 8).toArray();
    Samples samples =
        Samples.of(axes[0], axes[1], axes[2], random.ints(150, 0, 4).asDoubleStream().toArray())
            .holes(holes)
            .domains(domains);
    Indicators indicators =
        categorical ? Indicators.categories(2, 0, 1) : Indicators.thresholds(0, 1, 2);
    Function<int[], double[]> lagOf =
        pair ->
            domains[pair[0]] != domains[pair[1]]
                ? new double[] {999, 999, 999}
                : Arrays.stream(axes).mapToDouble(axis -> axis[pair[1]] - axis[pair[0]]).toArray();
    Predicate<int[]> second = pair -> Math.ceil(SampleArrays.length(lagOf.apply(pair)) / 12) == 2;
    Experimental source = Experimental.of(samples, indicators).threads(3);
    var curves =
        source.curves(
            List.of(
                Direction.all(12, 2),
                Direction.downHole(12, 2),
                Direction.along(90, 0, 12, 2).tolerance(40, 90).bandwidth(7, 9),
                Direction.along(0, -90, 12, 2).tolerance(0, 45)));

    assertMeasures(curves.get(0).get(1), samples, indicators, second, 2);
    assertMeasures(
        curves.get(1).get(1),
        samples,
        indicators,
        second.and(pair -> holes[pair[0]] == holes[pair[1]] && lagOf.apply(pair)[2] < 0),
        1);
    assertMeasures(
        curves.get(2).get(1),
        samples,
        indicators,
        second.and(
            pair -> {
              double[] h = lagOf.apply(pair);
              return Math.abs(h[1]) <= Math.min(7, h[0] * Math.tan(Math.toRadians(40)))
                  && Math.abs(h[2]) <= 9;
            }),
        1);
    assertMeasures(
        curves.get(3).get(1),
        samples,
        indicators,
        second.and(
            pair ->
                -lagOf.apply(pair)[2] >= Math.hypot(lagOf.apply(pair)[0], lagOf.apply(pair)[1])),
        1);
    List<Experimental.Lag> map = source.map(Block.of(15, 20, 18), 1, 1, 0);
    assertThat(map).hasSize(9);
    for (Experimental.Lag cell : map) {
      double[] half = {7.5, 10, 9};
      assertMeasures(
          cell,
          samples,
          indicators,
          pair ->
              IntStream.range(0, 3)
                  .allMatch(
                      axis -> Math.abs(lagOf.apply(pair)[axis] - cell.offset(axis)) < half[axis]),
          cell == map.get(4) ? 2 : 1);
    }
  }
}
