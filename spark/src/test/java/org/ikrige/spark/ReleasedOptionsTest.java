package org.ikrige.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ikrige.Backend;
import org.ikrige.Precision;
import org.junit.jupiter.api.Test;

/** The main class, options and settings of release 0.1.0, which users have in their scripts. */
class ReleasedOptionsTest {
  @Test
  void theMainClassKeepsItsName() throws ReflectiveOperationException {
    assertThat(Class.forName("org.ikrige.spark.Submit").getMethod("main", String[].class))
        .matches(main -> main.getReturnType() == void.class);
  }

  @Test
  void theOptionsKeepTheirMeaning() {
    SubmitOptions options =
        SubmitOptions.of(
            List.of("job.toml", "--output", "out", "--overwrite", "--partitions", "7"));

    assertThat(options.job()).isEqualTo(Path.of("job.toml"));
    assertThat(options.output()).isEqualTo("out");
    assertThat(options.overwrites()).isTrue();
    assertThat(options.partitions()).isEqualTo(7);
  }

  @Test
  void theSettingsKeepTheirMeaning() {
    Map<String, String> settings =
        Map.of(
            "spark.ikrige.backend", "opencl",
            "spark.ikrige.precision", "single",
            "spark.ikrige.devices", "0,2");
    var read = EngineSettings.of(key -> settings.getOrDefault(key, ""));

    assertThat(read.backend()).isEqualTo(Backend.OPENCL);
    assertThat(read.precision()).isEqualTo(Precision.SINGLE);
    assertThat(read.devices()).containsExactly(0, 2);
  }
}
