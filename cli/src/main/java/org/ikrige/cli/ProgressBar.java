package org.ikrige.cli;

import java.io.Console;
import java.io.PrintStream;
import java.util.List;
import java.util.function.LongSupplier;
import org.ikrige.Monitor;
import org.ikrige.job.plan.JobLog;

/** A bar with the time left, redrawn in place. A run that ends at once never shows it. */
final class ProgressBar implements Monitor, JobLog.Listener, AutoCloseable {
  private static final int WIDTH = 30;
  private static final long REDRAW_NANOS = 200_000_000;

  private final PrintStream terminal;
  private final boolean shown;
  private final LongSupplier clock;
  private long drawnAt;
  private int drawnLength;
  private String label = "";

  /**
   * Wipes the bar when the process is stopped, as by Ctrl-C. It is registered while one is drawn.
   */
  private final Thread wiper = new Thread(this::stop);

  private boolean stopped;

  /** The rate is taken from the first chunk on, since that one also pays for warming up. */
  private long firstDone = -1;

  private long firstAt;

  /** A bar that reads nanoseconds from the clock, and draws nothing unless {@code shown}. */
  ProgressBar(PrintStream terminal, boolean shown, LongSupplier clock) {
    this.terminal = terminal;
    this.shown = shown;
    this.clock = clock;
    drawnAt = clock.getAsLong();
  }

  /** Whether standard error is a terminal. The launcher knows; Java only knows of its console. */
  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, except on JDK 22 to 24.
  static boolean isTerminal() {
    String told = System.getProperty("ikrige.terminal");
    if (told != null) {
      return Boolean.parseBoolean(told);
    }
    Console console = System.console();
    try {
      // From JDK 22 there can be a console without a terminal, and a method that tells.
      return console != null
          && (Runtime.version().feature() < 22
              || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  /** Shows a step's name, and starts the bar again for it. */
  @Override
  public Monitor start(String step) {
    label = step.isEmpty() ? "" : step + " ";
    firstDone = -1;
    if (step.isEmpty()) {
      close();
    } else if (shown && (drawnLength > 0 || clock.getAsLong() - drawnAt >= REDRAW_NANOS)) {
      show(step);
    }
    return this;
  }

  @Override
  public void progress(long done, long total) {
    if (!shown) {
      return;
    }
    long now = clock.getAsLong();
    if (firstDone <= 0) {
      firstDone = done;
      firstAt = now;
    }
    if (done == total) {
      close();
      return;
    }
    if (now - drawnAt < REDRAW_NANOS) {
      return;
    }
    drawnAt = now;
    double share = (double) done / (double) total;
    int filled = (int) (WIDTH * share);
    String bar =
        label
            + "["
            + "#".repeat(filled)
            + "-".repeat(WIDTH - filled)
            + "] "
            + (int) (100 * share)
            + "%";
    if (done > firstDone) {
      double secondsEach = (double) (now - firstAt) / 1e9 / (double) (done - firstDone);
      bar += ", " + duration(secondsEach * (double) (total - done)) + " left";
    }
    show(bar);
  }

  @Override
  public void warn(List<String> warnings) {
    close();
    warnings.forEach(warning -> terminal.println("warning: " + warning));
  }

  static String duration(double seconds) {
    long whole = (long) Math.ceil(seconds);
    if (whole < 60) {
      return whole + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole / 60 % 60 + " min";
  }

  private synchronized void show(String bar) {
    if (drawnLength == 0 && !stopped) {
      try {
        Runtime.getRuntime().addShutdownHook(wiper);
      } catch (IllegalStateException shuttingDown) {
        stopped = true;
      }
    }
    if (!stopped) {
      draw(bar);
    }
  }

  private synchronized void stop() {
    stopped = true;
    close();
  }

  private void draw(String text) {
    terminal.print("\r" + text + " ".repeat(Math.max(0, drawnLength - text.length())) + "\r");
    terminal.flush();
    drawnLength = text.length();
  }

  /** Wipes the bar, so that what follows starts on a clean line. */
  @Override
  public synchronized void close() {
    if (drawnLength > 0) {
      draw("");
      try {
        Runtime.getRuntime().removeShutdownHook(wiper);
      } catch (IllegalStateException shuttingDown) {
        stopped = true;
      }
    }
  }
}
