package org.ikrige.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ikrige.Backend;
import org.ikrige.Form;
import org.ikrige.Precision;
import org.ikrige.Sharing;
import org.ikrige.formats.text.Words;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.product.EngineOptions;
import org.ikrige.job.run.CheckpointOptions;
import org.ikrige.job.run.JobFiles;
import org.ikrige.job.run.JobSource;
import org.ikrige.job.setup.GslibSetup;
import org.ikrige.job.setup.JobSetup;
import org.ikrige.job.spec.JobSpec;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The command line's grammar. It is built by calls, since reading annotations slows the start. */
final class Arguments {
  private static final int MOST_THREADS = 4096;
  private static final double CHECKPOINT_SECONDS = 10;

  private Arguments() {}

  /**
   * What to run, or null when only help or the version was asked for, and has been printed.
   *
   * @throws ParameterException if the arguments are wrong
   */
  static @Nullable Action parse(String[] args, PrintStream out) throws IOException {
    CommandLine line = new CommandLine(grammar()).setExpandAtFiles(false);
    ParseResult top = line.setOverwrittenOptionsAllowed(true).parseArgs(args);
    ParseResult given = top.hasSubcommand() ? top.subcommand() : top;
    CommandLine command = given.commandSpec().commandLine();
    if (top.isUsageHelpRequested() || given.isUsageHelpRequested()) {
      command.usage(out, Ansi.OFF);
      return null;
    }
    if (top.isVersionHelpRequested() || given.isVersionHelpRequested()) {
      out.println("ikrige " + version());
      return null;
    }
    if (!top.hasSubcommand()) {
      throw new ParameterException(line, "name a command, as in ikrige run JOB.toml");
    }
    return switch (command.getCommandName()) {
      case "devices" -> new DeviceList(devices(given), given.hasMatchedOption("--check"));
      case "completion" -> console -> console.out().print(completion(line));
      case "postik" -> postik(given);
      case "init", "fit", "validate" -> ModellingCommands.parse(given);
      default -> job(given);
    };
  }

  /** Where it has no words to offer, the shell offers files. */
  private static String completion(CommandLine line) {
    return AutoComplete.bash("ikrige", line).replace("compopt +o default", "compopt -o default");
  }

  private static DeviceChoice devices(ParseResult given) {
    String text = given.matchedOptionValue("--device", null);
    DeviceChoice choice = text == null ? DeviceChoice.NONE : DeviceChoice.parse(text);
    if (choice == null) {
      throw new ParameterException(
          given.commandSpec().commandLine(),
          "--device "
              + Words.quote(String.valueOf(text))
              + " is neither all nor distinct numbers from ikrige devices, such as 0,1");
    }
    return choice;
  }

  private static Action postik(ParseResult given) {
    Path file =
        path(given.commandSpec().commandLine(), given.matchedPositionalValue(0, "postik.par"));
    EngineOptions engine = EngineOptions.of(Backend.AUTO, Precision.DOUBLE, threads(given));
    return new JobCommand(
        log -> GslibSetup.postik(file, log),
        () -> engine,
        null,
        false,
        given.hasMatchedOption("--quiet"));
  }

