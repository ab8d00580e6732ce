package org.ikrige.internal.backend;

/**
 * Solves for kriging weights rather than estimates, as a simulation needs, since its neighbours
 * have no values yet. It solves every system itself, even a singular one, and serves one thread.
 */
public interface WeightSolver {
  /**
   * Writes the weights of every set under every model of the batch's group, at {@link #at}. Set
   * {@code s} has the one target {@code s}, and may be empty.
   *
   * @param covarianceTable holds the covariances of the points that {@link Batch#keyed} counts
   */
  void solveWeights(Batch batch, CovarianceTable covarianceTable, double[] weights);

  /** Returns where a system's weights start, which are laid out {@code [set][model][sample]}. */
  static int at(Batch batch, int set, int model) {
    return batch.idStart[set] * batch.group.models.count + model * batch.order(set);
  }
}
