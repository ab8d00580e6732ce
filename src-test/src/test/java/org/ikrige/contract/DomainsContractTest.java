package org.ikrige.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Backend;
import org.ikrige.Block;
import org.ikrige.Distribution;
import org.ikrige.Ensemble;
import org.ikrige.Grid;
import org.ikrige.Indicators;
import org.ikrige.LocalDistributions;
import org.ikrige.Points;
import org.ikrige.Precision;
import org.ikrige.Probabilities;
import org.ikrige.Realization;
import org.ikrige.Simulation;
import org.ikrige.Targets;
import org.ikrige.contract.InterleavedDomains.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A worker takes every domain through the same buffers, and none leaves a trace in the next. */
@ParameterizedClass
@MethodSource("org.ikrige.contract.BackendsUnderTest#all")
class DomainsContractTest {
  private static final int DOMAINS = 12;

  @Parameter Backend backend;

  @ParameterizedTest
  @EnumSource
  void eachDomainGetsWhatItGetsAlone(Job job) {
    assumeFalse(job == Job.MARKOV_BAYES && backend == Backend.OPENCL, "it has no Markov-Bayes");
    InterleavedDomains data = new InterleavedDomains(DOMAINS, 600);
    Points targets = data.targets(job, 700);
    Probabilities together =
        BackendsUnderTest.estimate(data.builder(job, any -> true).threads(1), backend, targets);
    assertThat(together.report().estimated()).isEqualTo(targets.size());
    for (int domain = 0; domain < DOMAINS; domain++) {
      int own = domain;
      Probabilities alone =
          BackendsUnderTest.estimate(
              data.builder(job, code -> code == own), Backend.SCALAR, targets);
      for (int target = 0; target < targets.size(); target++) {
        if (targets.domain(target) == own) {
          assertThat(together.distribution(target))
              .as("target %d", target)
              .containsExactly(alone.distribution(target), within(1e-10));
        }
      }
    }
  }

  enum Kind {
    GRID,
    PANELS,
    LEAVE_ONE_OUT,
    LEAVE_HOLE_OUT
  }

  @ParameterizedTest
  @EnumSource
  void aDomainWithItsOwnChoicesGetsWhatAJobWithThoseChoicesGets(Kind kind) {
    compareEstimates(kind, Precision.DOUBLE, 1e-10);
  }

  @Test
  void ownChoicesWorkInSinglePrecision() {
    assumeTrue(
        backend == Backend.VECTOR || backend == Backend.OPENCL, "it has no single precision");
    compareEstimates(Kind.GRID, Precision.SINGLE, 1e-4);
  }

  private void compareEstimates(Kind kind, Precision precision, double tolerance) {
    DifferingDomains data = new DifferingDomains(false, precision);
    Targets targets =
        switch (kind) {
          case GRID -> DifferingDomains.grid();
          case PANELS -> DifferingDomains.grid().asPanels(Block.of(6, 6, 6).discretised(2, 1, 2));
          case LEAVE_ONE_OUT -> Targets.leaveOneOut(data.samples);
          case LEAVE_HOLE_OUT -> Targets.leaveHoleOut(data.samples);
        };
    List<String> all = List.of("0.2", "0.3", "0.4", "0.5", "0.55", "0.6", "0.7", "0.8");
    Probabilities together = BackendsUnderTest.estimate(data.together(), backend, targets);
    long[] inPass = new long[4];
    for (int domain = 0; domain < DifferingDomains.COUNT; domain++) {
      Indicators own = DifferingDomains.thresholds(domain);
      Probabilities alone =
          BackendsUnderTest.estimate(
              data.alone(domain, data.neighbours(domain)).precision(Precision.DOUBLE),
              Backend.SCALAR,
              targets);
      LocalDistributions classes = LocalDistributions.builder(own, data.own(domain)).build();
      for (int target = 0; target < targets.size(); target++) {
        if (targets.domain(target) != domain) {
          continue;
        }
        assertThat(together.pass(target)).isEqualTo(alone.pass(target));
        assertThat(together.neighbours(target)).isEqualTo(alone.neighbours(target));
        inPass[alone.pass(target)]++;
        double[] row = together.distribution(target);
        if (!alone.isEstimated(target)) {
          assertThat(Arrays.stream(row).allMatch(Double::isNaN)).isTrue();
          continue;
        }
        assertThat(row).hasSize(all.size()).isSorted();
        Distribution whole = classes.of(alone.distribution(target));
        for (int column = 0; column < row.length; column++) {
          int k = own.labels().indexOf(all.get(column));
          // A local distribution drops probabilities below 5e-7.
          assertThat(row[column])
              .as("domain %d, target %d, column %d", domain, target, column)
              .isCloseTo(
                  k >= 0
                      ? alone.probability(target, k)
                      : whole.cdf(Double.parseDouble(all.get(column))),
                  within(k >= 0 ? tolerance : tolerance + 1e-6));
        }
      }
    }
    for (int pass = 1; pass <= 3; pass++) {
      assertThat(together.report().estimatedInPass(pass)).isPositive().isEqualTo(inPass[pass]);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDomainWithItsOwnChoicesIsSimulatedAsInAJobWithThoseChoices(boolean moves) {
    DifferingDomains data = new DifferingDomains(true, Precision.DOUBLE);
    Grid grid = DifferingDomains.grid();
    Simulation simulation =
        Simulation.builder(data.together().backend(backend), grid)
            .maxNodes(6)
            .moveSamples(moves)
            .steer(moves)
            .build();
    Ensemble ensemble = simulation.ensemble(2);
    assertThat(ensemble.report().backend()).isEqualTo(backend);
    Realization together = ensemble.realizations().get(1);
    // Copies of the borrowed samples would move to nodes, which borrowed samples do not.
    for (int domain = 0;
        domain < (moves ? DifferingDomains.BORROWER : DifferingDomains.COUNT);
        domain++) {
      boolean borrows = domain == DifferingDomains.BORROWER;
      Simulation same =
          Simulation.builder(
                  data.alone(domain, borrows ? data.withBorrowedCopies() : data.samples)
                      .backend(Backend.SCALAR),
                  grid)
              .maxNodes(6)
              .moveSamples(moves)
              .steer(moves)
              .distributions(
                  LocalDistributions.builder(DifferingDomains.thresholds(domain), data.own(domain))
                      .build())
              .build();
      assertThat(simulation.nodesWithSamples()).isEqualTo(same.nodesWithSamples());
      Realization alone = same.ensemble(2).realizations().get(1);
      for (int node = 0; node < grid.size(); node++) {
        if (grid.domain(node) == domain) {
          assertThat(together.value(node))
              .as("domain %d, node %d", domain, node)
              .isEqualTo(alone.value(node));
        }
      }
    }

    Indicators all = simulation.indicators();
    byte[] classes = new byte[(int) grid.size()];
    for (int node = 0; node < classes.length; node++) {
      double value = together.value(node);
      classes[node] = (byte) together.classAt(node);
      assertThat((long) classes[node])
          .isEqualTo(IntStream.range(0, all.size()).filter(k -> all.value(k) < value).count());
    }
    assertThat(
            simulation.ensemble(List.of(simulation.realization(2, classes)), ensemble.report())
                .values(0, classes.length)[0])
        .isEqualTo(ensemble.values(0, classes.length)[1]);
  }
}
