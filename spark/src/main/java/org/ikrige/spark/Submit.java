package org.ikrige.spark;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.ikrige.BackendUnavailableException;
import org.ikrige.formats.output.StandardOutput;
import org.ikrige.formats.text.InputException;

/**
 * The main class for {@code spark-submit}, which runs a job file and writes Parquet. The exit
 * status is 0 for a whole result, 2 for wrong input, and 1 for any other failure.
 */
public final class Submit {
  private Submit() {}

  /** Runs a job; {@code --help} lists the options. */
  public static void main(String[] arguments) {
    int status;
    try {
      status = run(List.of(arguments), Submit::session, System.out, System.err);
    } finally {
      if (SparkSession.getDefaultSession().isDefined()) {
        SparkSession.getDefaultSession().get().stop();
      }
    }
    // YARN takes any call of exit for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }

  private static SparkSession session() {
    return SparkSession.builder().getOrCreate();
  }

  /** Asks for the session only when the job has been read and checked. */
  static int run(
      List<String> arguments, Supplier<SparkSession> session, PrintStream out, PrintStream err) {
    try {
      if (arguments.contains("--help") || arguments.contains("-h")) {
        out.print(Options.USAGE);
      } else {
        new JobRun(Options.of(arguments), session, out, err).execute();
      }
      StandardOutput.check(out);
      return 0;
    } catch (InputException | BackendUnavailableException e) {
      err.println("ikrige: " + e.getMessage());
      return 2;
    } catch (IOException e) {
      err.println("ikrige: " + e.getMessage());
      return 1;
    }
  }
}
