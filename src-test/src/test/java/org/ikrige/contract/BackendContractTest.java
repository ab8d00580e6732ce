package org.ikrige.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import org.ikrige.Backend;
import org.ikrige.Ellipsoid;
import org.ikrige.Form;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.KrigingType;
import org.ikrige.Points;
import org.ikrige.Probabilities;
import org.ikrige.Report;
import org.ikrige.Search;
import org.ikrige.Shape;
import org.ikrige.Sharing;
import org.ikrige.Structure;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every back end must do. The build runs it again with narrower vectors. */
@ParameterizedClass
@MethodSource("org.ikrige.contract.BackendsUnderTest#all")
class BackendContractTest {
  private static final double TOLERANCE = 1e-10;

  @Parameter Backend backend;

  @Test
  void runsOnWhatItSays() {
    Scene scene = new Scene(1, 2).scatter(30);
    String reason = check(scene, scene.points(3)).backendReason();
    assertThat(reason).endsWith("asked for by name");
    Integer widest = Integer.getInteger("ikrige.vectorBits");
    if (backend == Backend.VECTOR && widest != null) {
      assertThat(Integer.parseInt(reason.replaceAll(".* (\\d+)-bit.*", "$1")))
          .isLessThanOrEqualTo(widest);
    }
    if (backend == Backend.LAPACK && Boolean.getBoolean("ikrige.requireNative")) {
      assertThat(reason).contains("native LAPACK");
    }
  }

