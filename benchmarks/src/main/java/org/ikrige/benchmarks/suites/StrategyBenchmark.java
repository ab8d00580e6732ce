package org.ikrige.benchmarks.suites;

import org.ikrige.Form;
import org.ikrige.IndicatorKriging;
import org.ikrige.Precision;
import org.ikrige.Sharing;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The vector back end on two threads, with one choice changed at a time. */
public class StrategyBenchmark extends EstimateSuite {
  @Param({
    "default",
    "primal",
    "dual",
    "no-reuse",
    "no-candidates",
    "no-factors",
    "one-thread",
    "single"
  })
  public String strategy = "default";

  @Param({"walker-median", "deposit-median", "deposit-full"})
  public String workload = "deposit-full";

  @Setup
  public void prepare() {
    Workload chosen = Workload.named(workload);
    IndicatorKriging.Builder builder = chosen.builder(workload).threads(2);
    use(
        chosen,
        switch (strategy) {
          case "default" -> builder;
          case "primal" -> builder.form(Form.PRIMAL);
          case "dual" -> builder.form(Form.DUAL);
          case "no-reuse" -> builder.reuse(false);
          case "no-candidates" -> builder.withoutSharing(Sharing.CANDIDATES);
          case "no-factors" -> builder.withoutSharing(Sharing.FACTORS);
          case "one-thread" -> builder.threads(1);
          case "single" -> builder.precision(Precision.SINGLE);
          default -> throw new IllegalArgumentException("no strategy is named " + strategy);
        });
  }
}
