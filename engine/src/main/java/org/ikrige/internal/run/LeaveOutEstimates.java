package org.ikrige.internal.run;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.ikrige.Points;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.Tile;
import org.ikrige.internal.cokriging.CokrigingLeaveOut;
import org.ikrige.internal.dense.DenseProvider;
import org.ikrige.internal.dense.KrigingLeaveOut;
import org.ikrige.internal.dense.LeaveOutSolver;
import org.ikrige.internal.search.LeftOutSets;
import org.ikrige.internal.search.NeighbourhoodSink;

/**
 * The raw estimates under one model at a domain's targets, each from all the samples that it does
 * not leave out. They are all made at once, so that the inverse need not be kept. Thread-safe once
 * they are made.
 */
final class LeaveOutEstimates {
  private final IndicatorGroup group;
  private final int model;

  /** {@code [side][target's index]}, with NaN where the inverse gave none. */
  private final double[][] values;

  private final AtomicBoolean used = new AtomicBoolean();

  LeaveOutEstimates(IndicatorGroup group, int model, int targets) {
    this.group = group;
    this.model = model;
    values = new double[group.width][targets];
    for (double[] side : values) {
      Arrays.fill(side, Double.NaN);
    }
  }

  /** Returns the positions among a group's samples of those that are in it. */
  static int[] members(IndicatorGroup group, int[] ids) {
    return Arrays.stream(ids)
        .map(id -> Arrays.binarySearch(group.samples, id))
        .filter(i -> i >= 0)
        .toArray();
  }

  /** Takes the targets one at a time through a tile of their own. */
  void make(
      Domain domain,
      Points points,
      LeftOutSets sets,
      DenseProvider provider,
      BooleanSupplier stopped) {
    Tile tile = new Tile(1, domain.global.length);
    tile.cover(0, 1);
    PanelPoints panels = new PanelPoints(points, tile);
    Batch batch = new Batch(panels.points, domain.problem, 1, 0, stopped);
    batch.group = group;
    batch.append(group.samples, group.samples.length);
    for (int point = 0; point < panels.pointsInEach; point++) {
      batch.addTarget(0, point);
    }
    batch.seal();
    batch.checkRunning();
    LeaveOutSolver solver =
        domain.joint != null
            ? new CokrigingLeaveOut(batch, domain.joint, provider)
            : new KrigingLeaveOut(batch, model, provider);
    if (!solver.invert()) {
      return;
    }
    for (int set = 0; set < sets.setCount(); set++) {
      int[] left = sets.samples(set);
      if (left.length == 0 || !solver.leaveOut(members(group, left))) {
        continue;
      }
      for (int index : sets.indexes(set)) {
        moveTo(tile, domain, points, sets.target(index));
        panels.spread();
        solver.apply();
        panels.average();
        for (int side = 0; side < group.width; side++) {
          values[side][index] = tile.columns[group.indicator(model, side)][0];
        }
      }
    }
  }

  /**
   * A sample under the target has its nugget in their covariance. If left out, it has no weight.
   */
  private void moveTo(Tile tile, Domain domain, Points points, int target) {
    double[] place = tile.places;
    place[0] = points.x(target);
    place[1] = points.y(target);
    place[2] = points.z(target);
    int under = domain.problem.samples.find(place[0], place[1], place[2]);
    tile.layOn(
        0, Arrays.binarySearch(group.samples, under) >= 0 ? under : NeighbourhoodSink.NO_SAMPLE);
  }

  boolean has(int index) {
    return !Double.isNaN(values[0][index]);
  }

  void copy(int index, Tile tile, int position) {
    for (int side = 0; side < group.width; side++) {
      tile.columns[group.indicator(model, side)][position] = values[side][index];
    }
  }

  /** Returns true to the first caller alone, who counts the system as solved. */
  boolean isFirstUse() {
    return !used.getAndSet(true);
  }
}
