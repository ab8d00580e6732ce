package org.ikrige.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ikrige.Backend;
import org.ikrige.Correction;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Points;
import org.ikrige.Report;
import org.ikrige.Simulation;
import org.ikrige.Targets;
import org.ikrige.contract.InterleavedDomains.Job;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Memory follows the threads, and not their product with the domains. */
class ManyDomainsTest {
  private static final int DOMAINS = 400;
  private static final int THREADS = 4;

  @ParameterizedTest
  @MethodSource("org.ikrige.contract.BackendsUnderTest#all")
  void hundredsOfInterleavedDomainsFitASmallHeap(Backend backend, @TempDir Path folder)
      throws Exception {
    Path output = folder.resolve("output.txt");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                ManyDomainsTest.class.getName(),
                backend.name())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(child.waitFor(6, TimeUnit.MINUTES)).as("ended").isTrue();
      assertThat(child.exitValue()).as(Files.readString(output)).isZero();
    } finally {
      child.destroyForcibly();
    }
  }

  /** Runs every kind of job on the back end that is named. */
  public static void main(String[] arguments) {
    Backend backend = Backend.valueOf(arguments[0]);
    InterleavedDomains data = new InterleavedDomains(DOMAINS, 8000);
    for (Job job : Job.values()) {
      // Buffers are sized for all targets, so the mask saves time and no memory.
      Points all = data.targets(job, 100_000);
      boolean[] active = new boolean[(int) all.size()];
      for (int i = 0; i < active.length; i += job == Job.CROSS_VALIDATION ? 3 : 31) {
        active[i] = true;
      }
      try (IndicatorKriging kriging = builder(data, job, backend).build()) {
        Report report = kriging.estimate(all.masked(active), chunk -> {});
        assertThat(report.backend()).isEqualTo(backend);
        assertThat(report.threads()).isEqualTo(THREADS);
        assertThat(report.estimated()).isGreaterThan(2500);
      }
    }
    Grid grid =
        Targets.grid(new int[] {12, 12, 12}, new double[3], new double[] {8, 8, 8})
            .inDomains(IntStream.range(0, 12 * 12 * 12).map(node -> node % DOMAINS).toArray());
    for (Job job : new Job[] {Job.FULL, Job.COKRIGING, Job.OWN_CHOICES}) {
      Report report =
          Simulation.builder(
                  builder(data, job, backend).correction(Correction.AVERAGE).threads(2), grid)
              .build()
              .simulate(2, realization -> {});
      assertThat(report.backend()).isEqualTo(backend);
      assertThat(report.estimated()).isEqualTo(2 * grid.size());
    }
  }

  private static IndicatorKriging.Builder builder(
      InterleavedDomains data, Job job, Backend backend) {
    return data.builder(job, any -> true).backend(backend).threads(THREADS);
  }
}