  @Test
  void everyOrderFrom1To200() {
    Scene scene = new Scene(2, 3).scatter(260);
    for (int order = 1; order <= 200; order++) {
      scene.search = Search.within(Ellipsoid.sphere(500)).atLeast(order).atMost(order);
      scene.type = KrigingType.values()[order % 2];
      scene.models = order % 3 == 0 ? List.of(Scene.nested(1)) : new Scene(0, 3).models;
      Report report = check(scene, scene.points(order < 50 ? 11 : 2));
      assertThat(report.estimated()).isEqualTo(report.targets());
      assertThat(report.systemsRescued()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 8, 9, 17, 400})
  void raggedBatches(int targets) {
    Scene scene = new Scene(targets, 2).scatter(60);
    for (int i = 0; i < 90; i++) {
      scene.add(20 + 8 * scene.random.nextGaussian(), 30 + 8 * scene.random.nextGaussian(), 0, 1);
    }
    scene.search = Search.within(Ellipsoid.sphere(14)).atMost(70);
    checkEachMethod(scene, scene.points(targets), 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void gridsWhoseNodesShareNeighbourhoods(int dimensions) {
    Scene scene = new Scene(dimensions, dimensions).scatter(25);
    scene.search = scene.search.atMost(6);
    Grid grid =
        switch (dimensions) {
          case 1 -> Targets.grid(new int[] {9001}, new double[] {-30}, new double[] {0.017});
          case 2 -> Targets.grid(new int[] {131, 97}, new double[] {-9, 1}, new double[] {0.9, 1});
          default ->
              Targets.grid(new int[] {23, 19, 21}, new double[] {0, 1, 2}, new double[] {4, 5, 5});
        };
    checkEachMethod(scene, grid, 13);
    Report report = estimate(scene.builder(), grid).report();
    assertThat(report.systemsReused()).isGreaterThan(report.systemsSolved());
  }

  @Test
  void oneNeighbourhoodForThousandsOfNodes() {
    Scene scene = new Scene(3, 2).scatter(9);
    scene.search = Search.within(Ellipsoid.sphere(900)).atMost(8);
    Grid grid =
        Targets.grid(new int[] {200, 150}, new double[] {40, 40}, new double[] {0.05, 0.05});
    checkEachMethod(scene, grid, 41);
  }

  @ParameterizedTest
  @EnumSource(names = "POWER", mode = EnumSource.Mode.EXCLUDE)
  void eachBoundedShape(Shape shape) {
    Scene scene = new Scene(4, 3).scatter(120);
    // The hole effect is a valid model along one direction only.
    Ellipsoid ranges =
        shape == Shape.HOLE_EFFECT ? Ellipsoid.of(1e9, 1e9, 20) : Ellipsoid.of(50, 30, 12);
    Structure own = Structure.of(shape, 0.6, ranges.azimuth(33).dip(21).roll(-40));
    scene.models =
        List.of(Variogram.nugget(0.2).plus(own), Scene.nested(1).plus(own), Variogram.nugget(0.3));
    assertThat(check(scene, scene.points(50)).systemsRescued()).isZero();
    scene.type = KrigingType.SIMPLE;
    check(scene, scene.points(50));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1, 1.5, 1.9})
  void powerStructuresStayPositiveDefinite(double exponent) {
    Scene scene = new Scene(5, 3).scatter(120);
    Structure power = Structure.power(0.4, exponent, Ellipsoid.of(30, 20, 10).azimuth(70).dip(9));
    scene.models = List.of(Variogram.of(power), Scene.nested(1).plus(power), Scene.nested(2));
    assertThat(check(scene, scene.points(60)).systemsRescued()).isZero();
  }

  @Test
  void manyNestedStructures() {
    Scene scene = new Scene(6, 3).scatter(80);
    Variogram model = Variogram.nugget(0.05);
    for (int i = 0; i < 11; i++) {
      Ellipsoid ranges = Ellipsoid.of(10 + 9 * i, 8 + 5 * i, 6 + i).azimuth(31 * i).dip(i).roll(-i);
      model = model.plus(Structure.of(Shape.values()[i % 3], 0.1, ranges));
    }
    scene.models = List.of(model, Scene.nested(1), model);
    check(scene, scene.points(40));
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 300})
  void allSamplesAreFactoredOnce(int samples) {
    Scene scene = new Scene(7, 2).scatter(samples);
    scene.search = Search.all();
    Points points = scene.points(900);
    checkEachMethod(scene, points, 211);
    assertThat(estimate(scene.builder(), points).report().systemsSolved()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 21, 32, 70, 150})
  void nearbyNeighbourhoodsThatShareMostSamples(int order) {
    Scene scene = new Scene(order, 3).drill(8, 120);
    scene.search = Search.within(Ellipsoid.of(45, 40, 15 + order / 4.0)).atMost(order);
    // Large systems take long on the plain back ends, so they get fewer nodes, of which more are
    // compared.
    int thinning = order < 70 ? 1 : 3;
    int step = order / (thinning * thinning);
    Grid grid =
        Targets.grid(
            new int[] {14 / thinning, 12 / thinning, 50},
            new double[] {5, 20, 30},
            new double[] {4 * thinning, 4 * thinning, 0.8});
    checkEachMethod(scene, grid, 3 * step + 1);
    Structure power = Structure.power(0.4, 1.4, Ellipsoid.sphere(30));
    scene.models = List.of(Scene.nested(0), Variogram.nugget(0.01).plus(power), Scene.nested(2));
    scene.type = KrigingType.ORDINARY;
    BruteForce.check(scene, grid, estimate(scene.builder(), grid), 5 * step + 1, TOLERANCE);
  }

  @ParameterizedTest
  @EnumSource
  void everyFormGivesTheSameWithReuseAndWithout(Form form) {
    boolean lacks =
        form == Form.BORDERED
            ? backend == Backend.VECTOR || backend == Backend.OPENCL
            : form == Form.PRIMAL && backend == Backend.OPENCL;
    Scene scene = new Scene(14, 2).scatter(70);
    if (lacks) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> scene.builder().form(form).backend(backend).build())
          .withMessageContaining("has no " + form.name().toLowerCase(Locale.ROOT) + " form");
      return;
    }
    Grid grid = Targets.grid(new int[] {30, 20}, new double[] {30, 30}, new double[] {1, 1});
    for (int variant = 0; variant < 12; variant++) {
      boolean reuse = variant % 2 == 0;
      scene.type = KrigingType.values()[variant / 2 % 2];
      scene.models = variant < 4 ? scene.models : List.of(Scene.nested(1));
      scene.search = variant < 8 ? scene.search.atMost(20) : Search.all();
      Probabilities result = estimate(scene.builder().form(form).reuse(reuse), grid);
      BruteForce.check(scene, grid, result, 37, TOLERANCE);

      assertThat(result.report().systemsReused() > 0).isEqualTo(reuse);
    }
  }

  @ParameterizedTest
  @EnumSource
  void switchingOffSharingChangesNoEstimate(Sharing kind) {
    Scene scene = new Scene(17, 3).drill(8, 120);
    Grid grid =
        Targets.grid(new int[] {9, 8, 20}, new double[] {5, 20, 30}, new double[] {4, 4, 0.8});
    Search plain = Search.within(Ellipsoid.of(45, 40, 20)).atMost(24);
    for (Search search : List.of(plain, plain.perOctant(5).perHole(7))) {
      scene.search = search;
      BruteForce.check(
          scene, grid, estimate(scene.builder().withoutSharing(kind), grid), 7, TOLERANCE);
    }
  }

  @Test
  void singularSetsAmongSoundNeighboursAreRescuedAlone() {
    Scene scene = new Scene(18, 1);
    for (int i = 0; i < 90; i++) {
      scene.add(i + 0.3 * scene.random.nextDouble(), 0, 0, 1);
    }
    scene.rows.add(new Scene.Row(45.5, 0, 0, -1, 0, null));
    scene.rows.add(new Scene.Row(45.5 + 1e-9, 0, 0, -1, 0, null));
    scene.models = List.of(Variogram.of(Structure.gaussian(1, Ellipsoid.sphere(1.5))));
    scene.search = Search.within(Ellipsoid.sphere(99)).atMost(24);
    Grid grid = Targets.grid(new int[] {200}, new double[] {0.11}, new double[] {0.45});
    Probabilities found = estimate(scene.builder(), grid);
    Probabilities scalar = BackendsUnderTest.estimate(scene.builder(), Backend.SCALAR, grid);
    // Of the 69 windows of 24 samples, 23 hold both twins, and a target or two has each.
    assertThat(found.report().systemsRescued())
        .isEqualTo(scalar.report().systemsRescued())
        .isBetween(20L, 23L);
    for (int k = 0; k < 3; k++) {
      assertThat(found.column(k)).containsExactly(scalar.column(k), within(1e-8));
    }
  }

  @Test
  void illConditioningBehindModeratePivotsIsCaught() {
    Scene scene = new Scene(15, 1);
    for (int i = 0; i <= 40; i++) {
      scene.add(i, 0, 0, 1);
    }
    // Every pivot is above 1e-3, but the least eigenvalue is below 1e-9.
    scene.models = List.of(Variogram.of(Structure.gaussian(1, Ellipsoid.sphere(5.6))));
    scene.search = Search.within(Ellipsoid.sphere(99)).atMost(40);
    Report report = estimate(scene.builder(), Targets.points(new double[] {15.5})).report();
    assertThat(report.systemsRescued()).isEqualTo(1);
  }

  @Test
  void softSamplesGiveEachThresholdItsOwnNeighbours() {
    Scene scene = new Scene(8, 2).scatter(15).soften(90);
    scene.search = Search.within(Ellipsoid.sphere(13)).atLeast(2).atMost(5);
    checkEachMethod(scene, scene.points(300), 1);
  }

  @Test
  void largeCoordinatesLoseNothing() {
    Scene scene = new Scene(9, 2);
    for (int i = 0; i < 80; i++) {
      scene.add(5e5 + 100 * scene.random.nextDouble(), 7e6 + 100 * scene.random.nextDouble(), 0, 1);
    }
    checkEachMethod(
        scene, Targets.grid(new int[] {9, 9}, new double[] {5e5, 7e6}, new double[] {11, 11}), 1);
  }

  @Test
  void indefiniteSystemsAreRescuedAndCounted() {
    Scene scene = new Scene(10, 2).scatter(100);
    Variogram invalid = Variogram.nugget(0.05).plus(Structure.holeEffect(1, Ellipsoid.sphere(9)));
    scene.models = List.of(Scene.nested(0), invalid, Scene.nested(2));
    Points points = scene.points(20);
    for (KrigingType type : KrigingType.values()) {
      scene.type = type;
      Probabilities result = estimate(scene.builder(), points);
      BruteForce.check(scene, points, result, 1, 1e-8);
      assertThat(result.report().systemsRescued()).isBetween(15L, 20L);
    }
  }

  @Test
  void twinsThatMakeTheMatrixSingularActAsTheirAverage() {
    Scene twins = new Scene(11, 2).scatter(7);
    twins.models = List.of(Variogram.of(Structure.gaussian(1, Ellipsoid.sphere(30))));
    twins.search = Search.within(Ellipsoid.sphere(500));
    Scene merged = new Scene(11, 2).scatter(7);
    merged.models = twins.models;
    merged.search = twins.search;
    twins.add(9000, 9000, 0, 1);
    twins.rows.add(new Scene.Row(50, 50, 0, 1, 0, null));
    twins.rows.add(new Scene.Row(50 + 1e-10, 50, 0, 1, 1, null));
    merged.rows.add(new Scene.Row(50, 50, 0, -1, Double.NaN, new double[] {0.5, 0.5, 0.5}));
    Points points = twins.points(30);
    Probabilities result = estimate(twins.builder(), points);
    BruteForce.check(merged, points, result, 1, 1e-8);
    assertThat(result.report().systemsRescued()).isEqualTo(1);
  }

  @Test
  void threadsAndRowOrderChangeNothing() {
    Scene scene = new Scene(12, 3).drill(12, 40).soften(30);
    scene.rows.addAll(List.copyOf(scene.rows.subList(0, 20)));
    Grid grid = Targets.grid(new int[] {17, 15, 9}, new double[3], new double[] {6, 7, 12});
    Probabilities first = estimate(scene.builder().threads(1), grid);
    Probabilities scalar = BackendsUnderTest.estimate(scene.builder(), Backend.SCALAR, grid);
    scene.shuffle();
    Probabilities second = estimate(scene.builder().threads(5), grid);
    for (int k = 0; k < 3; k++) {
      assertThat(second.column(k)).containsExactly(first.column(k));
      assertThat(first.column(k)).containsExactly(scalar.column(k), within(TOLERANCE));
    }
  }

  @Test
  void aLongListInRandomOrderComesBackInItsOwnOrder() {
    Scene scene = new Scene(16, 3).drill(50, 90);
    scene.models = List.of(Scene.nested(1));
    check(scene, scene.points(4200), 83);
    check(scene, shuffledHoleOut(scene), 83);
  }

  private static Points shuffledHoleOut(Scene scene) {
    scene.shuffle();
    return Targets.leaveHoleOut(scene.samples());
  }

  @Test
  void medianKrigingFactorsOnceForAllThresholds() {
    Scene scene = new Scene(13, 2).scatter(200);
    scene.type = KrigingType.SIMPLE;
    Points points = scene.points(100);
    long full = estimate(scene.builder(), points).report().systemsSolved();
    scene.models = List.of(Scene.nested(1));
    assertThat(3 * estimate(scene.builder(), points).report().systemsSolved()).isEqualTo(full);
  }

  /** Leaves the scene with median indicator kriging. */
  private void checkEachMethod(Scene scene, Targets targets, int step) {
    for (List<Variogram> models : List.of(scene.models, List.of(Scene.nested(1)))) {
      for (KrigingType type : KrigingType.values()) {
        scene.models = models;
        scene.type = type;
        check(scene, targets, step);
      }
    }
  }

  private Report check(Scene scene, Targets targets) {
    return check(scene, targets, 1);
  }

  private Report check(Scene scene, Targets targets, int step) {
    Probabilities result = estimate(scene.builder(), targets);
    BruteForce.check(scene, targets, result, step, TOLERANCE);
    // The CPU would hide a device that solves nothing. It takes the system of all samples, though.
    if (scene.search.ellipsoid().isPresent()) {
      assertThat(result.report().systemsRedone()).isZero();
    }
    return result.report();
  }

  private Probabilities estimate(IndicatorKriging.Builder builder, Targets targets) {
    return BackendsUnderTest.estimate(builder, backend, targets);
  }
}
