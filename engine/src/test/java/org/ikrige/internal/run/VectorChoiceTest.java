package org.ikrige.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ikrige.Backend;
import org.ikrige.BackendUnavailableException;
import org.ikrige.BatchSolver;
import org.ikrige.internal.backend.Strategy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code auto} and {@code vector} do in JVMs that were started with other flags. */
class VectorChoiceTest {
  /** Prints the choice for a large job, and then solves a system on the named back end. */
  public static void main(String[] args) {
    Backends.Pick pick = Backends.automatic(16, 1e12, 1e12, Strategy.DEFAULT);
    System.out.println(pick.provider().backend() + ": " + pick.reason());
    double[] solution = new double[2];
    try {
      var outcome =
          BatchSolver.on(Backend.VECTOR)
              .solve(2, new double[] {4, 2, 2, 5}, new double[] {8, 12}, solution);
      System.out.println(
          String.format(
              Locale.ROOT, "%s gives %.12f %.12f", outcome.backend(), solution[0], solution[1]));
    } catch (BackendUnavailableException e) {
      System.out.println(e.getMessage());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-Xmixed, VECTOR, fastest, true",
    "-XX:-TieredCompilation, VECTOR, fastest, true",
    "-Xint, SCALAR, without its optimizing compiler, true",
    "-XX:TieredStopAtLevel=1, SCALAR, without its optimizing compiler, true",
    "-XX:TieredStopAtLevel=3, SCALAR, without its optimizing compiler, true",
    "-XX:CompilationMode=quick-only, SCALAR, without its optimizing compiler, true",
    "-XX:+UnlockExperimentalVMOptions -XX:-EnableVectorSupport, SCALAR, EnableVectorSupport, true",
    "-XX:-UseFMA, SCALAR, fused multiply-add, false"
  })
  void autoSaysWhyAndANamedBackEndRunsUnlessItWouldHang(
      String flags, Backend chosen, String reason, boolean runsByName) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags.split(" ")));
    command.add("--add-modules=jdk.incubator.vector");
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), getClass().getName()));
    Process process = new ProcessBuilder(command).start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
    String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(errors).isZero();
    assertThat(lines.get(0)).startsWith(chosen + ": ").contains(reason);
    assertThat(lines.get(1))
        .contains(runsByName ? "VECTOR gives 1.000000000000 2.000000000000" : reason);
  }
}
