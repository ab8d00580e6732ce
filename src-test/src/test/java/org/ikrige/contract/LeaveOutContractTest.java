package org.ikrige.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Backend;
import org.ikrige.Block;
import org.ikrige.Coregionalization;
import org.ikrige.Ellipsoid;
import org.ikrige.IndicatorKriging;
import org.ikrige.KrigingType;
import org.ikrige.LocalProportions;
import org.ikrige.Points;
import org.ikrige.Probabilities;
import org.ikrige.RandomTransitions;
import org.ikrige.Report;
import org.ikrige.Search;
import org.ikrige.SoftSamples;
import org.ikrige.Structure;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.ikrige.contract.InterleavedDomains.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Cross-validation with all samples takes one inverse for each model, and changes no estimate. */
@ParameterizedClass
@MethodSource("org.ikrige.contract.BackendsUnderTest#all")
class LeaveOutContractTest {
  private static final double TOLERANCE = 1e-10;
  private static final String FALLBACK = "one by one";

  @Parameter Backend backend;

  private static Scene drilled() {
    Scene scene = new Scene(21, 3).drill(12, 5);
    scene.search = Search.all();
    return scene;
  }

  @ParameterizedTest
  @EnumSource
  void samplesAndHolesAreLeftOutOfFullAndMedianKriging(KrigingType type) {
    Scene scene = drilled();
    scene.type = type;
    for (List<Variogram> models : List.of(scene.models, List.of(Scene.nested(1)))) {
      scene.models = models;
      check(scene, Targets.leaveOneOut(scene.samples()), models.size());
      check(scene, Targets.leaveHoleOut(scene.samples()), models.size());
    }
  }

  @ParameterizedTest
  @EnumSource
  void softSamplesWithUnknownIndicatorsGiveEachThresholdItsOwnInverse(KrigingType type) {
    Scene scene = drilled().soften(12);
    scene.type = type;
    scene.models = List.of(Scene.nested(1));
    check(scene, Targets.leaveOneOut(scene.samples()), 3);
    check(scene, Targets.leaveHoleOut(scene.samples()), 3);
  }

  @Test
  void targetsOffTheSamplesOrOnAnotherHoleLeaveTheirHoleOut() {
    Scene scene = drilled();
    int[] holes = IntStream.range(0, 60).map(i -> 3 * (i % 12) + 1).toArray();
    check(scene, scene.points(60).leavingOutHoles(holes), 3);
    check(scene, scene.samples().places().leavingOutHoles(holes), 3);
    check(scene, Targets.leaveOneOut(scene.samples()).leavingOutHoles(holes), 3);
  }

  @Test
  void powerAndGaussianStructures() {
    Scene scene = drilled();
    Ellipsoid ranges = Ellipsoid.of(30, 20, 10).azimuth(70);
    scene.models =
        List.of(
            Variogram.of(Structure.power(0.4, 1.9, ranges)),
            Scene.nested(1).plus(Structure.power(0.4, 0.5, ranges)),
            Variogram.nugget(1e-3).plus(Structure.gaussian(1, Ellipsoid.sphere(90))));
    check(scene, Targets.leaveOneOut(scene.samples()), 3);
    check(scene, Targets.leaveHoleOut(scene.samples()), 3);
  }

  @Test
  void radiiThatReachEverySampleShareTheInverseAndThreadsChangeNothing() {
    Scene scene = new Scene(22, 2).scatter(520);
    scene.search = Search.within(Ellipsoid.sphere(500)).atMost(600);
    Points targets = Targets.leaveOneOut(scene.samples());
    Probabilities one = estimate(scene.builder().threads(1), targets);
    Probabilities three = estimate(scene.builder().search(Search.all()).threads(3), targets);
    BruteForce.check(scene, targets, one, 519, TOLERANCE);
    assertThat(one.report().systemsSolved()).isEqualTo(3);
    assertThat(three.report().systemsSolved()).isEqualTo(3);
    assertThat(three.report().threads()).isEqualTo(3);
    for (int k = 0; k < 3; k++) {
      assertThat(three.column(k)).containsExactly(one.column(k));
    }
  }

