package org.ikrige.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ikrige.benchmarks.peers.Processes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole {@code ikrige fit} processes on synthetic samples, to show how the time grows. */
@Command(
    name = "fit",
    mixinStandardHelpOptions = true,
    description = "Time ikrige fit on growing synthetic data sets, and print the ratios.")
final class FitCommand implements Callable<Integer> {
  /** What is fitted, with the end of its job. The value continues {@code [samples]}. */
  enum Model {
    THRESHOLDS("value = 'grade'\n"),
    CATEGORIES("value = 'rock'\n"),
    TRANSITIONS("value = 'rock'\n[transitions]\n"),
    COREGIONALIZATION("value = 'grade'\n[kriging]\nmethod = 'cokriging'\n");

    private final String keys;

    Model(String keys) {
      this.keys = keys;
    }
  }

  @Option(names = "--sizes", split = ",", description = "Samples; default: 3000,30000,300000.")
  private List<Integer> sizes = List.of(3_000, 30_000, 300_000);

  @Option(names = "--layouts", split = ",", description = "Some of: ${COMPLETION-CANDIDATES}.")
  private List<SampleLayout> layouts = List.of(SampleLayout.values());

  @Option(names = "--models", split = ",", description = "Some of: ${COMPLETION-CANDIDATES}.")
  private List<Model> models = List.of(Model.values());

  @Option(names = "--runs", description = "Runs to take the median of; default: 1.")
  private int runs = 1;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (runs < 1 || Collections.min(sizes) < 1) {
      throw new IllegalArgumentException("--runs and --sizes must be at least 1");
    }
    Path folder = Files.createTempDirectory("ikrige-fit");
    try {
      // The first start may build the jars.
      Processes.time(folder, folder, Processes.launcher(), "--version");
      printHeading();
      for (SampleLayout layout : layouts) {
        for (int size : sizes) {
          layout.write(folder.resolve(size + ".csv"), size);
        }
        for (Model model : models) {
          printRow(folder, layout, model);
        }
      }
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
    return 0;
  }

  private void printHeading() {
    List<String> cells = new ArrayList<>(List.of("Layout", "Model"));
    sizes.forEach(size -> cells.add(size + ", s"));
    for (int i = 1; i < sizes.size(); i++) {
      cells.add(sizes.get(i) + " / " + sizes.get(i - 1));
    }
    System.out.print(Tables.row(cells) + Tables.row(Collections.nCopies(cells.size(), "---")));
  }

  private void printRow(Path folder, SampleLayout layout, Model model)
      throws IOException, InterruptedException {
    List<String> cells = new ArrayList<>();
    Stream.of(layout, model).forEach(name -> cells.add(name.toString().toLowerCase(Locale.ROOT)));
    double[] seconds = new double[sizes.size()];
    for (int i = 0; i < seconds.length; i++) {
      Files.writeString(
          folder.resolve("job.toml"),
          "[samples]\nfile = '" + sizes.get(i) + ".csv'\n" + layout.keys() + model.keys);
      double[] times = new double[runs];
      for (int run = 0; run < runs; run++) {
        times[run] =
            Processes.time(folder, folder, Processes.launcher(), "fit", "job.toml", "--force");
      }
      seconds[i] = Processes.median(times);
      cells.add(Tables.rounded(seconds[i]));
    }
    for (int i = 1; i < seconds.length; i++) {
      cells.add(Tables.rounded(seconds[i] / seconds[i - 1]));
    }
    System.out.print(Tables.row(cells));
  }
}
