package org.ikrige.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What {@code java -jar} starts. A manifest cannot hold JVM options, so this starts a second JVM
 * with the launcher's options, and ends as that one does.
 */
public final class Start {
  /** Gives the second JVM the first one's process id. */
  private static final String PARENT = "ikrige.parent";

  private Start() {}

  /** Runs a command and exits. */
  public static void main(String[] args) throws InterruptedException {
    Long parent = Long.getLong(PARENT);
    if (parent != null) {
      // A kill that the first JVM cannot pass on must still end the run.
      ProcessHandle.of(parent).ifPresent(Start::endWith);
    }
    if (parent != null || VectorModule.isInBootLayer()) {
      Main.main(args);
      return;
    }
    try {
      Process second = second(args).inheritIO().start();
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(second)));
      System.exit(second.waitFor());
    } catch (IOException e) {
      System.exit(Main.report(e, System.err));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Exiting does not return.
  private static void endWith(ProcessHandle first) {
    first.onExit().thenRun(() -> System.exit(1));
  }

  private static void stop(Process second) {
    second.destroy();
    second.onExit().join();
  }

  private static ProcessBuilder second(String[] args) throws IOException {
    Path home = Path.of(System.getProperty("java.home"));
    List<String> given = ManagementFactory.getRuntimeMXBean().getInputArguments();
    List<String> command = new ArrayList<>(List.of(home.resolve("bin").resolve("java").toString()));
    try (InputStream in = Objects.requireNonNull(Start.class.getResourceAsStream("/jvm.options"))) {
      // The JVM refuses two collectors.
      boolean hasCollector = given.stream().anyMatch(Start::isCollector);
      new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith("-") && !(hasCollector && isCollector(line)))
          .forEach(command::add);
    }
    command.addAll(given);
    Collections.addAll(
        command,
        "-D" + PARENT + "=" + ProcessHandle.current().pid(),
        "-cp",
        System.getProperty("java.class.path"),
        Start.class.getName());
    Collections.addAll(command, args);
    ProcessBuilder builder = new ProcessBuilder(command);
    Map<String, String> environment = builder.environment();
    // Their options are among those given.
    environment.keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    environment.putIfAbsent("OPENBLAS_NUM_THREADS", "1");
    Path chain = home.resolve("lib").resolve("libjsig.so");
    if (Arrays.stream(args).anyMatch(arg -> arg.matches("(?i).*opencl|devices"))
        && Files.exists(chain)
        && !chain.toString().matches(".*[\\s:].*")) {
      // As in config/opencl.sh, which gives the reason.
      environment.putIfAbsent("POCL_SIGFPE_HANDLER", "0");
      environment.merge("LD_PRELOAD", chain.toString(), (others, own) -> own + ":" + others);
    }
    return builder;
  }

  private static boolean isCollector(String option) {
    return option.matches("-XX:\\+Use\\w+GC");
  }
}
