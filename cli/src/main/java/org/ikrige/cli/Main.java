package org.ikrige.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.ikrige.BackendUnavailableException;
import org.ikrige.formats.output.StandardOutput;
import org.ikrige.formats.text.InputException;
import picocli.CommandLine.ParameterException;

/** The {@code ikrige} command. Every failure ends here, as one message and an exit status. */
public final class Main {
  private static final int DONE = 0;
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  /** What a shell reports for a program that SIGPIPE ended. */
  private static final int READER_LEFT = 141;

  private Main() {}

  /** Runs a command and exits. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    // Picocli would otherwise load the date and SQL classes, for converters that no option uses.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("java.util.logging.config.class", NoLogging.class.getName());
    VectorModule.startLoading();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> System.exit(report(failure, System.err)));
    System.exit(run(args, System.out, System.err, ProgressBar.isTerminal()));
  }

  /**
   * Runs a command in this process.
   *
   * @param terminal whether {@code err} is a terminal, on which progress is shown
   * @return the exit status: 0 when done, 2 for wrong input, 141 when a result on standard output
   *     lost its reader, 1 for any other failure
   */
  public static int run(String[] args, PrintStream out, PrintStream err, boolean terminal) {
    try {
      Action action = Arguments.parse(args, out);
      if (action != null) {
        VectorModule.awaitLoading();
        action.execute(new Console(out, err, terminal));
      }
      StandardOutput.check(out);
      return DONE;
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError failure) {
      return report(failure, err);
    }
  }

  static int report(Throwable failure, PrintStream err) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof StandardOutput.ReaderLeftException) {
        return READER_LEFT;
      }
    }
    err.println("ikrige: " + explain(failure));
    return failure instanceof InputException || failure instanceof ParameterException
        ? BAD_INPUT
        : FAILED;
  }

  private static String explain(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return "out of memory with a heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB ("
            + cause.getMessage()
            + "); allow more, as with IKRIGE_JAVA_OPTS=-Xmx8g or java -Xmx8g -jar, or use fewer neighbours or threads";
      }
    }
    if (failure instanceof ParameterException wrong) {
      String command = wrong.getCommandLine().getCommandSpec().qualifiedName();
      return wrong.getMessage() + "; see " + command + " --help";
    }
    if (failure instanceof CancellationException) {
      return "interrupted; no result was written";
    }
    if (failure instanceof InputException
        || failure instanceof IOException
        || failure instanceof BackendUnavailableException) {
      return String.valueOf(failure.getMessage());
    }
    StackTraceElement[] trace = failure.getStackTrace();
    return "internal error, please report it: "
        + failure
        + (trace.length == 0 ? "" : " in " + trace[0]);
  }
}
