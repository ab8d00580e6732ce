package org.ikrige;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.ikrige.internal.run.Settings;
import org.ikrige.internal.simulation.SimulationOptions;
import org.ikrige.internal.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/**
 * Sequential indicator simulation: equally likely grids of values or categories that honour the
 * samples and the models.
 *
 * <pre>{@code
 * var kriging = IndicatorKriging.builder(samples, indicators).median(model).search(search);
 * Simulation.builder(kriging, grid).seed(7).build().simulate(100, realization -> use(realization));
 * }</pre>
 *
 * <p>A simulation is thread-safe. A realization depends on the seed and its own number, and not on
 * the threads or on which others are asked for.
 */
public final class Simulation {

  private final Simulator simulator;
  private final Indicators indicators;
  private final Grid grid;

  private Simulation(Simulator simulator, Indicators indicators, Grid grid) {
    this.simulator = simulator;
    this.indicators = indicators;
    this.grid = grid;
  }

  /**
   * Starts a simulation with an estimator's choices, as they are at {@link Builder#build}. Its type
   * is simple unless it was set. Its one search finds the samples, with no minimum, and that
   * search's ellipsoid also bounds the simulated nodes. With no samples, measured or soft, the
   * simulation is unconditional and needs the global probabilities.
   */
  public static Builder builder(IndicatorKriging.Builder kriging, Grid grid) {
    return new Builder(kriging, grid);
  }

  /** Returns the nodes. */
  public Grid grid() {
    return grid;
  }

  /** Returns the categories, or the thresholds of all domains together. */
  public Indicators indicators() {
    return indicators;
  }

  /** Returns the global probabilities: those given, or else the weighted means of all samples. */
  public double[] global() {
    return simulator.global();
  }

  /** Returns how many samples were used, dropped or merged. */
  public SampleCounts sampleCounts() {
    return simulator.sampleCounts();
  }

  /** Returns the number of nodes that hold a sample's value in every realization. */
  public int nodesWithSamples() {
    return simulator.dataNodeCount();
  }

  /**
   * Returns the number of samples that were dropped because a nearer sample was moved to the same
   * node.
   */
  public int samplesCrowdedOut() {
    return simulator.displaced();
  }

  /** Streams the realizations from number 1 to a sink, in order and on the calling thread. */
  public Report simulate(int count, Consumer<? super Realization> sink) {
    return simulate(1, count, sink, Monitor.NONE);
  }

  /**
   * Streams the realizations from a number on, with progress and a way to cancel. The monitor and
   * the report count each node of each realization as a target.
   */
  public Report simulate(
      int first, int count, Consumer<? super Realization> sink, Monitor monitor) {
    checkNumbers(first, count);
    return simulator.run(first, count, false, Objects.requireNonNull(sink, "sink"), monitor);
  }

  /** Simulates into memory, from number 1. */
  public Ensemble ensemble(int count) {
    return ensemble(1, count, realization -> {}, Monitor.NONE);
  }

  /**
   * Simulates into memory, and streams the realizations too.
   *
   * @throws IllegalArgumentException at once, with the size needed, when the heap cannot hold them
   */
  public Ensemble ensemble(
      int first, int count, Consumer<? super Realization> sink, Monitor monitor) {
    checkNumbers(first, count);
    List<Realization> kept = new ArrayList<>();
    Consumer<Realization> keep = kept::add;
    Report report = simulator.run(first, count, true, keep.andThen(sink), monitor);
    return ensemble(kept, report);
  }

  /**
   * Returns the ensemble of realizations that this simulation made or {@linkplain #realization
   * restored}, with the given report.
   */
  public Ensemble ensemble(List<Realization> realizations, Report report) {
    List<Realization> copy = List.copyOf(realizations);
    Require.atLeast(copy.size(), 1, "the number of realizations");
    for (Realization realization : copy) {
      Require.that(
          realization.size() == grid.size(),
          "realization "
              + realization.number()
              + " has "
              + realization.size()
              + " nodes, but the grid has "
              + grid.size());
    }
    return new Ensemble(
        indicators, grid, copy, Objects.requireNonNull(report, "report"), new int[] {1, 1, 1});
  }

  /**
   * Restores a stored realization without kriging. It has the same values as the original if this
   * simulation has the same samples, choices and seed.
   *
   * @param classes {@code (byte) classAt(node)} of the original, for every node
   * @throws IllegalArgumentException when a node has a class that this simulation cannot give it
   */
  public Realization realization(int number, byte[] classes) {
    Require.atLeast(number, 1, "the realization's number");
    Require.length(classes.length, (int) grid.size(), "the list of classes");
    return simulator.restore(number, classes);
  }

  /**
   * Checks that the heap can hold so many realizations, for a caller that will keep them all.
   *
   * @throws IllegalArgumentException with the size needed, when it cannot
   */
  public void requireMemoryFor(int realizations) {
    simulator.requireMemoryFor(Require.atLeast(realizations, 1, "the number of realizations"));
  }

