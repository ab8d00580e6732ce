package org.ikrige.job.run;

/** A job whose files are known, and which is planned only once any checkpoint has been read. */
public record JobSource(JobFiles files, Loader loader) {
  /** Reads a job's tables, and plans it. */
  public interface Loader {
    /**
     * Takes the plan that a checkpoint stores, to use in place of choosing again, or an empty text.
     */
    PlannedJob load(String storedPlan);
  }
}
