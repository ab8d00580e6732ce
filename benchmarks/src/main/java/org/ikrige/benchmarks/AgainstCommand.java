package org.ikrige.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ikrige.benchmarks.peers.Processes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Times whole processes of this checkout and of another commit, alternating, so that both meet the
 * same noise.
 */
@Command(
    name = "against",
    mixinStandardHelpOptions = true,
    description = "Time jobs and parameter files against another commit.")
final class AgainstCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "COMMIT",
      description = "A commit, or the folder of another checkout.")
  private String commit = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Jobs, or parameter files of ik3d, or of sisim if that is in their name. Each runs in a copy of its folder.")
  private List<Path> files = List.of();

  @Option(names = "--runs", description = "Runs of each to take the median of; default: 3.")
  private int runs = 3;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (runs < 1) {
      throw new IllegalArgumentException("--runs must be at least 1");
    }
    Path scratch = Files.createTempDirectory("ikrige-against");
    try {
      List<String> launchers =
          List.of(otherCheckout(scratch).resolve("ikrige").toString(), Processes.launcher());
      for (String launcher : launchers) {
        // The first start may build the jars.
        Processes.time(scratch, scratch, launcher, "--version");
      }
      System.out.print(
          Tables.row(List.of("Workload", commit + ", s", "This checkout, s", "Times faster"))
              + Tables.row(Collections.nCopies(4, "---")));
      for (Path file : files) {
        printRow(file.toAbsolutePath(), launchers, scratch);
      }
    } finally {
      delete(scratch);
    }
    return 0;
  }

  /**
   * A commit is unpacked under {@code benchmarks/target}, where its build is kept for the next
   * time.
   */
  private Path otherCheckout(Path scratch) throws IOException, InterruptedException {
    if (Files.isRegularFile(Path.of(commit, "ikrige"))) {
      return Path.of(commit).toAbsolutePath();
    }
    Path root = Path.of(System.getProperty("ikrige.root"));
    String hash =
        Processes.output(scratch, root, "git", "rev-parse", "--verify", commit + "^{commit}")
            .strip();
    Path checkout = root.resolve("benchmarks/target/against/" + hash);
    if (!Files.isRegularFile(checkout.resolve("ikrige"))) {
      String archive = scratch.resolve("commit.tar").toString();
      Processes.time(scratch, root, "git", "archive", "--output", archive, hash);
      Processes.time(scratch, Files.createDirectories(checkout), "tar", "-xf", archive);
    }
    return checkout;
  }

  private void printRow(Path file, List<String> launchers, Path scratch)
      throws IOException, InterruptedException {
    String name = String.valueOf(file.getFileName());
    String command = name.endsWith(".toml") ? "run" : name.contains("sisim") ? "sisim" : "ik3d";
    double[][] seconds = new double[2][runs];
    for (int turn = 0; turn < 2 * runs; turn++) {
      // The order is AB, BA, AB, so that neither always comes first.
      int which = (turn + turn / 2) % 2;
      Path folder = copyOfFolder(file, scratch.resolve("work"));
      seconds[which][turn / 2] =
          Processes.time(scratch, folder, launchers.get(which), command, name);
      delete(folder);
    }
    double before = Processes.median(seconds[0]);
    double now = Processes.median(seconds[1]);
    System.out.print(
        Tables.row(
            List.of(
                name, Tables.rounded(before), Tables.rounded(now), Tables.rounded(before / now))));
  }

  private static Path copyOfFolder(Path file, Path copy) throws IOException {
    Files.createDirectory(copy);
    try (Stream<Path> others = Files.list(Objects.requireNonNull(file.getParent()))) {
      for (Path other : others.filter(Files::isRegularFile).toList()) {
        // A copy that keeps no permissions, since a result may have to replace it.
        try (InputStream bytes = Files.newInputStream(other)) {
          Files.copy(bytes, copy.resolve(String.valueOf(other.getFileName())));
        }
      }
    }
    return copy;
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