  private static void checkNumbers(int first, int count) {
    Require.atLeast(first, 1, "the first realization's number");
    Require.atLeast(count, 1, "the number of realizations");
    Require.that(
        count <= Integer.MAX_VALUE - first,
        "the last realization's number would exceed " + Integer.MAX_VALUE);
  }

  /**
   * Collects the choices for a simulation. It is not thread-safe, and is serializable as the
   * estimator's builder is.
   */
  public static final class Builder implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int MOST_GRIDS = 20;

    private final IndicatorKriging.Builder kriging;
    private final Grid grid;
    private long seed = 1;
    private int nodes = 24;
    private int multipleGrids = 3;
    private boolean moveSamples;
    private boolean sharePath;
    private boolean steer;
    private @Nullable LocalDistributions distributions;

    private Builder(IndicatorKriging.Builder kriging, Grid grid) {
      this.kriging = Objects.requireNonNull(kriging, "kriging");
      this.grid = Objects.requireNonNull(grid, "grid");
    }

    /** Sets the seed. The default is 1. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Sets the most simulated nodes in a neighbourhood, besides its samples. The default is 24. */
    public Builder maxNodes(int nodes) {
      this.nodes = Require.atLeast(nodes, 0, "the number of simulated nodes");
      return this;
    }

    /**
     * Sets how many coarser grids are simulated first, each with every second node of the next.
     * They reproduce the long ranges. The default is 3.
     */
    public Builder multipleGrids(int grids) {
      Require.that(
          grids >= 0 && grids <= MOST_GRIDS,
          "the number of multiple grids must be from 0 to " + MOST_GRIDS + ", but is " + grids);
      multipleGrids = grids;
      return this;
    }

    /**
     * With true, each measured sample moves to the node of its cell and counts as a node, which is
     * faster. Of several in one cell the nearest wins. Soft and censored samples stay, as do those
     * outside the active cells of their domain. By default all stay where they are.
     */
    public Builder moveSamples(boolean moveSamples) {
      this.moveSamples = moveSamples;
      return this;
    }

    /**
     * With true, all realizations follow the path of the first, whose systems are then solved once.
     * They also share that path's errors, which a mean over them no longer evens out.
     */
    public Builder sharePath(boolean sharePath) {
      this.sharePath = sharePath;
      return this;
    }

    /**
     * With true, a servo system corrects the draws towards the global proportions. That also
     * removes the uncertainty of those proportions from the realizations.
     */
    public Builder steer(boolean steer) {
      this.steer = steer;
      return this;
    }

    /**
     * Sets the class models from which values are drawn. The default is the class models of {@link
     * IndicatorKriging.Builder#distributions}, or else follows the samples, so an unconditional
     * simulation of values needs one or the other.
     */
    public Builder distributions(LocalDistributions distributions) {
      this.distributions = Objects.requireNonNull(distributions, "distributions");
      return this;
    }

    /**
     * Assigns the samples to nodes, and prepares the paths.
     *
     * @throws IllegalArgumentException when a choice is missing, two do not go together, or the
     *     heap is too small for the grid
     * @throws BackendUnavailableException when the named back end cannot run
     */
    public Simulation build() {
      KrigingChoices given = kriging.choices;
      Settings settings =
          given.forSimulation(grid, distributions == null ? null : distributions.classModels);
      SimulationOptions choices =
          new SimulationOptions(
              grid, seed, nodes, multipleGrids, moveSamples, sharePath, steer, intervals());
      return new Simulation(
          new Simulator(given.samples, given.soft, settings, choices), settings.indicators(), grid);
    }

    private List<SimulationOptions.Interval> intervals() {
      List<SimulationOptions.Interval> intervals = new ArrayList<>();
      double open = Double.POSITIVE_INFINITY;
      Samples samples = kriging.choices.samples;
      for (int row = 0; row < samples.size(); row++) {
        boolean below = samples.censoring(row) == Samples.Censoring.BELOW;
        if (samples.censoring(row) != Samples.Censoring.NONE && !Double.isNaN(samples.value(row))) {
          intervals.add(
              new SimulationOptions.Interval(
                  samples.places(),
                  row,
                  below ? -open : samples.value(row),
                  below ? samples.value(row) : open));
        }
      }
      for (SoftSamples set : kriging.choices.soft) {
        for (int row = 0; set.areIntervals() && row < set.size(); row++) {
          double lower = set.bounds[0][row];
          double upper = set.bounds[1][row];
          intervals.add(
              new SimulationOptions.Interval(
                  set.places(),
                  row,
                  Double.isFinite(lower) ? lower : -open,
                  Double.isFinite(upper) ? upper : open));
        }
      }
      return intervals;
    }
  }
}
