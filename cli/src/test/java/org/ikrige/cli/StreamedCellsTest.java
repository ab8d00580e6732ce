package org.ikrige.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file of cells that the heap cannot hold gives the result of one that it can. */
@Timeout(120)
class StreamedCellsTest {
  private static final String JOB =
      """
      samples = { file = 's.csv', x = 'x', y = 'y', value = 'v', domain = 'zone' }
      indicators = { thresholds = [2, 5] }
      search = { radii = [900], max = 3 }
      model = [{ nugget = 0.2, structures = [{ shape = 'exponential', sill = 0.8, ranges = [600] }] }]
      distribution = { integration = 'monte-carlo', count = 2 }
      support = { method = 'affine', ratio = 0.5 }
      tonnage = { file = 't.csv', cutoffs = [3] }
      localisation = { file = 'b.npy', blocks_per_panel = [1, 1] }
      output = { file = 'r.npy', statistics = ['mean'] }
      [targets]
      grid = { count = [1000, 1000], first = [0, 0], spacing = [1, 1] }
      file = 'cells.csv'
      density = 'sg'
      """;
  private static final List<String> OUTPUTS = List.of("r.npy", "t.csv", "b.npy");

  @TempDir Path folder;

  /** In 64 MB a window holds about 400,000 cells. */
  private String runInASmallHeap(Path job) throws Exception {
    Process run =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                job.toString(),
                "--backend",
                "scalar",
                "--threads",
                "2")
            .redirectErrorStream(true)
            .start();
    String said = new String(run.getInputStream().readAllBytes(), UTF_8);
    assertThat(run.waitFor()).as(said).isZero();
    return said;
  }

  @Test
  void aWarningAboutTheEndOfAnUnsortedFileIsShownOnce() throws Exception {
    Files.writeString(folder.resolve("s.csv"), "x,y,v\n0,0,1\n300,700,9\n");
    StringBuilder cells = new StringBuilder("cells\n3\nx\ny\non\n");
    IntStream.range(0, 300_000)
        .forEach(i -> cells.append((999 - i % 1000) + " " + i / 1000 + " 0\n"));
    Files.writeString(folder.resolve("cells.dat"), cells.append("5 900 1 7\n"));
    String job =
        JOB.replace(", domain = 'zone'", "")
            .replaceAll("(tonnage|localisation) = .*", "")
            .replace("cells.csv", "cells.dat")
            .replace("density = 'sg'", "active = 'on'");

    assertThat(runInASmallHeap(Files.writeString(folder.resolve("job.toml"), job)))
        .containsOnlyOnce("numbers beyond the 3 columns");
  }

  private static String cell(int node) {
    return node % 1000 + "," + node / 1000 + (node % 1000 < 400 ? ",a," : ",b,") + (2 + node % 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"in order", "sorted", "unsorted"})
  void theWindowsChangeNoResult(String order) throws Exception {
    Files.writeString(
        folder.resolve("s.csv"),
        "x,y,v,zone\n0,0,1,a\n300,700,9,a\n130,380,4,a\n700,660,6,b\n900,90,1.5,b\n");
    IntStream nodes =
        switch (order) {
          case "in order" -> IntStream.range(0, 1_000_000);
          case "sorted" -> IntStream.range(0, 900_000).filter(node -> node % 7 == 0);
          default -> IntStream.range(0, 90_000).map(i -> 999_999 - 11 * i);
        };
    Files.write(
        folder.resolve("cells.csv"),
        (Iterable<String>)
            Stream.concat(
                    Stream.of("x,y,zone,sg"),
                    nodes.mapToObj(
                        node ->
                            order.equals("in order") && node % 9 > 0
                                ? cell(node).replaceFirst(",[ab],", ",NA,")
                                : cell(node)))
                ::iterator);
    Path job =
        Files.writeString(
            folder.resolve("job.toml"), JOB + (order.equals("in order") ? "in_order = true" : ""));

    String said = runInASmallHeap(job);
    for (String name : OUTPUTS) {
      Files.move(folder.resolve(name), folder.resolve("streamed-" + name));
    }
    String whole = Outcome.of("run", job.toString(), "--backend", "scalar").done().out();

    assertThat(said)
        .contains(whole.lines().filter(line -> line.matches("(Order|.* inactive).*")).toList());
    for (String name : OUTPUTS) {
      assertThat(Files.mismatch(folder.resolve(name), folder.resolve("streamed-" + name)))
          .as(name)
          .isEqualTo(-1);
    }
  }
}
