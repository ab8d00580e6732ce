package org.ikrige.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import org.ikrige.Backend;
import org.ikrige.BackendUnavailableException;
import org.ikrige.Points;
import org.ikrige.Probabilities;
import org.junit.jupiter.api.Test;

/** The build runs this in a JVM of its own, started without the incubator module. */
class WithoutVectorModuleTest {
  @Test
  void autoStillWorksAndSaysWhyItIsSlower() {
    Scene scene = new Scene(1, 3).scatter(200);
    Points points = scene.points(300_000);
    Probabilities result = scene.builder().build().estimate(points);
    BruteForce.check(scene, points, result, 9973, 1e-10);
    assertThat(result.report().backend()).isNotEqualTo(Backend.VECTOR);
    assertThat(result.report().backendReason())
        .contains("slower", "--add-modules jdk.incubator.vector");
  }

  @Test
  void askingForVectorsByNameFails() {
    assertThatExceptionOfType(BackendUnavailableException.class)
        .isThrownBy(() -> new Scene(1, 2).scatter(9).builder().backend(Backend.VECTOR).build())
        .withMessageContaining("--add-modules jdk.incubator.vector");
  }
}
