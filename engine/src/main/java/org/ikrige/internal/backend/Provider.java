package org.ikrige.internal.backend;

import java.util.List;
import java.util.Optional;
import org.ikrige.Backend;
import org.ikrige.Precision;
import org.jspecify.annotations.Nullable;

/**
 * A back end.
 *
 * <p>The interface is cut so that a device can do both assembly and solves: a {@link Problem} holds
 * all that is sent once, a {@link Batch} holds only sample ids and targets, and what comes back is
 * probabilities. No matrix crosses it.
 */
public interface Provider {
  Backend backend();

  Precision precision();

  /** Returns why this back end cannot run here, or nothing when it can. */
  Optional<String> refusal();

  /** Returns a phrase that says what it runs on. */
  String description();

  /** Readies the back end for one estimator, which has a problem for each domain. */
  Session open(List<Problem> problems);

  /** Returns a solver of the caller's own matrices, for one thread. */
  MatrixSolver matrixSolver();

  /** Returns what evaluates models for the caller's own matrices, for one thread. */
  default LagCorrelations correlations() {
    return LagCorrelations.PLAIN;
  }

  /** Returns a solver of weights for one thread, or null to leave them to {@link #matrixSolver}. */
  default @Nullable WeightSolver weightSolver() {
    return null;
  }
}
