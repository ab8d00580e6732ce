package org.ikrige.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.ikrige.Backend;
import org.ikrige.Ellipsoid;
import org.ikrige.KrigingType;
import org.ikrige.Probabilities;
import org.ikrige.Report;
import org.ikrige.Search;
import org.ikrige.Structure;
import org.ikrige.Targets;

/** Every search picks the samples that sorting all of them would, whatever the layout. */
@PropertyDefaults(tries = 40, shrinking = ShrinkingMode.OFF)
class SearchPropertiesTest {
  @Property(seed = "1")
  void nearestSamplesOnGridsOfAnyDensityAndPlace(@ForAll long seed) {
    Scene scene = new Scene(seed, 3);
    Random random = scene.random;
    scene.drill(1 + random.nextInt(20), 1 + random.nextInt(120)).scatter(random.nextInt(200));
    scene.search = anySearch(random);
    double step = Math.pow(10, random.nextDouble(-1.5, 1));
    double start = random.nextInt(4) == 0 ? -3000 : random.nextDouble(-20, 60);
    int[] count = random.ints(3, 1, 24).toArray();
    check(
        scene, Targets.grid(count, new double[] {start, 20, 30}, new double[] {step, step, step}));
  }

  @Property(seed = "2")
  void limitsForOctantsAndHoles(@ForAll long seed) {
    Scene scene = new Scene(seed, 3);
    Random random = scene.random;
    scene.drill(1 + random.nextInt(random.nextBoolean() ? 5 : 90), 25).soften(random.nextInt(30));
    scene.search = limited(anySearch(random), random);
    double step = Math.pow(10, random.nextDouble(-1, 1.3));
    double[] first = random.doubles(3, -30, 60).toArray();
    check(
        scene,
        random.nextBoolean()
            ? scene.points(150)
            : Targets.grid(new int[] {14, 11, 9}, first, new double[] {step, step, step}));
  }

  @Property(seed = "3")
  void tiesOnLatticesGoToTheLowerCoordinates(@ForAll long seed) {
    Scene scene = new Scene(seed, 2);
    Random random = scene.random;
    int side = 5 + random.nextInt(40);
    for (int i = 0; i < side * side; i++) {
      scene.add(2 * (i % side), 2 * (i / side), 0, random.nextInt(7));
    }
    scene.shuffle();
    // Some samples lie exactly on these circles, as 6-8-10 and 10-24-26 triangles.
    Ellipsoid circle = Ellipsoid.sphere(random.nextBoolean() ? 10 : 26).azimuth(random.nextInt(90));
    scene.search = Search.within(circle).atMost(1 + random.nextInt(90));
    scene.search = random.nextBoolean() ? scene.search : limited(scene.search, random);
    check(scene, Targets.grid(new int[] {40, 30}, new double[] {-8, -3}, new double[] {0.5, 1}));
  }

  @Property(seed = "4")
  void validationLeavesOutTheSampleOrItsHole(@ForAll long seed) {
    Scene scene = new Scene(seed, 3);
    Random random = scene.random;
    scene.drill(1 + random.nextInt(8), 8).soften(random.nextInt(2) * 20);
    scene.search = random.nextBoolean() ? anySearch(random) : limited(anySearch(random), random);
    scene.search = random.nextInt(4) == 0 ? Search.all().atLeast(random.nextInt(9)) : scene.search;
    scene.search = random.nextBoolean() ? scene.search : scene.search.countingAsGslib();
    check(scene, Targets.leaveOneOut(scene.samples()));
    check(scene, Targets.leaveHoleOut(scene.samples()));
    check(scene, scene.samples().places());
  }

  private static Search anySearch(Random random) {
    double radius = Math.pow(10, random.nextDouble(0.8, random.nextBoolean() ? 2 : 5));
    Ellipsoid reach =
        Ellipsoid.of(radius, radius * random.nextDouble(0.2, 1), radius * random.nextDouble(0.1, 1))
            .azimuth(random.nextInt(360))
            .dip(random.nextInt(90))
            .roll(random.nextInt(90));
    int max = 1 + random.nextInt(40);
    return Search.within(reach).atMost(max).atLeast(random.nextInt(Math.min(max, 6) + 1));
  }

  private static Search limited(Search search, Random random) {
    int kind = random.nextInt(3);
    Search octants = kind == 0 ? search : search.perOctant(1 + random.nextInt(5));
    Search holes = kind == 1 ? octants : octants.perHole(1 + random.nextInt(5));
    return random.nextInt(3) == 0 ? holes.countingAsGslib() : holes;
  }

  /** Simple kriging, since ordinary kriging hides a wrong choice among samples that agree. */
  private static void check(Scene scene, Targets targets) {
    scene.type = KrigingType.SIMPLE;
    scene.models = List.of(Scene.nested(0).plus(longRange()));
    Backend backend = scene.random.nextBoolean() ? Backend.SCALAR : Backend.VECTOR;
    Probabilities result = BackendsUnderTest.estimate(scene.builder(), backend, targets);
    BruteForce.check(scene, targets, result, 1 + result.size() / 120, 1e-10);
    long unestimated =
        IntStream.range(0, result.size()).filter(t -> !result.isEstimated(t)).count();
    assertThat(result.report().unestimated(Report.Cause.TOO_FEW_SAMPLES)).isEqualTo(unestimated);
    assertThat(result.report().unestimated(Report.Cause.FAILED_SOLVE)).isZero();
  }

  private static Structure longRange() {
    return Structure.exponential(0.3, Ellipsoid.sphere(9000));
  }
}