  private static Action job(ParseResult given) {
    CommandLine command = given.commandSpec().commandLine();
    Backend backend = choice(given, "--backend", Backend.values());
    if (given.hasMatchedOption("--device") && backend != Backend.OPENCL) {
      throw new ParameterException(command, "--device needs --backend opencl");
    }
    Command chosen = Command.valueOf(command.getCommandName().toUpperCase(Locale.ROOT));
    Path file = path(command, given.matchedPositionalValue(0, chosen.defaultFile));
    Path stored =
        given.hasMatchedOption("--from")
            ? path(command, given.matchedOptionValue("--from", ""))
            : null;
    Path report = ReportOption.file(given);
    DeviceChoice devices = devices(given);
    Precision precision = choice(given, "--precision", Precision.values());
    Form form = choice(given, "--form", Form.values());
    int threads = threads(given);
    Function<JobLog, JobSource> source =
        log ->
            switch (chosen) {
              case IK3D -> GslibSetup.ik3d(file, log);
              case SISIM -> GslibSetup.sisim(file, given.hasMatchedOption("--share-path"), log);
              case RUN -> {
                JobSpec spec = JobSpec.read(file);
                yield JobSetup.source(
                    spec, JobFiles.of(spec, stored, report), stored, threads, log);
              }
            };
    Set<Sharing> unshared = new HashSet<>();
    for (String kind : given.matchedOptionValue("--no-sharing", new String[0])) {
      unshared.add(constant(given, "--no-sharing", kind, Sharing.values()));
    }
    Supplier<EngineOptions> engine =
        () ->
            new EngineOptions(
                backend,
                Arrays.stream(devices.numbers(precision)).boxed().toList(),
                precision,
                form,
                !given.hasMatchedOption("--no-reuse"),
                unshared,
                threads);
    return new JobCommand(
        source,
        engine,
        checkpoints(given),
        !given.hasMatchedOption("--ignore-space"),
        given.hasMatchedOption("--quiet"));
  }

  private static CheckpointOptions checkpoints(ParseResult given) {
    double seconds = given.matchedOptionValue("--checkpoint", CHECKPOINT_SECONDS);
    if (!(seconds >= 0)) {
      throw new ParameterException(
          given.commandSpec().commandLine(),
          "--checkpoint must be 0 or more seconds, but is " + seconds);
    }
    String settings =
        word(choice(given, "--precision", Precision.values()))
            + (given.hasMatchedOption("--share-path") ? " shared" : "");
    return new CheckpointOptions(
        given.hasMatchedOption("--resume"), seconds, settings, System.currentTimeMillis());
  }

  static int threads(ParseResult given) {
    int threads = given.matchedOptionValue("--threads", Runtime.getRuntime().availableProcessors());
    if (threads < 1 || threads > MOST_THREADS) {
      throw new ParameterException(
          given.commandSpec().commandLine(),
          "--threads must be from 1 to " + MOST_THREADS + ", but is " + threads);
    }
    return threads;
  }

  private static CommandSpec grammar() {
    CommandSpec top =
        withHelp("ikrige", "Indicator kriging: a probability distribution at every target.");

    for (Command command : Command.values()) {
      CommandSpec spec = withHelp(word(command), command.summary);
      spec.addPositional(file(command.fileLabel, command.defaultFile == null, command.fileSummary));
      if (command == Command.RUN) {
        spec.addOption(ReportOption.option());
        spec.addOption(
            option(
                    "Take the probabilities from an earlier result, and do not krige.",
                    String.class,
                    "--from")
                .paramLabel("RESULT")
                .build());
      }
      if (command == Command.SISIM) {
        spec.addOption(
            option("Solve one path for all realizations.", boolean.class, "--share-path").build());
      }
      spec.addOption(
          option("Go on from the checkpoint of a run that was stopped.", boolean.class, "--resume")
              .build());
      spec.addOption(
          option(
                  "The time between checkpoints: 10 by default, or 0 for none.",
                  double.class,
                  "--checkpoint")
              .paramLabel("SECONDS")
              .build());
      spec.addOption(
          option(
                  "Start even if the outputs seem too large for the disk.",
                  boolean.class,
                  "--ignore-space")
              .build());
      spec.addOption(choices("--backend", "What solves the systems", Backend.values()));
      spec.addOption(deviceOption("The devices for opencl; the best GPU by default"));
      spec.addOption(choices("--precision", "The width of the numbers", Precision.values()));
      spec.addOption(choices("--form", "What systems are solved for", Form.values()));
      spec.addOption(
          option("Solve a system for every target, to compare.", boolean.class, "--no-reuse")
              .build());
      spec.addOption(
          option("Do not share candidates or factors, to compare.", String[].class, "--no-sharing")
              .paramLabel("KIND")
              .splitRegex(",")
              .build());
      top.addSubcommand(spec.name(), withRunOptions(spec));
    }
    CommandSpec postik = withHelp("postik", "Take the place of GSLIB's postik.");
    postik.addPositional(
        file("FILE.par", false, "The parameter file; postik.par if none is given."));
    // So that a script can give every command the same options.
    for (String name : List.of("--backend", "--precision")) {
      postik.addOption(
          option("Has no effect: nothing is solved.", String.class, name)
              .paramLabel("NAME")
              .build());
    }
    top.addSubcommand(postik.name(), withRunOptions(postik));
    ModellingCommands.addTo(top);
    CommandSpec devices = withHelp("devices", "List the OpenCL devices.");
    devices.addOption(
        option("Also check and time each against the CPU.", boolean.class, "--check").build());
    devices.addOption(deviceOption("Only these devices"));
    top.addSubcommand(devices.name(), devices);
    return top.addSubcommand(
        "completion",
        withHelp("completion", "Print a script that completes commands in bash and zsh."));
  }

