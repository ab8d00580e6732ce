package org.ikrige.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ikrige.Backend;
import org.ikrige.Precision;
import org.ikrige.formats.text.FileNames;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;
import org.ikrige.job.product.EngineOptions;
import org.ikrige.job.setup.Validation;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The grammar of {@code init}, {@code fit} and {@code validate}. */
final class ModellingCommands {
  private static final List<String> COLUMNS = List.of("value", "x", "y", "z", "hole");

  private ModellingCommands() {}

  static void addTo(CommandSpec top) {
    CommandSpec init = Arguments.withHelp("init", "Write a first job for a table of samples.");
    init.addPositional(Arguments.file("DATA", true, "The table."));
    for (String key : COLUMNS) {
      boolean value = key.equals("value");
      init.addOption(
          Arguments.option(
                  value
                      ? "The column to estimate."
                      : "The column of " + key + ", if its name does not tell.",
                  String.class,
                  "--" + key)
              .paramLabel("COLUMN")
              .required(value)
              .build());
    }
    init.addOption(
        Arguments.option(
                "The values are numbers that stand for categories.", boolean.class, "--categories")
            .build());
    init.addOption(
        Arguments.option(
                "The sheet of a workbook, if several have the columns.", String.class, "--sheet")
            .paramLabel("NAME")
            .build());
    top.addSubcommand(init.name(), withOutputOptions(init, "job.toml"));

    CommandSpec fit =
        Arguments.withHelp("fit", "Fit a job's models, and write a whole job to edit.");
    fit.addPositional(Arguments.file("JOB.toml", true, "The job file, which is left as it is."));
    fit.addOption(ReportOption.option());
    top.addSubcommand(
        fit.name(), Arguments.withRunOptions(withOutputOptions(fit, "JOB.fitted.toml")));

    CommandSpec validate =
        Arguments.withHelp("validate", "Score a job against its own samples, or others.");
    validate.addPositional(Arguments.file("JOB.toml", true, "The job file."));
    validate.addOption(
        Arguments.option(
                "sample or hole; hole by default if the job has holes.",
                String.class,
                "--leave-out")
            .paramLabel("WHAT")
            .build());
    validate.addOption(
        Arguments.option("Leave out each of K random folds.", int.class, "--folds")
            .paramLabel("K")
            .build());
    validate.addOption(
        Arguments.option(
                "Score a held-out table with the samples' columns.", String.class, "--against")
            .paramLabel("FILE")
            .build());
    validate.addOption(
        Arguments.option(
                "Score full kriging beside median kriging or cokriging.",
                boolean.class,
                "--compare")
            .build());
    validate.addOption(Arguments.choices("--backend", "What solves the systems", Backend.values()));
    validate.addOption(ReportOption.option());
    top.addSubcommand(validate.name(), Arguments.withRunOptions(validate));
  }

  private static CommandSpec withOutputOptions(CommandSpec spec, String usual) {
    spec.addOption(
        Arguments.option(
                "The job to write; " + usual + " by default.", String.class, "-o", "--output")
            .paramLabel("FILE")
            .build());
    return spec.addOption(
        Arguments.option("Replace that job if it exists.", boolean.class, "--force").build());
  }

  static Action parse(ParseResult given) {
    Path file =
        Arguments.path(given.commandSpec().commandLine(), given.matchedPositionalValue(0, ""));
    boolean quiet = given.hasMatchedOption("--quiet");
    return switch (given.commandSpec().name()) {
      case "init" -> {
        Map<String, String> named = new HashMap<>();
        COLUMNS.stream()
            .filter(key -> given.hasMatchedOption("--" + key))
            .forEach(key -> named.put(key, given.matchedOptionValue("--" + key, "")));
        yield new InitCommand(
            file,
            given.matchedOptionValue("--sheet", null),
            named,
            given.hasMatchedOption("--categories"),
            output(given, Path.of("job.toml")));
      }
      case "fit" ->
          new FitCommand(
              file,
              output(given, FileNames.sibling(file, ".fitted.toml")),
              ReportOption.file(given),
              Arguments.threads(given),
              quiet);
      default -> validation(given, file, quiet);
    };
  }

  /** A job that exists may hold the user's edits. */
  private static Path output(ParseResult given, Path usual) {
    Path path =
        Arguments.path(
            given.commandSpec().commandLine(),
            given.matchedOptionValue("--output", usual.toString()));
    if (Files.isRegularFile(path) && !given.hasMatchedOption("--force")) {
      throw new InputException(
          path, "exists already; name another job with --output, or replace it with --force");
    }
    return path;
  }

  private static Action validation(ParseResult given, Path file, boolean quiet) {
    var command = given.commandSpec().commandLine();
    if (Stream.of("--leave-out", "--folds", "--against").filter(given::hasMatchedOption).count()
        > 1) {
      throw new ParameterException(command, "give only one of --leave-out, --folds and --against");
    }
    String leaveOut = Words.fold(given.matchedOptionValue("--leave-out", ""));
    if (given.hasMatchedOption("--leave-out") && !List.of("sample", "hole").contains(leaveOut)) {
      throw new ParameterException(
          command, "--leave-out " + Words.quote(leaveOut) + " is neither sample nor hole");
    }
    String against = given.matchedOptionValue("--against", null);
    return new ValidateCommand(
        file,
        new Validation(
            leaveOut,
            given.matchedOptionValue("--folds", null),
            against == null ? null : Arguments.path(command, against),
            given.hasMatchedOption("--compare")),
        ReportOption.file(given),
        EngineOptions.of(
            Arguments.choice(given, "--backend", Backend.values()),
            Precision.DOUBLE,
            Arguments.threads(given)),
        quiet);
  }
}
