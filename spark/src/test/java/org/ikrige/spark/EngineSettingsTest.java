package org.ikrige.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Backend;
import org.ikrige.BackendUnavailableException;
import org.ikrige.Device;
import org.ikrige.Precision;
import org.junit.jupiter.api.Test;

class EngineSettingsTest {
  private static final EngineSettings OPENCL = new EngineSettings(Backend.OPENCL, null, null);

  private record ListedDevice(
      int number, Kind kind, String platform, String name, long memoryBytes, int computeUnits)
      implements Device {
    @Override
    public boolean supports(Precision precision) {
      return true;
    }
  }

  /** A CPU comes first, so the GPUs 0 and 1 are the devices 1 and 2. */
  private static List<Device> installed() {
    return IntStream.range(0, 3)
        .<Device>mapToObj(
            i -> new ListedDevice(i, i == 0 ? Device.Kind.CPU : Device.Kind.GPU, "", "", 1, 1))
        .toList();
  }

  private static EngineSettings assigned(EngineSettings settings, String... addresses) {
    return settings.withGpus(List.of(addresses), EngineSettingsTest::installed);
  }

  @Test
  void aTaskUsesTheGpusThatSparkAssigns() {
    assertThat(assigned(OPENCL, "1").options(1).devices()).containsExactly(2);
    assertThat(assigned(OPENCL, "1", "0", "1").options(2).devices()).containsExactly(2, 1);
    assertThat(assigned(OPENCL).options(1).devices()).isEmpty();
  }

  @Test
  void namedDevicesAndOtherBackEndsIgnoreThem() {
    EngineSettings named = new EngineSettings(Backend.OPENCL, null, List.of(0));
    assertThat(assigned(named, "1").options(1).devices()).containsExactly(0);
    assertThat(assigned(new EngineSettings(null, null, null), "1").options(1).devices()).isEmpty();
  }

  @Test
  void anAddressThatOpenClDoesNotListIsRefused() {
    for (String address : List.of("2", "GPU-5fd4")) {
      assertThatThrownBy(() -> assigned(OPENCL, address))
          .isInstanceOf(BackendUnavailableException.class)
          .hasMessageContainingAll(address, "2 GPUs", "spark.ikrige.devices");
    }
  }
}