  @Test
  void radiiThatMissSomeSamplesKeepTheirOwnSystems() {
    Scene scene = new Scene(23, 2).scatter(270);
    scene.models = List.of(Scene.nested(1));
    scene.search = Search.within(Ellipsoid.sphere(110)).atMost(600);
    Points targets = Targets.leaveOneOut(scene.samples());
    Probabilities result = estimate(scene.builder(), targets);
    BruteForce.check(scene, targets, result, 29, TOLERANCE);
    assertThat(result.report().systemsSolved()).isBetween(20L, 250L);
    assertThat(result.report().backendReason()).doesNotContain(FALLBACK);
  }

  @Test
  void laterPassesPanelsAndMergedSamples() {
    Scene scene = drilled();
    Scene.Row first = scene.rows.get(0);
    scene.add(first.x(), first.y(), first.z(), scene.rows.get(59).hole());
    Points targets = Targets.leaveHoleOut(scene.samples());
    Points panels = targets.asPanels(Block.of(6, 6, 3).discretised(2, 2, 1));
    assertThat(compare(scene.builder(), targets).systemsSolved()).isEqualTo(3);
    assertThat(compare(scene.builder(), panels).systemsSolved()).isEqualTo(3);
    Search near = Search.within(Ellipsoid.sphere(30)).atLeast(4).atMost(6);
    Report passes = compare(scene.builder().search(near, Search.all()), targets);
    assertThat(passes.estimatedInPass(1)).isPositive();
    assertThat(passes.estimatedInPass(2)).isGreaterThan(10);
    Report starved = compare(scene.builder().search(Search.all().atLeast(56)), targets);
    assertThat(starved.estimated()).isZero();
    assertThat(starved.systemsSolved()).isZero();
  }

  @Test
  void eachDomainHasItsOwnInverse() {
    InterleavedDomains data = new InterleavedDomains(4, 160);
    var builder = data.builder(Job.COKRIGING, any -> true).search(Search.all());
    assertThat(compare(builder, data.targets(Job.CROSS_VALIDATION, 0)).systemsSolved())
        .isEqualTo(4);
  }

  @ParameterizedTest
  @EnumSource
  void cokrigingGivesTheTextbooksNumbers(KrigingType type) {
    Facies facies = new Facies(24, 14);
    Points targets = Targets.leaveOneOut(facies.samples());
    var builder = facies.builder(type, 1).search(Search.all());
    List<Textbook.Datum> soft = partlyKnown(facies);
    Coregionalization model = Facies.linear(0);
    Probabilities result = estimate(builder.cokriging(model).soft(Facies.soft(soft)), targets);
    assertThat(result.report().systemsSolved()).isOne();
    for (int target = 0; target < targets.size(); target++) {
      List<Textbook.Datum> others = new ArrayList<>(facies.data);
      double[] place = others.remove(target).place();
      others.addAll(soft);
      assertThat(result.distribution(target))
          .containsExactly(
              Textbook.estimate(
                  model::covariances, others, place, Facies.P, type == KrigingType.ORDINARY),
              within(TOLERANCE));
    }
  }

  @ParameterizedTest
  @EnumSource
  void transitionModelsLeaveOutWholeHoles(KrigingType type) {
    Facies facies = new Facies(25, 48);
    var samples = facies.samples().holes(IntStream.range(0, 48).map(i -> i / 3).toArray());
    var builder =
        IndicatorKriging.builder(samples, Facies.CATEGORIES).search(Search.all()).type(type);
    Points targets = Targets.leaveHoleOut(samples);
    assertThat(compare(builder.cokriging(Facies.chain()), targets).systemsSolved()).isOne();
    assertThat(compare(builder.full(Facies.chain()), targets).systemsSolved()).isOne();
    var random = RandomTransitions.of(Facies.P, Facies.linear(0).direct());
    assertThat(compare(builder.cokriging(random), targets).systemsSolved()).isEqualTo(3);
  }

  @Test
  void localProportions() {
    Facies facies = new Facies(26, 30);
    Points cells = Facies.points(List.of(facies.place(), facies.place()));
    double[][] proportions = {{0.1, 0.4}, {0.2, 0.5}, {0.7, 0.1}};
    var builder =
        facies
            .builder(KrigingType.SIMPLE, 1)
            .search(Search.all())
            .median(Scene.nested(0))
            .localProportions(LocalProportions.of(cells, Facies.CATEGORIES, proportions));
    assertThat(compare(builder, Targets.leaveOneOut(facies.samples())).systemsSolved()).isOne();
  }

