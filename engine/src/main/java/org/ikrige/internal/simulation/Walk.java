package org.ikrige.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.ikrige.Report;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.run.RunCounts;
import org.ikrige.internal.run.RunReport;
import org.jspecify.annotations.Nullable;

/**
 * One path with the realizations that follow it. Workers claim its segments and solve them side by
 * side, and then draw each realization in turn. A worker waits only for earlier segments, which
 * other workers already hold.
 */
final class Walk {
  /** The steps {@code [first, first + size)}, which follow {@code before} drawn ones. */
  record Claim(Walk walk, Region region, int first, int size, int before) {}

  /** A realization with its counts. The systems of a shared path are counted in the first. */
  record Result(Drawn realization, RunCounts counts) {}

  final int first;
  final RandomPath path;
  final List<Result> results = new ArrayList<>();

  private final List<Region> regions;
  private final int steps;

  /** By realization: the steps that are drawn. */
  private final int[] drawn;

  private int region;
  private int next;
  private int claimed;
  private boolean abandoned;

  Walk(Field field, RunReport report, int first, int count) {
    this.first = first;
    path = new RandomPath(field, first);
    for (int i = 0; i < count; i++) {
      RunCounts counts = report.newCounts();
      counts.addTargets(1, field.sorted.length);
      counts.addTargets(Report.Cause.INACTIVE, field.inactive);
      counts.addTargets(
          Report.Cause.EMPTY_DOMAIN, field.grid.size() - field.sorted.length - field.inactive);
      results.add(new Result(new Drawn(field, first + i), counts));
    }
    regions = field.regions;
    steps = field.sorted.length - field.pins.count();
    drawn = new int[count];
  }

  synchronized boolean hasUnclaimed() {
    return claimed < steps;
  }

  /** Returns the next segment, or null when all are claimed. */
  synchronized @Nullable Claim claim(int most) {
    if (claimed == steps) {
      return null;
    }
    while (Math.max(next, regions.get(region).firstDraw()) == regions.get(region).end()) {
      next = regions.get(region++).end();
    }
    next = Math.max(next, regions.get(region).firstDraw());
    Claim claim =
        new Claim(
            this,
            regions.get(region),
            next,
            Math.min(most, regions.get(region).end() - next),
            claimed);
    next += claim.size();
    claimed += claim.size();
    return claim;
  }

  /** Draws a segment in each realization, and takes the counts of the batch that solved it. */
  void draw(Claim claim, Drawer drawer, Batch batch) throws InterruptedException {
    long systems = batch.solved;
    for (int i = 0; i < drawn.length; i++) {
      awaitTurn(i, claim.before());
      Result result = results.get(i);
      drawer.draw(result.realization(), result.counts());
      result.counts().addUses(systems);
      result.counts().takeSystems(batch);

      synchronized (this) {
        drawn[i] += claim.size();
        notifyAll();
      }
    }
  }

  private synchronized void awaitTurn(int realization, int before) throws InterruptedException {
    while (drawn[realization] < before) {
      if (abandoned) {
        throw new CancellationException();
      }
      wait();
    }
  }

  /** Wakes the workers that wait, for good. */
  synchronized void abandon() {
    abandoned = true;
    notifyAll();
  }

  synchronized boolean isDone() {
    return drawn[drawn.length - 1] == steps;
  }

  /** Returns how much is drawn, in realizations. */
  synchronized double progress() {
    return steps == 0 ? drawn.length : (double) drawn[drawn.length - 1] / steps * drawn.length;
  }
}
