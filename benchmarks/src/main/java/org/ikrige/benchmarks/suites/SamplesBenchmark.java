package org.ikrige.benchmarks.suites;

import org.ikrige.Targets;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Median kriging of 40,000 nodes spread over all the drillholes, by the number of samples. */
public class SamplesBenchmark extends EstimateSuite {
  @Param({"500000", "5000000"})
  public int samples;

  @Setup
  public void prepare() {
    Workload deposit = Workload.named("deposit");
    double spacing = Synthetic.side(samples) / 100;
    var grid =
        Targets.grid(
            new int[] {100, 100, 4}, new double[] {1, 1, 30}, new double[] {spacing, spacing, 80});
    Workload wide =
        new Workload(Synthetic.drillholes(samples), deposit.search(), deposit.models(), grid);
    use(wide, wide.builder("median"));
  }
}