  /** The targets lie on the soft samples, which stay, and leave holes out. */
  @Test
  void markovBayes() {
    assumeFalse(backend == Backend.OPENCL, "it has no Markov-Bayes");
    Scene scene = drilled();
    scene.type = KrigingType.SIMPLE;
    Points places = scene.points(24);
    double[][] columns = new double[3][];
    for (int k = 0; k < 3; k++) {
      columns[k] = scene.random.doubles(24, k / 3.0, (k + 1) / 3.0).toArray();
    }
    var builder =
        scene.builder().soft(SoftSamples.probabilities(places, columns).calibrated(0.6, -0.3, 0));
    int[] holes = IntStream.range(0, 24).map(i -> 3 * (i % 12) + 1).toArray();
    assertThat(compare(builder, places.leavingOutHoles(holes)).systemsSolved()).isEqualTo(3);
    assertThat(compare(builder, Targets.leaveOneOut(scene.samples())).systemsSolved()).isEqualTo(3);
  }

  @Test
  void aSingularModelIsSolvedTargetByTargetAndTheReportSaysSo() {
    Scene scene = new Scene(27, 2).scatter(18);
    scene.add(50, 50, 0, 1);
    scene.add(50 + 1e-10, 50, 0, 1);
    scene.search = Search.all();
    scene.type = KrigingType.SIMPLE;
    Variogram smooth = Variogram.of(Structure.gaussian(1, Ellipsoid.sphere(30)));
    scene.models = List.of(Scene.nested(0), smooth, Scene.nested(2));
    Report report = compare(scene.builder(), Targets.leaveOneOut(scene.samples()));
    assertThat(report.systemsSolved()).isEqualTo(2 + 20);
    assertThat(report.systemsRescued()).as("all but the two without a twin").isEqualTo(18);
    assertThat(report.backendReason()).contains("solved 20 of its systems " + FALLBACK);
    assertThat(report.plus(report).backendReason()).contains("solved 40 of");
  }

  /** Without the one measured sample, nothing meets the constraints of the unknown indicators. */
  @Test
  void aSampleThatAloneKnowsAnIndicatorIsSolvedByItself() {
    Facies facies = new Facies(28, 1);
    List<Textbook.Datum> soft = new ArrayList<>();
    List<double[]> places = new ArrayList<>(List.of(facies.data.get(0).place()));
    for (int i = 0; i < 20; i++) {
      double[] indicators = {facies.random.nextDouble(), Double.NaN, Double.NaN};
      soft.add(new Textbook.Datum(facies.place(), indicators));
      places.add(soft.get(i).place());
    }
    var builder =
        facies
            .builder(KrigingType.ORDINARY, 1)
            .search(Search.all())
            .cokriging(Facies.linear(0))
            .soft(Facies.soft(soft));
    Report report = compare(builder, Facies.points(places).leavingOutCoincident());
    assertThat(report.systemsSolved()).isEqualTo(2);
    assertThat(report.backendReason()).contains("solved 1 of its systems " + FALLBACK);
  }

  private static List<Textbook.Datum> partlyKnown(Facies facies) {
    List<Textbook.Datum> soft = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      double[] indicators = {0.1, 0.25, 0.65};
      indicators[i % 3] = Double.NaN;
      indicators[i % 2] = Double.NaN;
      soft.add(new Textbook.Datum(facies.place(), indicators));
    }
    return soft;
  }

  private void check(Scene scene, Points targets, int inverses) {
    Probabilities result = estimate(scene.builder(), targets);
    BruteForce.check(scene, targets, result, 1, TOLERANCE);
    assertThat(result.report().systemsSolved()).isEqualTo(inverses);
    assertThat(result.report().systemsRedone()).isEqualTo(backend == Backend.OPENCL ? inverses : 0);
    assertThat(result.report().backendReason()).doesNotContain(FALLBACK);
  }

  /** Compares with a system of its own for each target. */
  private Report compare(IndicatorKriging.Builder builder, Points targets) {
    Probabilities found = estimate(builder.reuse(true), targets);
    Probabilities expected =
        BackendsUnderTest.estimate(builder.reuse(false), Backend.SCALAR, targets);
    assertThat(expected.report().systemsSolved())
        .isGreaterThanOrEqualTo(expected.report().estimated());
    for (int k = 0; k < 3; k++) {
      assertThat(found.column(k)).containsExactly(expected.column(k), within(TOLERANCE));
    }
    return found.report();
  }

  private Probabilities estimate(IndicatorKriging.Builder builder, Points targets) {
    return BackendsUnderTest.estimate(builder, backend, targets);
  }
}
