package org.ikrige.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ikrige.Backend;
import org.ikrige.Correction;
import org.ikrige.Ellipsoid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.KrigingType;
import org.ikrige.Probabilities;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Structure;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Results of R's gstat, which {@code gstat/make.R} among the resources wrote. */
@ParameterizedClass
@MethodSource("org.ikrige.contract.BackendsUnderTest#all")
class GstatReferenceTest {
  private static final Path ROOT = Path.of(System.getProperty("ikrige.root"));
  private static final Indicators GRADES = Indicators.thresholds(145, 425, 690);

  @Parameter Backend backend;

  @Test
  void fullOrdinaryKrigingWithNestedAnisotropy() throws IOException {
    check(
        "walker-ordinary.csv",
        walker().full(nested(0), nested(1), nested(2)).search(sphere(25, 24).atLeast(4)));
  }

  @Test
  void medianSimpleKriging() throws IOException {
    check(
        "walker-simple-median.csv",
        walker()
            .median(nested(1))
            .type(KrigingType.SIMPLE)
            .global(0.39, 0.75, 0.93)
            .search(sphere(70, 13)));
  }

  @Test
  void powerModelWithNugget() throws IOException {
    Variogram model = Variogram.nugget(0.1).plus(Structure.power(0.02, 1.3, Ellipsoid.sphere(1)));
    check("walker-power.csv", walker().median(model).search(sphere(70, 20)));
  }

  @Test
  void allSamplesWithGaussianModel() throws IOException {
    Table meuse = Table.read("datasets/meuse/meuse.csv");
    Samples samples = Samples.of(meuse.numbers("x"), meuse.numbers("y"), meuse.numbers("zinc"));
    Structure structure = Structure.gaussian(0.8, Ellipsoid.of(900, 450).azimuth(40));
    check(
        "meuse-all-gaussian.csv",
        IndicatorKriging.builder(samples, Indicators.thresholds(200, 500))
            .median(Variogram.nugget(0.2).plus(structure))
            .search(Search.all()));
  }

  @Test
  void namedCategoriesAtHeldOutSites() throws IOException {
    Table jura = Table.read("datasets/jura/jura-prediction.csv");
    Indicators uses = Indicators.categories("Forest", "Pasture", "Meadow", "Tillage");
    Samples samples =
        Samples.of(jura.numbers("Xloc"), jura.numbers("Yloc"), uses.codes(jura.text("Landuse")));
    Variogram[] models = new Variogram[4];
    for (int k = 0; k < 4; k++) {
      Ellipsoid ranges = Ellipsoid.sphere(0.4 + 0.2 * k);
      models[k] = Variogram.nugget(0.2).plus(Structure.spherical(0.8, ranges));
    }
    check(
        "jura-categories.csv",
        IndicatorKriging.builder(samples, uses).full(models).search(sphere(2, 16)));
  }

  @Test
  void dipAndRoll() throws IOException {
    Table table = Table.read("datasets/walker/walker.csv");
    double[] z = Arrays.stream(table.numbers("Id")).map(id -> id * 37 % 101 / 2).toArray();
    Samples samples = Samples.of(table.numbers("X"), table.numbers("Y"), z, table.numbers("V"));
    Ellipsoid ranges = Ellipsoid.of(120, 72, 30).azimuth(57).dip(-12).roll(-25);
    check(
        "walker-folded.csv",
        IndicatorKriging.builder(samples, GRADES)
            .median(Variogram.nugget(0.2).plus(Structure.spherical(0.8, ranges)))
            .search(sphere(200, 32)));
  }

  private static IndicatorKriging.Builder walker() throws IOException {
    Table table = Table.read("datasets/walker/walker.csv");
    Samples samples = Samples.of(table.numbers("X"), table.numbers("Y"), table.numbers("V"));
    return IndicatorKriging.builder(samples, GRADES);
  }

  private static Variogram nested(int k) {
    double near = 30 - 4 * k;
    double far = 110 - 20 * k;
    return Variogram.nugget(0.1 + 0.1 * k)
        .plus(Structure.exponential(0.3, Ellipsoid.of(near, 0.5 * near).azimuth(346)))
        .plus(Structure.spherical(0.6 - 0.1 * k, Ellipsoid.of(far, 0.4 * far).azimuth(20)));
  }

  private static Search sphere(double radius, int max) {
    return Search.within(Ellipsoid.sphere(radius)).atMost(max);
  }

  private void check(String name, IndicatorKriging.Builder builder) throws IOException {
    Table expected = Table.read("src-test/src/test/resources/gstat/" + name);
    Targets targets =
        expected.names().contains("z")
            ? Targets.points(expected.numbers("x"), expected.numbers("y"), expected.numbers("z"))
            : Targets.points(expected.numbers("x"), expected.numbers("y"));
    try (var kriging = builder.backend(backend).correction(Correction.NONE).build()) {
      Probabilities result = kriging.estimate(targets);
      assertThat(result.report().backend()).isEqualTo(backend);
      for (int k = 0; k < kriging.indicators().size(); k++) {
        assertThat(result.column(k))
            .containsExactly(expected.numbers("p" + (k + 1)), within(1e-10));
      }
    }
  }

  private record Table(List<String> names, List<String> rows) {
    static Table read(String file) throws IOException {
      List<String> lines = Files.readAllLines(ROOT.resolve(file));
      return new Table(List.of(lines.get(0).split(",")), lines.subList(1, lines.size()));
    }

    String[] text(String name) {
      return rows.stream().map(r -> r.split(",", -1)[names.indexOf(name)]).toArray(String[]::new);
    }

    double[] numbers(String name) {
      return Arrays.stream(text(name)).mapToDouble(Double::parseDouble).toArray();
    }
  }
}
