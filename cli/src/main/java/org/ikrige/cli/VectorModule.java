package org.ikrige.cli;

/**
 * Adds the Vector API to the running JVM. The flag {@code --add-modules} does the same, but makes
 * the JVM print a warning about incubator modules at every start, and no option turns that off.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";
  private static final Thread LOADER = new Thread(VectorModule::load, "ikrige-vector-module");

  private VectorModule() {}

  /** Whether the JVM was started with the flag. */
  static boolean isInBootLayer() {
    return ModuleLayer.boot().findModule(NAME).isPresent();
  }

  /** Starts to add the module on another thread, while the arguments are parsed. */
  static void startLoading() {
    if (!isInBootLayer()) {
      LOADER.start();
    }
  }

  /** Returns at once if the loading was never started. */
  static void awaitLoading() {
    try {
      LOADER.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Calls the method with which the JDK adds its own modules for agents. It is internal, so {@code
   * config/jvm.options} exports its package.
   */
  private static void load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException unavailable) {
      // The engine finds no vector classes, and its choice of back end names the flag to add.
    }
  }
}
