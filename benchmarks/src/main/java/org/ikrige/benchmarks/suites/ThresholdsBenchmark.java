package org.ikrige.benchmarks.suites;

import org.ikrige.Backend;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Median against full indicator kriging of the deposit, by the number of thresholds. */
public class ThresholdsBenchmark extends EstimateSuite {
  @Param({"median", "full"})
  public String method = "full";

  @Param({"3", "9", "27"})
  public int thresholds;

  @Setup
  public void prepare() {
    Workload deposit = Workload.named("deposit");
    use(deposit, deposit.builder(thresholds, method.equals("median")).backend(Backend.VECTOR));
  }
}
