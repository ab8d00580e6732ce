package org.ikrige.internal.vector;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The settings of a JVM that decide whether vector code is compiled to SIMD instructions.
 *
 * @param name the property {@code java.vm.name}
 * @param mode the property {@code java.vm.info}
 * @param flags the values of the {@code -XX} flags that this JVM shows; none unless it is HotSpot
 */
record JvmSettings(String name, String mode, Map<String, String> flags) {
  private static final List<String> FLAGS =
      List.of(
          "UseFMA",
          "UseCompiler",
          "UseJVMCICompiler",
          "EnableVectorSupport",
          "MaxVectorSize",
          "TieredCompilation",
          "TieredStopAtLevel",
          "CompilationMode");

  /** The level of tiered compilation at which C2 runs. */
  private static final int OPTIMIZING_LEVEL = 4;

  /** Asks the running JVM, which loads its management classes. */
  static JvmSettings read() {
    Map<String, String> flags = new HashMap<>();
    for (String flag : FLAGS) {
      try {
        var bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        if (bean != null) {
          flags.put(flag, bean.getVMOption(flag).getValue());
        }
      } catch (IllegalArgumentException absent) {
        // This JVM lacks the flag, or is not HotSpot. An experimental flag that nobody has unlocked
        // is also hidden, and then has its default value.
      }
    }
    return new JvmSettings(
        System.getProperty("java.vm.name", "this JVM"),
        System.getProperty("java.vm.info", ""),
        flags);
  }

  /** Whether multiply-adds are emulated with BigDecimal, which is thousands of times slower. */
  boolean emulatesFusedMultiplyAdd() {
    return is("UseFMA", "false");
  }

  /**
   * Returns why vector code would run as plain Java, if it would. Only HotSpot's C2 compiles all of
   * the Vector API: GraalVM's compiler has some operations from version 25, as an experiment.
   */
  Optional<String> compilerShortfall() {
    // MaxVectorSize is a flag of C2, so builds of HotSpot without C2 lack it too.
    if (!flags.containsKey("MaxVectorSize")) {
      return Optional.of(name + " lacks HotSpot's C2 compiler, which the Vector API needs");
    }
    if (is("UseJVMCICompiler", "true")) {
      return Optional.of("the JVM uses the Graal compiler, and the Vector API needs C2");
    }
    if (isOptimizerOff()) {
      return Optional.of("the JVM runs without its optimizing compiler");
    }
    return is("EnableVectorSupport", "false")
        ? Optional.of("the JVM was started with -XX:-EnableVectorSupport")
        : Optional.empty();
  }

  private boolean isOptimizerOff() {
    String level = flags.get("TieredStopAtLevel");
    return mode.contains("interpreted")
        || mode.contains("emulated-client")
        || is("UseCompiler", "false")
        || is("CompilationMode", "quick-only")
        || (is("TieredCompilation", "true")
            && level != null
            && Integer.parseInt(level) < OPTIMIZING_LEVEL);
  }

  private boolean is(String flag, String value) {
    return value.equals(flags.get(flag));
  }
}
