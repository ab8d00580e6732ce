package org.ikrige.job.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.Monitor;

/** Collects what the user is told about one job: warnings, notes, progress and timings. */
public final class JobLog {
  /** Shows a job's warnings and progress. */
  public interface Listener {
    /** Shows nothing, and never cancels. */
    Listener NONE = step -> Monitor.NONE;

    /** Returns the monitor of a step that starts now. The run itself has an empty name. */
    Monitor start(String step);

    /** Takes warnings that it has not had before. */
    default void warn(List<String> warnings) {}
  }

  private final Listener listener;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Map<String, Double> timings = new LinkedHashMap<>();
  private long lapStart = System.nanoTime();
  private int shown;

  /** Starts with no messages. */
  public JobLog(Listener listener) {
    this.listener = listener;
  }

  /** Returns the list to which anything that the user should know, but need not fix, is added. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the list to which whatever ikrige chose or worked out is added. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the monitor of a step that starts now, such as "Fitting the model". */
  public Monitor start(String step) {
    return listener.start(step);
  }

  /** Shows the new warnings. Call it after a failure too, since a warning often explains one. */
  public void showWarnings() {
    if (shown < warnings.size()) {
      listener.warn(List.copyOf(warnings.subList(shown, warnings.size())));
      shown = warnings.size();
    }
  }

  /** Records the time since the last call under a name. */
  public void lap(String step) {
    long now = System.nanoTime();
    timings.put(step, Math.rint((double) (now - lapStart) / 1e7) / 100);
    lapStart = now;
  }

  /** Returns the seconds of each lap. */
  public Map<String, Double> timings() {
    return timings;
  }
}
