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
 * The simulation of one random path, for all the realizations that follow it. Workers claim its
 * segments, solve their systems in parallel, and then draw each realization in path order. A worker
 * only ever waits for earlier segments, which other workers already hold.
 */
final class PathRun {
  /** The steps {@code [first, first + size)}, which follow {@code before} drawn ones. */
  record Claim(PathRun pathRun, DomainRegion region, int first, int size, int before) {}

  /** A realization with its counts. The systems of a shared path are counted in the first. */
  record Result(ClassRealization realization, RunCounts counts) {}

  final int first;
  final RandomPath path;
  final List<Result> results = new ArrayList<>();

  private final List<DomainRegion> regions;
  private final int steps;

  /** By realization: the steps that are drawn. */
  private final int[] drawn;

  private int region;
  private int next;
  private int claimed;
  private boolean cancelled;

  PathRun(SimulationSetup setup, RunReport report, int first, int count) {
    this.first = first;
    path = new RandomPath(setup, first);
    for (int i = 0; i < count; i++) {
      RunCounts counts = report.newCounts();
      counts.addTargets(1, setup.sorted.length);
      counts.addTargets(Report.Cause.INACTIVE, setup.inactive);
      counts.addTargets(
          Report.Cause.EMPTY_DOMAIN, setup.grid.size() - setup.sorted.length - setup.inactive);
      results.add(new Result(new ClassRealization(setup, first + i), counts));
    }
    regions = setup.regions;
    steps = setup.sorted.length - setup.dataNodes.count();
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
  void draw(Claim claim, ClassSampler sampler, Batch batch) throws InterruptedException {
    long systems = batch.solved;
    for (int i = 0; i < drawn.length; i++) {
      awaitTurn(i, claim.before());
      Result result = results.get(i);
      sampler.draw(result.realization(), result.counts());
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
      if (cancelled) {
        throw new CancellationException();
      }
      wait();
    }
  }

  /** Wakes the workers that wait, for good. */
  synchronized void cancel() {
    cancelled = true;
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
