package org.ikrige;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;

/** The counts of a run, and the back end that it used. Only ikrige implements this interface. */
public interface Report extends Serializable {
  /** Why a target has no estimate. */
  enum Cause {
    /** The search found fewer samples than its minimum. */
    TOO_FEW_SAMPLES,
    /** Not even the rank-revealing solve gave finite numbers. */
    FAILED_SOLVE,

    /** The target is masked out. */
    INACTIVE,

    /** No sample has the target's domain. */
    EMPTY_DOMAIN
  }

  /** Returns the back end that ran, which is never {@link Backend#AUTO}. */
  Backend backend();

  /** Returns a phrase that says what the back end ran on, and why it was chosen. */
  String backendReason();

  /** Returns the precision that ran, which is double where {@link Backend#AUTO} had no single. */
  Precision precision();

  /** Returns the number of workers. */
  int threads();

  /** Returns the wall time, delivery included. */
  Duration elapsed();

  /** Returns the number of targets. */
  long targets();

  /** Returns the number of targets with an estimate. */
  long estimated();

  /**
   * Returns the number of targets that a search pass estimated. Passes count from 1, up to the most
   * that any domain has.
   */
  long estimatedInPass(int pass);

  /** Returns the number of targets left unestimated for a cause. */
  long unestimated(Cause cause);

  /**
   * Returns the number of systems solved: one for each model and each distinct neighbourhood of a
   * batch. Ordinary kriging needs none where all the neighbours agree.
   */
  long systemsSolved();

  /** Returns how many times a target used a system that was solved for another. */
  long systemsReused();

  /** Returns the systems that were singular or nearly so, and went to the rank-revealing solve. */
  long systemsRescued();

  /** Returns the systems that single precision or a device left to the CPU, in double precision. */
  long systemsRedone();

  /** Returns the targets at which the order relations moved an indicator by more than 1e-6. */
  long corrections(int indicator);

  /** Returns the mean size of an indicator's {@link #corrections}, or 0 when there are none. */
  double meanCorrection(int indicator);

  /** Returns the size of the largest of an indicator's {@link #corrections}, or 0. */
  double largestCorrection(int indicator);

  /**
   * Returns a sentence for each thing that did not stop the run but makes its result doubtful, such
   * as category proportions that do not sum to 1, or a simulation that no sample conditioned.
   */
  default List<String> warnings() {
    return List.of();
  }

  /**
   * Returns the sums of this run and a later one with the same indicators and passes, under that
   * one's back end.
   */
  Report plus(Report later);
}