  static PositionalParamSpec file(String label, boolean required, String summary) {
    return PositionalParamSpec.builder()
        .index("0")
        .arity(required ? "1" : "0..1")
        .required(required)
        .paramLabel(label)
        .type(String.class)
        .description(summary)
        .build();
  }

  static CommandSpec withRunOptions(CommandSpec spec) {
    spec.addOption(
        option("The most workers; one for each processor by default.", int.class, "--threads")
            .paramLabel("N")
            .build());
    return spec.addOption(
        option("Print only warnings and errors.", boolean.class, "-q", "--quiet").build());
  }

  private static OptionSpec deviceOption(String summary) {
    return option(summary + ": numbers such as 0,1, or all.", String.class, "--device")
        .paramLabel("N")
        .build();
  }

  static CommandSpec withHelp(String name, String summary) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().description(summary).sortOptions(false).footer(Examples.of(name));
    spec.addOption(
        option("Show this help.", boolean.class, "-h", "--help").usageHelp(true).build());
    spec.addOption(
        option("Show the version.", boolean.class, "-V", "--version").versionHelp(true).build());
    return spec;
  }

  static OptionSpec.Builder option(String summary, Class<?> type, String... names) {
    return OptionSpec.builder(names).type(type).description(summary);
  }

  static Path path(CommandLine command, @Nullable String name) {
    if (name == null || name.isEmpty()) {
      throw new ParameterException(command, "the file's name is empty");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new ParameterException(
          command, Words.quote(name) + " cannot name a file here: " + e.getReason(), e);
    }
  }

  /** An option whose default is the first of its constants. */
  static OptionSpec choices(String name, String summary, Enum<?>[] constants) {
    String listed = String.join(", ", words(constants)).replaceFirst(",", " (the default),");
    return option(summary + ": " + listed + ".", String.class, name)
        .paramLabel(name.substring(2).toUpperCase(Locale.ROOT))
        .completionCandidates(words(constants))
        .build();
  }

  static <E extends Enum<E>> E choice(ParseResult given, String option, E[] constants) {
    return constant(given, option, given.matchedOptionValue(option, word(constants[0])), constants);
  }

  private static <E extends Enum<E>> E constant(
      ParseResult given, String option, String name, E[] constants) {
    int index = words(constants).indexOf(Words.fold(name));
    if (index < 0) {
      throw new ParameterException(
          given.commandSpec().commandLine(),
          option + " " + Words.quote(name) + " is not one of " + Words.list(words(constants)));
    }
    return constants[index];
  }

  private static List<String> words(Enum<?>[] constants) {
    List<String> words = new ArrayList<>();
    for (Enum<?> constant : constants) {
      words.add(word(constant));
    }
    return words;
  }

  /** A constant as the user types it. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String version() throws IOException {
    try (InputStream in = Arguments.class.getResourceAsStream("version.txt")) {
      return new String(Objects.requireNonNull(in, "version.txt").readAllBytes(), UTF_8).strip();
    }
  }
}
