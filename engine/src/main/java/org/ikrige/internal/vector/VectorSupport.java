package org.ikrige.internal.vector;

import java.util.Optional;

/** Tells whether the Vector API is present and would be compiled to real SIMD. */
final class VectorSupport {
  private VectorSupport() {}

  /** Looks for a class, since the command line adds the module outside the boot layer. */
  static Optional<String> checkModule() {
    try {
      Class<?> marker =
          Class.forName(
              "jdk.incubator.vector.VectorSpecies", false, ClassLoader.getPlatformClassLoader());
      VectorSupport.class.getModule().addReads(marker.getModule());
      return Optional.empty();
    } catch (ClassNotFoundException absent) {
      return Optional.of("the JVM was started without --add-modules jdk.incubator.vector");
    }
  }

  /** Loads the Vector API, which takes tens of milliseconds, so small jobs never ask. */
  static Optional<String> checkHardware() {
    if (Running.SETTINGS.emulatesFusedMultiplyAdd()) {
      return Optional.of(
          "this processor has no fused multiply-add, or the JVM was told not to use it");
    }
    if (DoubleLanes.BITS < 128) {
      return Optional.of("the JVM has no vectors of 128 bits or more on this processor");
    }
    OperatorLinking.ensure();
    return Optional.empty();
  }

  static Optional<String> checkCompiler() {
    return Running.SETTINGS.compilerShortfall();
  }

  /** Reads the settings once, and only when they are first needed. */
  private static final class Running {
    static final JvmSettings SETTINGS = JvmSettings.read();
  }
}
