package org.ikrige.modelling;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** Runs numbered tasks that count pairs on several threads, and adds up their tallies. */
final class ParallelTally {
  /** The work is cut into a fixed number of parts, so that sums do not depend on the threads. */
  private static final int PARTS = 8;

  private static final long POLL_MILLIS = 100;

  private final int tasks;
  private final ObjIntConsumer<Tally> task;
  private final Progress progress;
  private final LongAdder done = new LongAdder();

  private ParallelTally(int tasks, ObjIntConsumer<Tally> task, Progress progress) {
    this.tasks = tasks;
    this.task = task;
    this.progress = progress;
  }

  /** Returns the sum over all tasks. Progress is reported on the calling thread. */
  static Tally of(
      int tasks,
      Supplier<Tally> empty,
      ObjIntConsumer<Tally> task,
      int threads,
      Progress progress) {
    return new ParallelTally(tasks, task, progress).run(empty, threads);
  }

  private Tally run(Supplier<Tally> empty, int threads) {
    progress.report(0);
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, PARTS));
    try {
      Deque<Future<Tally>> parts = new ArrayDeque<>();
      for (int part = 0; part < PARTS; part++) {
        int first = part;
        parts.add(pool.submit(() -> tallyPart(first, empty.get())));
      }
      Tally total = await(parts.remove());
      while (!parts.isEmpty()) {
        total.add(await(parts.remove()));
      }
      progress.report(1);
      return total;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the counting of pairs was cancelled");
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    } finally {
      pool.shutdownNow();
    }
  }

  private Tally await(Future<Tally> part) throws InterruptedException, ExecutionException {
    while (true) {
      progress.report((double) done.sum() / tasks);
      try {
        return part.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        // The next turn reports the progress again.
      }
    }
  }

  private Tally tallyPart(int first, Tally tally) {
    for (int i = first; i < tasks && !Thread.currentThread().isInterrupted(); i += PARTS) {
      task.accept(tally, i);
      done.increment();
    }
    return tally;
  }
}
