package org.ikrige.internal.vector;

import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.Solver;
import org.ikrige.internal.backend.SystemList;
import org.ikrige.internal.dense.DenseSolver;
import org.ikrige.internal.dense.Dual;

/** Deals systems out to the lanes, and picks the cheapest way from each factor to its targets. */
final class LaneSolver implements Solver {
  /** Copying a system to every lane costs about as much as this many rounds of targets. */
  private static final int ROUNDS_TO_SPREAD = 24;

  private final LaneSystems systems;
  private final DenseSolver large;
  private final int lanes;
  private final int[] sets;
  private final int[] models;
  private final int[] starts;
  private final int[] counts;
  private final boolean[] trusted;
  private final Dual[] duals;

  LaneSolver(LaneSystems systems, DenseSolver large) {
    this.systems = systems;
    this.large = large;
    lanes = systems.lanes();
    sets = new int[lanes];
    models = new int[lanes];
    starts = new int[lanes];
    counts = new int[lanes];
    trusted = new boolean[lanes];
    duals = new Dual[lanes];
    for (int lane = 0; lane < lanes; lane++) {
      duals[lane] = new Dual();
    }
  }

  @Override
  public void solve(Batch batch, SystemList list, SystemList failed) {
    int filled = 0;
    for (int system = 0; system < list.size(); system++) {
      int set = list.set(system);
      int model = list.model(system);
      int order = batch.order(set);
      // The system of all samples is solved once for the whole estimator.
      if (order > VectorProvider.LARGEST_LANE_ORDER || order == batch.group.samples.length) {
        spread(batch, set, model, large.dual(batch, set, model));
        continue;
      }
      sets[filled] = set;
      models[filled++] = model;
      if (filled == lanes) {
        solveLanes(batch, filled, failed);
        filled = 0;
      }
    }
    if (filled > 0) {
      solveLanes(batch, filled, failed);
    }
  }

  private void solveLanes(Batch batch, int filled, SystemList failed) {
    batch.checkRunning();
    int order = 0;
    for (int lane = 0; lane < filled; lane++) {
      order = Math.max(order, batch.order(sets[lane]));
    }
    systems.start(batch, order);
    for (int lane = 0; lane < lanes; lane++) {
      int own = Math.min(lane, filled - 1);
      systems.load(lane, sets[own], models[own]);
    }
    systems.factor();
    int rounds = 0;
    int roundsIfSpread = 0;
    for (int lane = 0; lane < lanes; lane++) {
      trusted[lane] = lane < filled && systems.isTrusted(lane);
      starts[lane] = trusted[lane] ? batch.targetStart[sets[lane]] : 0;
      counts[lane] = trusted[lane] ? batch.targetCount(sets[lane]) : 0;
      rounds = Math.max(rounds, counts[lane]);
      if (trusted[lane]) {
        batch.solved++;
        roundsIfSpread += counts[lane] / lanes + ROUNDS_TO_SPREAD;
      } else if (lane < filled) {
        failed.add(sets[lane], models[lane]);
      }
    }
    // The dual form takes one solve for each indicator, and the primal one for each target.
    boolean dual = rounds >= batch.group.width;
    if (dual) {
      systems.solveDual();
    }
    if (dual && roundsIfSpread < rounds) {
      spreadEach(batch, filled);
    } else {
      systems.apply(starts, counts, dual);
    }
  }

  private void spreadEach(Batch batch, int filled) {
    for (int lane = 0; lane < filled; lane++) {
      systems.readDual(lane, duals[lane]);
    }
    for (int lane = 0; lane < filled; lane++) {
      if (trusted[lane]) {
        spread(batch, sets[lane], models[lane], duals[lane]);
      }
    }
  }

  /** Puts one solved system in every lane, and shares its targets among them. */
  private void spread(Batch batch, int set, int model, Dual dual) {
    systems.start(batch, batch.order(set));
    long targets = batch.targetCount(set);
    for (int lane = 0; lane < lanes; lane++) {
      systems.load(lane, set, model);
      starts[lane] = batch.targetStart[set] + (int) (targets * lane / lanes);
      counts[lane] = (int) (targets * (lane + 1) / lanes - targets * lane / lanes);
    }
    systems.useDual(dual);
    systems.apply(starts, counts, true);
  }
}
