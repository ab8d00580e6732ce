package org.ikrige.internal.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.ikrige.BackendUnavailableException;
import org.ikrige.Ellipsoid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Precision;
import org.ikrige.Report;
import org.ikrige.Structure;
import org.ikrige.Variogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Memory, launches, and the release of every device object. */
@Timeout(180)
class ResourcesOpenClTest {
  private static void assertAllReleased() {
    Context.releaseIdle();
    assertThat(ClCalls.liveObjects()).isZero();
  }

  @Test
  void aCancelAndAFailingSinkReleaseEverything() {
    try (IndicatorKriging kriging = Jobs.builder(3000, 3, 16).build()) {
      assertThatThrownBy(
              () -> kriging.estimate(Jobs.cube(200), chunk -> Thread.currentThread().interrupt()))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThatThrownBy(
              () ->
                  kriging.estimate(
                      Jobs.cube(200),
                      chunk -> {
                        throw new ArithmeticException();
                      }))
          .isInstanceOf(ArithmeticException.class);
      assertThat(ClCalls.liveObjects()).isPositive();
    }
    assertAllReleased();
  }

  @Test
  void anEstimatorWorksAfterItsContextWasReleasedAndOpenedAgain() {
    for (int i = 0; i < 5; i++) {
      assertThat(Jobs.check(Jobs.builder(300, 3, 16), Jobs.cube(3)).systemsRedone()).isZero();
      assertAllReleased();
    }
  }

  @Test
  void closingDuringARunLetsItEnd() {
    IndicatorKriging kriging = Jobs.builder(300, 3, 16).build();
    assertThat(kriging.estimate(Jobs.cube(30), chunk -> kriging.close()).estimated())
        .isEqualTo(27_000);
    assertAllReleased();
  }

  @Test
  void samplesGoOnceAndProgramsAreBuiltOnce() {
    Jobs.check(Jobs.builder(30, 3, 16), Jobs.cube(2));
    long builds = DeviceCounters.BUILDS.sum();
    try (IndicatorKriging kriging = Jobs.builder(5000, 3, 16).build()) {
      long start = DeviceCounters.BYTES_SENT.sum();
      kriging.estimate(Jobs.cube(1));
      assertThat(DeviceCounters.BYTES_SENT.sum() - start).isGreaterThan(5000 * 6 * 8);
      start = DeviceCounters.BYTES_SENT.sum();
      kriging.estimate(Jobs.cube(1));
      assertThat(DeviceCounters.BYTES_SENT.sum() - start)
          .as("no matrix, no samples")
          .isLessThan(200);
    }
    assertThat(DeviceCounters.BUILDS.sum()).isEqualTo(builds);
  }

  @Test
  void largeAndUnsoundSystemsAreRedoneAndCounted() {
    Report large = Jobs.check(Jobs.builder(600, 3, 257), Jobs.cube(2));
    assertThat(large.systemsRedone()).isEqualTo(8).isEqualTo(large.systemsSolved());
    Variogram weak =
        Variogram.nugget(1e-3)
            .plus(Structure.exponential(0.5, Ellipsoid.sphere(9e4)))
            .plus(Structure.spherical(0.5, Ellipsoid.sphere(9e4)));
    Report narrow =
        Jobs.check(Jobs.builder(600, 3, 16).median(weak).precision(Precision.SINGLE), Jobs.cube(2));
    assertThat(narrow.systemsRedone()).isEqualTo(8);
    assertThat(narrow.systemsRescued()).isZero();
  }

  /** PoCL takes no real memory for a buffer until it is used. */
  @Test
  void launchesShrinkToTheMemoryThatIsLeftAndThenSaySo() {
    NeedsOpenCl.assumePocl();
    long roomy = launches();
    withFreeBytes(200_000, () -> assertThat(launches()).isGreaterThan(2 * roomy));
    withFreeBytes(150_000 - 5000, () -> refuses("is out of memory", "even one system"));
    withFreeBytes(1000, () -> refuses("is out of memory", "the samples, which take 140 kB"));
    assertAllReleased();
  }

  private static long launches() {
    long before = DeviceCounters.LAUNCHES.sum();
    Report report = Jobs.check(Jobs.builder(3000, 3, 16).threads(1), Jobs.cube(16));
    assertThat(report.systemsRedone()).isLessThan(report.systemsSolved() / 2);
    return DeviceCounters.LAUNCHES.sum() - before;
  }

  private static void refuses(String... words) {
    assertThatThrownBy(ResourcesOpenClTest::launches)
        .isInstanceOf(BackendUnavailableException.class)
        .hasMessageContainingAll(words);
  }

  private static void withFreeBytes(long free, Runnable test) {
    Context context = Context.enter(DeviceDiscovery.devices().get(0));
    List<Buffer> taken = new ArrayList<>();
    try {
      for (long left = context.device.memoryBytes() - free;
          left > 0;
          left -= taken.get(taken.size() - 1).capacity()) {
        taken.add(new Buffer(context).reserve(Math.min(left, context.device.largestBuffer())));
      }
      test.run();
    } finally {
      taken.forEach(Buffer::free);
      context.leave();
    }
  }

  @Test
  void aBuildFailureGivesTheDriversLog() {
    Context context = Context.enter(DeviceDiscovery.devices().get(0));
    assertThatThrownBy(() -> context.kernel("__kernel void k() { misspelt; }", "k"))
        .isInstanceOf(BackendUnavailableException.class)
        .hasMessageContainingAll("failed to build the kernels", "misspelt");
    context.leave();
    assertAllReleased();
  }

  @Test
  void aThousandEstimatorsAndTwentyMillionNodesLeakNothing(@TempDir Path folder) throws Exception {
    NeedsOpenCl.assumeInstalled(Files.exists(Path.of("/proc/self/status")), "Linux");
    // These make glibc give freed buffers back, where it would keep a few megabytes at random.
    Map<String, String> steady = Map.of("MALLOC_ARENA_MAX", "1", "MALLOC_MMAP_THRESHOLD_", "32768");
    Child child = Child.run(folder, steady, Endurance.class);
    assertThat(child.status()).as(child.output()).isZero();
    List<String> growths =
        child.output().lines().filter(line -> line.matches("(cycles|run) -?\\d+")).toList();
    System.out.println("Growth in kB: " + growths);
    assertThat(growths)
        .hasSize(2)
        .allSatisfy(line -> assertThat(Long.parseLong(line.split(" ")[1])).isLessThan(2048));
  }
}
