package org.ikrige.internal.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ikrige.Monitor;
import org.ikrige.Realization;
import org.ikrige.internal.backend.Provider;
import org.ikrige.internal.run.RunReport;
import org.ikrige.internal.run.WorkerPool;
import org.jspecify.annotations.Nullable;

/**
 * Hands the paths of one run to the workers, and delivers their realizations to the calling thread
 * in order. A worker stays on its own path while it has segments left, starts a new path when
 * memory allows, and otherwise helps with the earliest one.
 */
final class PathScheduler extends WorkerPool {
  private final SimulationSetup setup;
  private final RunReport report;
  private final Supplier<SegmentWorker> newWorker;
  private final int first;
  private final int count;
  private final MemoryBudget.Allocation share;

  final List<SegmentWorker> workers = new ArrayList<>();
  private final Deque<SegmentWorker> idle = new ArrayDeque<>();

  /** The paths that are ready and not delivered, by their first realization. */
  private final TreeMap<Integer, PathRun> pathRuns = new TreeMap<>();

  /** In realizations. */
  private long started;

  private long delivered;

  PathScheduler(
      SimulationSetup setup,
      Provider provider,
      RunReport report,
      int first,
      int count,
      MemoryBudget.Allocation share,
      int threads,
      Executor executor) {
    super(threads, executor);
    this.setup = setup;
    this.report = report;
    this.first = first;
    this.count = count;
    this.share = share;
    newWorker = () -> new SegmentWorker(setup, provider, this::isStopped);
  }

  void run(Consumer<? super Realization> sink, Monitor monitor) {
    long nodes = setup.grid.size();
    try {
      while (delivered < count) {
        startWorkersAndWait(monitor);
        // The path is released before its realizations are delivered, to free its memory.
        List<PathRun.Result> done = takeDone();
        for (PathRun.Result result : done) {
          checkCancelled(monitor);
          monitor.completed(report.addPart(result.counts()));
          sink.accept(result.realization());
        }
        monitor.progress((long) (release(done.size()) * (double) nodes), count * nodes);
      }
    } finally {
      stop();
    }
  }

  private synchronized List<PathRun.Result> takeDone() {
    PathRun pathRun = pathRuns.get((int) (first + delivered));
    if (pathRun == null || !pathRun.isDone()) {
      return List.of();
    }
    pathRuns.remove(pathRun.first);
    return pathRun.results;
  }

  /** Returns the progress, in realizations. */
  private synchronized double release(int realizations) {
    delivered += realizations;
    double progress = (double) delivered;
    for (PathRun pathRun : pathRuns.values()) {
      progress += pathRun.progress();
    }
    return progress;
  }

  @Override
  protected boolean hasResult() {
    PathRun pathRun = pathRuns.get((int) (first + delivered));
    return pathRun != null && pathRun.isDone();
  }

  @Override
  protected long tasks() {
    return unclaimed() != null ? Long.MAX_VALUE : mayStart() ? 1 : 0;
  }

  private boolean mayStart() {
    return started < count && started - delivered < (long) share.pathRuns() * share.realizations();
  }

  private @Nullable PathRun unclaimed() {
    for (PathRun pathRun : pathRuns.values()) {
      if (pathRun.hasUnclaimed()) {
        return pathRun;
      }
    }
    return null;
  }

  @Override
  protected Task claim() {
    PathRun earliest = unclaimed();
    if (!mayStart()) {
      // Another worker may have taken the last segment since the tasks were counted.
      return earliest == null ? () -> {} : () -> workOn(earliest);
    }
    int number = (int) (first + started);
    int size = (int) Math.min(share.realizations(), count - started);
    started += size;
    return () -> workOn(register(new PathRun(setup, report, number, size)));
  }

  private synchronized PathRun register(PathRun pathRun) {
    pathRuns.put(pathRun.first, pathRun);
    notifyAll();
    return pathRun;
  }

  private void workOn(PathRun pathRun) throws InterruptedException {
    SegmentWorker worker = takeWorker();
    while (!isStopped()) {
      PathRun.Claim claim = pathRun.claim(worker.segment.capacity);
      if (claim == null) {
        break;
      }
      worker.take(claim);
    }
    synchronized (this) {
      idle.push(worker);
    }
  }

  private SegmentWorker takeWorker() {
    synchronized (this) {
      if (!idle.isEmpty()) {
        return idle.pop();
      }
    }
    SegmentWorker made = newWorker.get();
    synchronized (this) {
      workers.add(made);
    }
    return made;
  }

  @Override
  protected void onStop() {
    pathRuns.values().forEach(PathRun::cancel);
  }
}
