package org.ikrige.formats.job;

import org.ikrige.Monitor;

/** Follows the steps in which a job's model is chosen. */
public interface FitProgress {
  /** Shows nothing and never cancels. */
  FitProgress NONE = step -> Monitor.NONE;

  /** Returns the monitor of a step that starts now, such as "Fitting the model". */
  Monitor start(String step);
}
