package org.ikrige.internal.vector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The JVMs that a test cannot start. */
class JvmSettingsTest {
  private final Map<String, String> flags =
      new HashMap<>(
          Map.of(
              "UseFMA", "true",
              "MaxVectorSize", "32",
              "TieredCompilation", "true",
              "TieredStopAtLevel", "4"));

  @Test
  void openJ9ShowsNoFlagsAndIsSlowButNotRefused() {
    JvmSettings settings = new JvmSettings("Eclipse OpenJ9 VM", "JRE 17 Linux", Map.of());
    assertThat(settings.compilerShortfall()).get().asString().contains("OpenJ9", "C2");
    assertThat(settings.emulatesFusedMultiplyAdd()).isFalse();
  }

  @Test
  void graalVmIsJudgedByItsCompilerAndNotByItsName() {
    JvmSettings settings = new JvmSettings("OpenJDK 64-Bit Server VM", "mixed mode", flags);
    flags.put("UseJVMCICompiler", "true");
    assertThat(settings.compilerShortfall()).get().asString().contains("Graal");
    flags.put("UseJVMCICompiler", "false");
    assertThat(settings.compilerShortfall()).isEmpty();
  }
}
