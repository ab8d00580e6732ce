package org.ikrige;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A run in parts, as a checkpoint or a cluster takes it: ranges, counts and stored realizations.
 */
class PartsOfRunsTest {
  private static final Grid GRID =
      Targets.grid(new int[] {40, 30}, new double[2], new double[] {2, 2});

  private static Samples samples(int size) {
    Random random = new Random(4);
    return Samples.of(
        random.doubles(size, 0, 80).toArray(),
        random.doubles(size, 0, 60).toArray(),
        random.doubles(size).toArray());
  }

  private static IndicatorKriging.Builder builder(Samples samples) {
    return IndicatorKriging.builder(samples, 0.3, 0.6)
        .full(Variogram.gaussian(0.05, 0.95, 30), Variogram.exponential(0.1, 0.9, 20))
        .search(Search.within(9).atLeast(3).atMost(8), Search.within(12).atLeast(4).atMost(8))
        .backend(Backend.VECTOR)
        .threads(2);
  }

  /** Keeps the parts, and checks that each comes just before its delivery. */
  private static final class Parts implements Monitor {
    final List<Report> reports = new ArrayList<>();
    private int delivered;

    @Override
    public void progress(long done, long total) {}

    @Override
    public void completed(Report part) {
      assertThat(reports).hasSize(delivered);
      reports.add(part);
    }

    Report deliver() {
      assertThat(reports).hasSize(++delivered);
      return reports.get(delivered - 1);
    }

    Report sum() {
      return reports.stream().reduce(Report::plus).orElseThrow();
    }
  }

  private static List<Number> counts(Report report) {
    List<Number> counts =
        new ArrayList<>(
            List.of(
                report.targets(),
                report.estimated(),
                report.estimatedInPass(1),
                report.systemsSolved(),
                report.systemsReused(),
                report.systemsRescued(),
                report.systemsRedone()));
    for (Report.Cause cause : Report.Cause.values()) {
      counts.add(report.unestimated(cause));
    }
    for (int k = 0; k < 2; k++) {
      counts.addAll(
          List.of(report.corrections(k), report.meanCorrection(k), report.largestCorrection(k)));
    }
    return counts;
  }

  private static void run(
      IndicatorKriging kriging, Targets targets, long from, long to, double[] column, Parts parts) {
    kriging.estimate(
        targets,
        from,
        to,
        chunk -> chunk,
        chunk -> {
          Report part = parts.deliver();
          assertThat(part.targets()).isEqualTo(chunk.size());
          assertThat(part.estimated())
              .isEqualTo(IntStream.range(0, chunk.size()).filter(i -> chunk.pass(i) > 0).count());
          chunk.copyColumn(1, column, (int) chunk.first());
        },
        parts);
  }

  private static Points scattered(int size) {
    Random random = new Random(5);
    return Targets.points(
        random.doubles(size, 0, 80).toArray(), random.doubles(size, 0, 60).toArray());
  }

  static Stream<Targets> targets() {
    return Stream.of(GRID, scattered(1500), scattered(4200));
  }

  @ParameterizedTest
  @MethodSource("targets")
  void aRunResumedAfterAnyChunkHasTheSameNumbersAndCounts(Targets targets) {
    IndicatorKriging kriging = builder(samples(60)).build();
    Probabilities whole = kriging.estimate(targets);
    assertThat(whole.report().corrections(1)).isPositive();
    double[] column = new double[whole.size()];
    Parts all = new Parts();
    run(kriging, targets, 0, targets.size(), column, all);
    assertThat(counts(all.sum())).isEqualTo(counts(whole.report()));

    long stop = all.reports.get(0).targets() + all.reports.get(1).targets();
    Parts resumed = new Parts();
    Arrays.fill(column, -1);
    run(kriging, targets, 0, stop, column, resumed);
    run(kriging, targets, stop, targets.size(), column, resumed);
    assertThat(column).isEqualTo(whole.column(1));
    assertThat(counts(resumed.sum())).isEqualTo(counts(whole.report()));

    Arrays.fill(column, -1);
    long[] bounds = {0, 1, 1, 777, targets.size()};
    for (int i = 1; i < bounds.length; i++) {
      run(kriging, targets, bounds[i - 1], bounds[i], column, new Parts());
    }
    assertThat(column).isEqualTo(whole.column(1));
  }

