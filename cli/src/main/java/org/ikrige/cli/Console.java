package org.ikrige.cli;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ikrige.formats.job.FitProgress;

/**
 * Where the user is told things.
 *
 * @param terminal whether {@code err} is a terminal, on which progress is shown
 * @param startedAt when the command began, by {@link System#nanoTime}
 * @param warned every warning so far
 */
record Console(
    PrintStream out, PrintStream err, boolean terminal, long startedAt, List<String> warned) {
  Console(PrintStream out, PrintStream err, boolean terminal) {
    this(out, err, terminal, System.nanoTime(), new ArrayList<>());
  }

  ProgressBar progress(boolean quiet) {
    return new ProgressBar(err, terminal && !quiet, System::nanoTime);
  }

  /** Does work that may fit a model, with a progress bar, and then prints its warnings. */
  <T> T fitting(boolean quiet, BiFunction<FitProgress, List<String>, T> work) {
    return warning(
        warnings -> {
          try (ProgressBar bar = progress(quiet)) {
            return work.apply(bar, warnings);
          }
        });
  }

  void warn(List<String> warnings) {
    warned.addAll(warnings);
    for (String warning : warnings) {
      err.println("warning: " + warning);
    }
  }

  /**
   * Does some work and prints its warnings, also when it fails: one often explains the refusal that
   * follows it.
   */
  <T> T warning(Function<List<String>, T> work) {
    List<String> warnings = new ArrayList<>();
    try {
      return work.apply(warnings);
    } finally {
      warn(warnings);
    }
  }
}
