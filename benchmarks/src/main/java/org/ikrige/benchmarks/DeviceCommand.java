package org.ikrige.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.LongAdder;
import org.ikrige.Backend;
import org.ikrige.IndicatorKriging;
import org.ikrige.Precision;
import org.ikrige.Report;
import org.ikrige.formats.gslib.Ik3dFile;
import org.ikrige.internal.opencl.DeviceCounters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times the OpenCL back end beside those of the CPU, and counts what each node costs. */
@Command(
    name = "opencl",
    mixinStandardHelpOptions = true,
    description = "Time OpenCL beside the CPU on ik3d parameter files.")
final class DeviceCommand implements Callable<Integer> {
  private static final int WARM_UPS = 2;
  private static final int RUNS = 3;

  @Parameters(paramLabel = "FILE.par", arity = "1..*", description = "The workloads.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--device", split = ",", description = "Numbers from ikrige devices.")
  private int[] devices = new int[0];

  @Override
  public Integer call() {
    System.out.println(
        "| Workload | scalar, s | vector, s | opencl, s | opencl single, s | Host, µs | Sent, bytes | Received, bytes | Operations | Systems in a launch |");
    System.out.println("| --- ".repeat(10) + "|");
    for (Path file : files) {
      Ik3dFile job = Ik3dFile.read(file, new ArrayList<>());
      double scalar = seconds(job, Backend.SCALAR, 0, 1);
      double vector = seconds(job, Backend.VECTOR, WARM_UPS, RUNS);
      job.kriging().devices(devices);
      double wide = seconds(job, Backend.OPENCL, WARM_UPS, RUNS);
      job.kriging().precision(Precision.SINGLE);
      double narrow = seconds(job, Backend.OPENCL, 1, RUNS);
      job.kriging().precision(Precision.DOUBLE);
      String costs = costs(job);
      String name = String.valueOf(file.getFileName()).replace(".par", "");
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f | %.2f | %.2f | %.2f | %s |%n",
          name,
          scalar,
          vector,
          wide,
          narrow,
          costs);
    }
    return 0;
  }

  private static double seconds(Ik3dFile job, Backend backend, int warmUps, int runs) {
    try (IndicatorKriging kriging = job.kriging().backend(backend).build()) {
      double[] times = new double[warmUps + runs];
      Arrays.setAll(
          times,
          run -> (double) kriging.estimate(job.targets(), chunk -> {}).elapsed().toNanos() / 1e9);
      Arrays.sort(times, warmUps, times.length);
      return times[warmUps + runs / 2];
    }
  }

  /**
   * With all the host's work on this thread, its processor time leaves out the driver's threads.
   */
  private static String costs(Ik3dFile job) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    List<LongAdder> counters =
        List.of(
            DeviceCounters.BYTES_SENT,
            DeviceCounters.BYTES_RECEIVED,
            DeviceCounters.OPERATIONS,
            DeviceCounters.LAUNCHES);

    try (IndicatorKriging kriging = job.kriging().executor(Runnable::run).build()) {
      counters.forEach(LongAdder::reset);
      long start = threads.getCurrentThreadCpuTime();
      Report report = kriging.estimate(job.targets(), chunk -> {});
      double nodes = (double) report.targets();
      return String.format(
          Locale.ROOT,
          "%.2f | %.0f | %.0f | %.0f | %d",
          (double) (threads.getCurrentThreadCpuTime() - start) / 1e3 / nodes,
          DeviceCounters.BYTES_SENT.doubleValue() / nodes,
          DeviceCounters.BYTES_RECEIVED.doubleValue() / nodes,
          DeviceCounters.OPERATIONS.doubleValue() / nodes,
          report.systemsSolved() / Math.max(1, DeviceCounters.LAUNCHES.sum()));
    }
  }
}
