package org.ikrige.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ikrige.cli.report.Page;
import org.ikrige.formats.job.Figures;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The page that {@code --report} asks for, from the check of its name to its text. */
final class Reporting {
  final Destination destination;
  final Figures figures;

  private final Page page;
  private final Console console;
  private final Map<String, Double> timings = new LinkedHashMap<>();
  private long since;

  /** Draws on the samples and the model, once the job has been read and fitted. */
  Reporting(Path file, String command, Figures figures, int threads, Console console) {
    this.figures = figures;
    this.console = console;
    destination = Destination.ofOption("--report", file, figures.inputs());
    since = console.startedAt();
    lap(command.equals("validate") ? "Reading, fitting and scoring" : "Reading and fitting");
    page = new Page(command, figures, threads);
    lap("The report's curves");
  }

  static OptionSpec option() {
    return Arguments.option("Also write a page of figures.", String.class, "--report")
        .paramLabel("FILE.html")
        .build();
  }

  /** Returns the page's file, or null when none is asked for. */
  static @Nullable Path file(ParseResult given) {
    String name = given.matchedOptionValue("--report", null);
    if (name == null) {
      return null;
    }
    Path file = Arguments.path(given.commandSpec().commandLine(), name);
    if (!name.toLowerCase(Locale.ROOT).matches(".+\\.html?") && !Destination.isSystemDevice(file)) {
      throw new ParameterException(
          given.commandSpec().commandLine(),
          "--report " + Words.quote(name) + " must end in .html");
    }
    return file;
  }

  Page page() {
    return page;
  }

  /** Ends a step of the timings. */
  void lap(String step) {
    long now = System.nanoTime();
    timings.put(step, Math.rint((double) (now - since) / 1e7) / 100);
    since = now;
  }

  /** Returns the page, given what the command prints. */
  String html(List<String> lines) throws IOException {
    return page.html(lines, console.warned(), timings);
  }
}
