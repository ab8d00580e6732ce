package org.ikrige.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import org.ikrige.Backend;
import org.ikrige.IndicatorKriging;
import org.ikrige.Probabilities;
import org.ikrige.Targets;

/**
 * The back ends that a suite runs on: the one that the build names, or all but OpenCL, which has a
 * JVM of its own.
 */
public final class BackendsUnderTest {
  private BackendsUnderTest() {}

  public static List<Backend> all() {
    String only = System.getProperty("ikrige.backend");
    return only != null
        ? List.of(Backend.valueOf(only))
        : List.copyOf(EnumSet.complementOf(EnumSet.of(Backend.AUTO, Backend.OPENCL)));
  }

  /** Estimates on a back end, and asserts that it is the one that ran. */
  static Probabilities estimate(
      IndicatorKriging.Builder builder, Backend backend, Targets targets) {
    try (IndicatorKriging kriging = builder.backend(backend).build()) {
      Probabilities result = kriging.estimate(targets);
      assertThat(result.report().backend()).isEqualTo(backend);
      return result;
    }
  }
}
