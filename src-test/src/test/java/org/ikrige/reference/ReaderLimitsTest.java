package org.ikrige.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ikrige.cli.Main;
import org.ikrige.formats.output.EpsgCodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A job is told before its run of what GDAL would misplace, or NumPy would refuse. */
class ReaderLimitsTest {
  private static final String PYTHON = System.getProperty("ikrige.python", "/usr/bin/python3");
  private static final String JOB =
      """
      samples = { file = 's.csv', x = 'x', y = 'y', value = 'v' }
      indicators = { thresholds = [2] }
      targets = { grid = { count = [2, 2], first = [0, 0], spacing = [2, 3] } }
      search = { radii = [9] }
      model = [{ nugget = 0.1, structures = [{ shape = 'spherical', sill = 0.9, ranges = [12] }] }]
      """;

  @TempDir Path folder;

  /** Returns what the run printed on standard error. */
  private String run(String outputs, int status) throws IOException {
    Files.writeString(folder.resolve("s.csv"), "x,y,v\n1,1,1\n3,2,3\n0,4,5\n");
    Path job = Files.writeString(folder.resolve("job.toml"), JOB + outputs);
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] args = {"run", job.toString(), "-q"};
    assertThat(Main.run(args, System.out, new PrintStream(err, true, UTF_8), false))
        .as(err::toString)
        .isEqualTo(status);
    return err.toString(UTF_8);
  }

  private List<String> python(String script) throws IOException, InterruptedException {
    boolean found =
        Files.isExecutable(Path.of(PYTHON))
            && new ProcessBuilder(PYTHON, "-c", "import numpy, osgeo").start().waitFor() == 0;
    assumeTrue(found || Boolean.getBoolean("ikrige.requireNative"), "Python lacks NumPy or GDAL");
    Process process =
        new ProcessBuilder(PYTHON, "-c", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(text).isZero();
    return text.lines().toList();
  }

  @ParameterizedTest
  @CsvSource({
    "4171, geographic",
    "4326, geographic",
    "4979, geographic",
    "6318, geographic",
    "9518, geographic",
    "4978, geocentric",
    "5703, vertical",
    "70000, from 1024 to 32766"
  })
  void aSystemThatIsNotProjectedIsRefusedAtItsKey(int code, String kind) throws IOException {
    assertThat(run("output = { file = 'r.tif', epsg = " + code + " }", 2))
        .contains("job.toml, line 6", "epsg", kind);
    assertThat(folder.resolve("r.tif")).doesNotExist();
  }

  /** 4087 and 4647 lie among geographic codes, and 7405 is a projection with heights. */
  @ParameterizedTest
  @CsvSource({"2154", "4087", "4647", "7405", "32633"})
  void aProjectedSystemIsAccepted(int code) throws IOException {
    assertThat(run("output = { file = 'r.tif', epsg = " + code + " }", 0)).isEmpty();
  }

  @Test
  void everyCodeIsJudgedAsGdalJudgesIt() throws Exception {
    List<String> lines =
        python(
            """
            from osgeo import gdal, osr
            # Otherwise GDAL answers for the successor of a deprecated code.
            gdal.SetConfigOption('OSR_USE_NON_DEPRECATED', 'NO')
            for crs in osr.GetCRSInfoListFromDatabase('EPSG'):
                if int(crs.code) <= 32766 and crs.type != osr.OSR_CRS_TYPE_OTHER:
                    projected = crs.type == osr.OSR_CRS_TYPE_PROJECTED
                    if crs.type == osr.OSR_CRS_TYPE_COMPOUND:
                        system = osr.SpatialReference()
                        system.ImportFromEPSG(int(crs.code))
                        projected = bool(system.IsProjected())
                    print(crs.code, projected)
            """);
    assertThat(lines).hasSizeGreaterThan(6000);
    for (String line : lines) {
      int code = Integer.parseInt(line.split(" ")[0]);
      if (line.endsWith("True")) {
        assertThat(EpsgCodes.projected(code)).isEqualTo(code);
      } else if (code < 10_500 || code >= 20_000) {
        // New codes are given out between these, and a later GDAL knows more than the list.
        assertThatIllegalArgumentException().as(line).isThrownBy(() -> EpsgCodes.projected(code));
      }
    }
  }

  /**
   * The two lengths of header nearest to NumPy's limit, 9,974 and 10,038 bytes, are among these.
   */
  @Test
  void aJobIsWarnedExactlyWhenAPlainLoadFailsAndTheAdviceWorks() throws Exception {
    StringBuilder script =
        new StringBuilder(
            """
            import numpy
            def opens(name, **options):
                try:
                    return len(numpy.load(name, **options).dtype.names)
                except ValueError:
                    return 0
            """);
    int warned = 0;
    for (int count = 354; count <= 362; count++) {
      String name = count + ".npy";
      String job = "simulation = { realizations = %d }\nsummary = [{ file = '%s', each = true }]";
      Matcher advice =
          Pattern.compile(name + ": .*(max_header_size=\\d+)")
              .matcher(run(job.formatted(count, name), 0));
      if (advice.find()) {
        warned++;
        script.append("assert opens('%s') == 0\n".formatted(name));
        script.append("assert opens('%s', %s) == %d\n".formatted(name, advice.group(1), count + 1));
      } else {
        script.append("assert opens('%s') == %d\n".formatted(name, count + 1));
      }
    }
    assertThat(warned).isBetween(1, 8);
    python(script.toString());
  }

  @Test
  void anEstimateWithManyColumnsIsWarnedToo() throws IOException {
    List<Double> quantiles = IntStream.range(1, 1000).mapToObj(i -> i / 1000.0).toList();
    assertThat(run("output = { file = 'r.npy', quantiles = " + quantiles + " }", 0))
        .contains("warning: ", "r.npy", "1000 columns", "max_header_size=");
  }
}
