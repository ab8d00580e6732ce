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
import org.ikrige.internal.run.Crew;
import org.ikrige.internal.run.RunReport;
import org.jspecify.annotations.Nullable;

/**
 * One run: walks go to the workers, and their realizations come back to the calling thread in
 * order. A worker keeps to its own walk while it can, starts another when memory allows, and
 * otherwise helps with the earliest.
 */
final class Schedule extends Crew {
  private final Field field;
  private final RunReport report;
  private final Supplier<Walker> newWalker;
  private final int first;
  private final int count;
  private final Footprint.Share share;

  final List<Walker> walkers = new ArrayList<>();
  private final Deque<Walker> idle = new ArrayDeque<>();

  /** The walks that are ready and not delivered, by their first realization. */
  private final TreeMap<Integer, Walk> walks = new TreeMap<>();

  /** In realizations. */
  private long started;

  private long delivered;

  Schedule(
      Field field,
      Provider provider,
      RunReport report,
      int first,
      int count,
      Footprint.Share share,
      int threads,
      Executor executor) {
    super(threads, executor);
    this.field = field;
    this.report = report;
    this.first = first;
    this.count = count;
    this.share = share;
    newWalker = () -> new Walker(field, provider, this::isStopped);
  }

  void run(Consumer<? super Realization> sink, Monitor monitor) {
    long nodes = field.grid.size();
    try {
      while (delivered < count) {
        rally(monitor);
        // The walk is let go before its delivery, so that its path is not held meanwhile.
        List<Walk.Result> done = takeDone();
        for (Walk.Result result : done) {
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

  private synchronized List<Walk.Result> takeDone() {
    Walk walk = walks.get((int) (first + delivered));
    if (walk == null || !walk.isDone()) {
      return List.of();
    }
    walks.remove(walk.first);
    return walk.results;
  }

  /** Returns the progress, in realizations. */
  private synchronized double release(int realizations) {
    delivered += realizations;
    double progress = (double) delivered;
    for (Walk walk : walks.values()) {
      progress += walk.progress();
    }
    return progress;
  }

  @Override
  protected boolean hasResult() {
    Walk walk = walks.get((int) (first + delivered));
    return walk != null && walk.isDone();
  }

  @Override
  protected long tasks() {
    return unclaimed() != null ? Long.MAX_VALUE : mayStart() ? 1 : 0;
  }

  private boolean mayStart() {
    return started < count && started - delivered < (long) share.walks() * share.realizations();
  }

  private @Nullable Walk unclaimed() {
    for (Walk walk : walks.values()) {
      if (walk.hasUnclaimed()) {
        return walk;
      }
    }
    return null;
  }

  @Override
  protected Task claim() {
    Walk earliest = unclaimed();
    if (!mayStart()) {
      // Another worker may have taken the last segment since the tasks were counted.
      return earliest == null ? () -> {} : () -> follow(earliest);
    }
    int number = (int) (first + started);
    int size = (int) Math.min(share.realizations(), count - started);
    started += size;
    return () -> follow(register(new Walk(field, report, number, size)));
  }

  private synchronized Walk register(Walk walk) {
    walks.put(walk.first, walk);
    notifyAll();
    return walk;
  }

  private void follow(Walk walk) throws InterruptedException {
    Walker walker = borrow();
    while (!isStopped()) {
      Walk.Claim claim = walk.claim(walker.segment.capacity);
      if (claim == null) {
        break;
      }
      walker.take(claim);
    }
    synchronized (this) {
      idle.push(walker);
    }
  }

  private Walker borrow() {
    synchronized (this) {
      if (!idle.isEmpty()) {
        return idle.pop();
      }
    }
    Walker made = newWalker.get();
    synchronized (this) {
      walkers.add(made);
    }
    return made;
  }

  @Override
  protected void onStop() {
    walks.values().forEach(Walk::abandon);
  }
}
