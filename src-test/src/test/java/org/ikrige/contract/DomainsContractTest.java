package org.ikrige.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import org.ikrige.Backend;
import org.ikrige.Points;
import org.ikrige.Probabilities;
import org.ikrige.contract.InterleavedDomains.Job;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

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
}
