package org.ikrige.internal.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;

/**
 * Prints how many kilobytes the process grows over many estimators, and over one long run, once
 * each is warm.
 */
final class Endurance {
  private Endurance() {}

  public static void main(String[] arguments) {
    var builder = Jobs.builder(60, 3, 8).threads(2);
    cycle(builder, 2000);
    long before = residentKilobytes();
    long objects = ClCalls.liveObjects();
    cycle(builder, 1000);
    assertThat(ClCalls.liveObjects()).isEqualTo(objects);
    System.out.println("cycles " + (residentKilobytes() - before));

    Grid grid = Jobs.cube(272);
    try (IndicatorKriging kriging = builder.build()) {
      kriging.estimate(grid, chunk -> {});
      before = residentKilobytes();
      assertThat(kriging.estimate(grid, chunk -> {}).estimated()).isGreaterThan(20_000_000);
      System.out.println("run " + (residentKilobytes() - before));
    }
  }

  private static void cycle(IndicatorKriging.Builder builder, int times) {
    for (int i = 0; i < times; i++) {
      try (IndicatorKriging kriging = builder.build()) {
        assertThat(kriging.estimate(Jobs.cube(7)).report().systemsRedone()).isZero();
      }
    }
  }

  private static long residentKilobytes() {
    try {
      String status = Files.readString(Path.of("/proc/self/status"));
      return Long.parseLong(status.replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
