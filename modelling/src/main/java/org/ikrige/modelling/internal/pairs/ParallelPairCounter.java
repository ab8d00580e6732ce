package org.ikrige.modelling.internal.pairs;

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
import org.ikrige.modelling.internal.support.Progress;

/** Runs numbered tasks that count pairs on several threads, and adds up their histograms. */
final class ParallelPairCounter {
  /** The work is cut into a fixed number of parts, so that sums do not depend on the threads. */
  private static final int PARTS = 8;

  private static final long POLL_MILLIS = 100;

  private final int tasks;
  private final ObjIntConsumer<PairHistogram> task;
  private final Progress progress;
  private final LongAdder done = new LongAdder();

  private ParallelPairCounter(int tasks, ObjIntConsumer<PairHistogram> task, Progress progress) {
    this.tasks = tasks;
    this.task = task;
    this.progress = progress;
  }

  /** Returns the sum over all tasks. Progress is reported on the calling thread. */
  static PairHistogram of(
      int tasks,
      Supplier<PairHistogram> empty,
      ObjIntConsumer<PairHistogram> task,
      int threads,
      Progress progress) {
    return new ParallelPairCounter(tasks, task, progress).run(empty, threads);
  }

  private PairHistogram run(Supplier<PairHistogram> empty, int threads) {
    progress.report(0);
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, PARTS));
    try {
      Deque<Future<PairHistogram>> parts = new ArrayDeque<>();
      for (int part = 0; part < PARTS; part++) {
        int first = part;
        parts.add(pool.submit(() -> countPart(first, empty.get())));
      }
      PairHistogram total = await(parts.remove());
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

  private PairHistogram await(Future<PairHistogram> part)
      throws InterruptedException, ExecutionException {
    while (true) {
      progress.report((double) done.sum() / tasks);
      try {
        return part.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        // The next turn reports the progress again.
      }
    }
  }

  private PairHistogram countPart(int first, PairHistogram histogram) {
    for (int i = first; i < tasks && !Thread.currentThread().isInterrupted(); i += PARTS) {
      task.accept(histogram, i);
      done.increment();
    }
    return histogram;
  }
}
