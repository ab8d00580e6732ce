package org.ikrige.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The option {@code --report}. */
final class ReportOption {
  private ReportOption() {}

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
}
