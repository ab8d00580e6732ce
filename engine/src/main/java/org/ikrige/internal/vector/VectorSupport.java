package org.ikrige.internal.vector;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Tells whether the Vector API is present and would be compiled to real SIMD. */
final class VectorSupport {
  private VectorSupport() {}

  static Optional<String> checkJvm() {
    Optional<Module> module = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (module.isEmpty()) {
      return Optional.of("the JVM was started without --add-modules jdk.incubator.vector");
    }
    VectorSupport.class.getModule().addReads(module.get());
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("interpreted") || mode.contains("emulated-client")) {
      return Optional.of("the JVM runs without its optimizing compiler");
    }
    return Optional.empty();
  }

  /** Loads the Vector API, which takes tens of milliseconds, so small jobs never ask. */
  static Optional<String> checkHardware() {
    if (DoubleLanes.BITS < 128) {
      return Optional.of("this processor has no vectors of 128 bits or more");
    }
    return hasFusedMultiplyAdd()
        ? Optional.empty()
        : Optional.of("this processor has no fused multiply-add");
  }

  /**
   * Emulated multiply-adds are thousands of times slower. Processors with 256-bit integer vectors
   * all have the instruction, which spares most runs the cost of asking the JVM.
   */
  private static boolean hasFusedMultiplyAdd() {
    if (DoubleLanes.integerBits() >= 256) {
      return true;
    }
    try {
      var options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return options != null && Boolean.parseBoolean(options.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException noSuchOption) {
      return false;
    }
  }
}
