package org.ikrige.cli;

import java.io.IOException;
import java.io.PrintStream;
import org.ikrige.job.plan.JobLog;

/**
 * Where the user is told things.
 *
 * @param terminal whether {@code err} is a terminal, on which progress is shown
 */
record Console(PrintStream out, PrintStream err, boolean terminal) {
  /** Work that reports to a log. */
  interface Work<T> {
    T run(JobLog log) throws IOException;
  }

  /**
   * Does some work with a progress bar, and prints its warnings. Those are printed after a failure
   * too, since one often explains it.
   */
  <T> T runWithLog(boolean quiet, Work<T> work) throws IOException {
    try (ProgressBar bar = new ProgressBar(err, terminal && !quiet, System::nanoTime)) {
      JobLog log = new JobLog(bar);
      try {
        return work.run(log);
      } finally {
        log.showWarnings();
      }
    }
  }
}
