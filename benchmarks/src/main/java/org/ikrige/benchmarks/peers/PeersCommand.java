package org.ikrige.benchmarks.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ikrige.benchmarks.Tables;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints how many times faster ikrige is than each peer, once their results agree. */
@Command(
    name = "peers",
    mixinStandardHelpOptions = true,
    description = {
      "Time ikrige beside peers on ik3d parameter files.",
      "Run it in a scratch copy of their folder: their outputs are written and deleted."
    })
public final class PeersCommand implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "FILE.par", description = "The workloads.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--ik3d", paramLabel = "PROGRAM", description = "GSLIB's built ik3d.")
  private @Nullable Path ik3d;

  @Option(names = "--krigekit", paramLabel = "FOLDER", description = "Holds its built package.")
  private @Nullable Path krigekit;

  @Option(names = "--python", paramLabel = "PROGRAM", description = "A Python with NumPy.")
  private String python = "python3";

  @Option(names = "--gstat", paramLabel = "RSCRIPT", description = "An Rscript that has gstat.")
  private @Nullable String rscript;

  @Option(names = "--threads", paramLabel = "N", description = "For ikrige and krigekit.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--chart", paramLabel = "FILE.svg", description = "Also draw the ratios.")
  private @Nullable Path chart;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (ik3d == null && krigekit == null && rscript == null) {
      throw new IOException("name at least one of --ik3d, --krigekit and --gstat");
    }
    List<String> names = List.of("Workload", "Peer", "Peer, s", "ikrige, s", "Ratio", "Agree");
    System.out.print(Tables.row(names) + Tables.row(names.stream().map(name -> "---").toList()));
    List<Comparison> all = new ArrayList<>();
    Path scratch = Files.createTempDirectory("ikrige-peers");
    try {
      for (Path file : files) {
        Trial trial = new Trial(file, threads, scratch);
        if (ik3d != null) {
          all.add(shown(trial.againstIk3d(ik3d)));
        }
        if (krigekit != null) {
          all.add(shown(trial.againstKrigekit(python, krigekit)));
        }
        if (rscript != null) {
          all.add(shown(trial.againstGstat(rscript)));
        }
      }
    } finally {
      try (Stream<Path> paths = Files.walk(scratch)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
    if (chart != null) {
      Files.writeString(chart, Chart.of(all));
    }
    return 0;
  }

  private static Comparison shown(Comparison c) {
    System.out.print(
        Tables.row(
            List.of(
                c.workload(),
                c.peer(),
                Tables.rounded(c.theirs()),
                Tables.rounded(c.ours()),
                Tables.rounded(c.ratio()),
                String.format(Locale.ROOT, "%.2f%%", Math.floor(1e4 * c.agreement()) / 100))));
    return c;
  }
}