  @Test
  void aScatteredListIsSplitOnlyBetweenItsWindows() {
    // With so many thresholds a window holds about 4,000 points.
    IndicatorKriging kriging =
        IndicatorKriging.builder(
                samples(20), IntStream.range(0, 1000).mapToDouble(k -> k / 1000.0).toArray())
            .median(Variogram.spherical(0.1, 0.9, 30))
            .search(Search.within(30).atMost(3))
            .backend(Backend.SCALAR)
            .build();
    Points points = scattered(4200);
    assertThat(kriging.split(points, 9)).containsExactly(0, 2100, 4200);
    assertThat(kriging.split(points, 1)).containsExactly(0, 4200);
    assertThat(kriging.split(scattered(1500), 3)).hasSize(4);
    double[] column = new double[4200];
    kriging.estimate(
        points,
        2000,
        2200,
        chunk -> chunk,
        chunk -> chunk.copyColumn(500, column, (int) chunk.first()),
        Monitor.NONE);
    Points same =
        Targets.points(
            LongStream.range(2000, 2200).mapToDouble(points::x).toArray(),
            LongStream.range(2000, 2200).mapToDouble(points::y).toArray());
    assertThat(Arrays.copyOfRange(column, 2000, 2200))
        .containsExactly(kriging.estimate(same).column(500), within(1e-12));
  }

  @Test
  void crossValidationFromOneInverseIsNotSplitButCanBeResumed() {
    Samples samples = samples(300);
    IndicatorKriging kriging = builder(samples).search(Search.all()).build();
    Points targets = Targets.leaveOneOut(samples);
    assertThat(kriging.split(targets, 4)).containsExactly(0, 300);
    double[] column = new double[300];
    run(kriging, targets, 0, 170, column, new Parts());
    run(kriging, targets, 170, 300, column, new Parts());
    assertThat(column).isEqualTo(kriging.estimate(targets).column(1));
  }

  @Test
  void aGridDescribedRangeByRangeGivesTheNumbersOfTheWhole() {
    IndicatorKriging kriging =
        builder(samples(90).domains(new Random(1).ints(90, 0, 2).toArray())).build();
    int[] codes = new Random(2).ints(GRID.size(), 0, 3).toArray();
    boolean[] active = new boolean[codes.length];
    IntStream.range(0, active.length).forEach(node -> active[node] = node % 7 > 0);
    Grid panels = GRID.asPanels(GRID.cell().discretised(2, 2));
    double[] column = new double[codes.length];
    long[] bounds = kriging.split(panels, 3);
    for (int i = 1; i < bounds.length; i++) {
      int from = (int) bounds[i - 1];
      int to = (int) bounds[i];
      Grid part =
          panels
              .masked(from, Arrays.copyOfRange(active, from, to))
              .inDomains(from, Arrays.copyOfRange(codes, from, to));
      run(kriging, part, from, to, column, new Parts());
    }
    assertThat(bounds).hasSize(4);
    assertThat(column)
        .isEqualTo(kriging.estimate(panels.masked(active).inDomains(codes)).column(1));
  }

