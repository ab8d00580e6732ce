package org.ikrige.internal.simulation;

import java.util.List;
import org.ikrige.Grid;
import org.ikrige.Points;
import org.ikrige.internal.math.RandomStreams;

/**
 * The choices of a simulation's builder, already checked.
 *
 * @param nodes the most simulated nodes in a neighbourhood
 * @param moves whether samples move to their nearest nodes
 */
public record SimulationOptions(
    Grid grid,
    long seed,
    int nodes,
    int multipleGrids,
    boolean moves,
    boolean sharesPath,
    boolean steers,
    List<Interval> intervals) {
  /** A sample that is known to lie between two values, which may be infinite. */
  public record Interval(Points places, int row, double lower, double upper) {}

  /** Returns the random stream that orders the nodes of a realization. */
  long pathStream(int realization) {
    return RandomStreams.stream(seed, 3L * (sharesPath ? 1 : realization));
  }

  /** Returns the one that draws its classes, by node. */
  long classStream(int realization) {
    return RandomStreams.stream(seed, 3L * realization + 1);
  }

  /** Returns the one that draws the values within those classes. */
  long valueStream(int realization) {
    return RandomStreams.stream(seed, 3L * realization + 2);
  }
}
