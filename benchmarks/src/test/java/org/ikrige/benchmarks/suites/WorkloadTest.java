package org.ikrige.benchmarks.suites;

import static org.assertj.core.api.Assertions.assertThat;

import org.ikrige.Backend;
import org.ikrige.Report;
import org.junit.jupiter.api.Test;

/** A benchmark that skipped its work would look fast, so the work itself is checked. */
class WorkloadTest {
  @Test
  void theDepositSharesFewNeighbourhoodsAndWalkerLakeMany() {
    Report deposit = run(Workload.deposit(24, 2));
    Report walker = run(Workload.walker(260, 100, 0.5));
    assertThat(deposit.systemsReused()).isLessThan(deposit.systemsSolved());
    assertThat(walker.systemsReused()).isGreaterThan(5 * walker.systemsSolved());
  }

  private static Report run(Workload workload) {
    Report report = workload.run(workload.builder("median").build());
    assertThat(report.backend()).isEqualTo(Backend.VECTOR);
    assertThat(report.estimated()).isEqualTo(workload.grid().size());
    assertThat(report.systemsRescued()).isZero();
    return report;
  }

  @Test
  void unfillableHolesGiveFourSamplesFromEachOfFive() {
    HardSearchBenchmark suite = new HardSearchBenchmark();
    suite.job = "holes-unfillable";
    suite.prepare();
    assertThat(suite.search()).isEqualTo(20L * SearchOnly.TARGETS);
  }

  @Test
  void everyPassOfTheResourceSuiteHasTargets() {
    ResourceBenchmark suite = new ResourceBenchmark();
    suite.addition = "passes";
    suite.prepare();
    Report report = suite.estimate();
    suite.sayWhatRan();
    for (int pass = 1; pass <= 3; pass++) {
      assertThat(report.estimatedInPass(pass)).isGreaterThan(report.targets() / 100);
    }
  }
}
