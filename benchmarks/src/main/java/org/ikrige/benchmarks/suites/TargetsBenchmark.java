package org.ikrige.benchmarks.suites;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Full indicator kriging of the deposit, by the number of layers of 6,400 nodes. */
public class TargetsBenchmark extends EstimateSuite {
  @Param({"8", "16", "32"})
  public int layers;

  @Setup
  public void prepare() {
    Workload deposit = Workload.deposit(80, layers);
    use(deposit, deposit.builder("full"));
  }
}