  @Test
  void nodesOutsideTheDescribedRangeAreInactiveEvenBeyondTwoToThe32() {
    Grid grid =
        Targets.grid(new int[] {100_000, 100_000}, new double[] {0, -89_970}, new double[] {1, 1});
    long first = 9_000_000_020L;
    Grid coded = grid.inDomains(first, new int[] {4, 5, 6});
    assertThat(LongStream.rangeClosed(first - 1, first + 3).mapToInt(coded::domain).toArray())
        .containsExactly(-1, 4, 5, 6, -1);
    assertThat(coded.isActive(first - (1L << 32))).isFalse();
    Grid part = coded.masked(first + 1, new boolean[] {true, false, true});
    List<Report.Cause> causes = new ArrayList<>();
    Report report =
        builder(samples(60))
            .search(Search.within(50))
            .build()
            .estimate(
                part,
                first - 1,
                first + 4,
                chunk -> chunk,
                chunk ->
                    IntStream.range(0, chunk.size())
                        .forEach(i -> causes.add(chunk.cause(i).orElse(null))),
                Monitor.NONE);
    Report.Cause inactive = Report.Cause.INACTIVE;
    assertThat(causes).containsExactly(inactive, inactive, null, inactive, inactive);
    assertThat(report.estimated()).isOne();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> grid.masked(grid.size() - 1, new boolean[2]))
        .withMessageContaining("2 entries from node 9999999999");
  }

  @Test
  void localisationStartsAtAnySlab() {
    Samples samples = samples(60);
    IndicatorKriging kriging = builder(samples).backend(Backend.SCALAR).build();
    LocalDistributions distributions =
        LocalDistributions.builder(kriging.indicators(), samples).build();
    Localisation.Ranking ranking = Localisation.Ranking.byMean(kriging, distributions);
    Localisation whole = Localisation.of(distributions, GRID, 2, 2);
    Map<Long, double[]> expected = new HashMap<>();
    kriging.estimate(GRID, whole.streaming(ranking, expected::put));

    int slab = whole.panelsInSlab();
    Grid part = GRID.inDomains(7L * slab, new int[2 * slab]);
    Localisation localisation = Localisation.of(distributions, part, 2, 2);
    Map<Long, double[]> grades = new HashMap<>();
    kriging.estimate(
        part,
        7L * slab,
        9L * slab,
        chunk -> chunk,
        localisation.streaming(ranking, grades::put),
        Monitor.NONE);
    assertThat(grades).containsOnlyKeys(7 * 160L, 8 * 160L);
    grades.forEach((first, own) -> assertThat(own).isEqualTo(expected.get(first)));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                kriging.estimate(
                    part,
                    281,
                    300,
                    chunk -> chunk,
                    localisation.streaming(ranking, grades::put),
                    Monitor.NONE))
        .withMessageContaining("first panel of a slab");
  }

  private static Simulation.Builder simulation() {
    boolean[] active = new boolean[(int) GRID.size()];
    Arrays.fill(active, 100, active.length, true);
    return Simulation.builder(
            builder(samples(60)).search(Search.within(15).atMost(4)), GRID.masked(active))
        .maxNodes(6)
        .moveSamples(true);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachRealizationHasItsOwnCounts(boolean sharePath) {
    Simulation simulation = simulation().sharePath(sharePath).build();
    Parts parts = new Parts();
    Report report = simulation.ensemble(1, 3, realization -> parts.deliver(), parts).report();
    assertThat(counts(parts.sum())).isEqualTo(counts(report));
    Report second = parts.reports.get(1);
    Report alone = simulation.simulate(2, 1, realization -> {}, Monitor.NONE);
    assertThat(second.targets()).isEqualTo(GRID.size());
    assertThat(second.unestimated(Report.Cause.INACTIVE)).isEqualTo(100);
    assertThat(second.corrections(0)).isPositive().isEqualTo(alone.corrections(0));
    assertThat(second.largestCorrection(0)).isEqualTo(alone.largestCorrection(0));
    assertThat(sharePath ? second.systemsReused() : second.systemsSolved())
        .isEqualTo(alone.systemsSolved());
  }

  @Test
  void storedRealizationsComeBackWithTheirValues() {
    Ensemble original = simulation().build().ensemble(2);
    Simulation again = simulation().build();
    List<Realization> restored = new ArrayList<>();
    byte[] classes = new byte[(int) GRID.size()];
    for (Realization realization : original.realizations()) {
      IntStream.range(0, classes.length)
          .forEach(node -> classes[node] = (byte) realization.classAt(node));
      restored.add(again.realization(realization.number(), classes));
    }
    assertThat(again.ensemble(restored, original.report()).values(0, classes.length))
        .isEqualTo(original.values(0, classes.length));
    classes[3] = 0;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> again.realization(2, classes))
        .withMessageContaining("node 3 of realization 2");
    again.requireMemoryFor(2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> again.requireMemoryFor(2_000_000_000))
        .withMessageContaining("needs a heap of at least");
  }
}
