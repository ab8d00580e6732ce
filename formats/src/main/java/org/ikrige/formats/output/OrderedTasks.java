package org.ikrige.formats.output;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Prepares steps on workers and takes them in order, with a bounded number in flight. */
public final class OrderedTasks implements AutoCloseable {
  private final ExecutorService pool;
  private final int mostInFlight;
  private final Deque<Future<Runnable>> inFlight = new ArrayDeque<>();

  /** Starts workers as they are needed. */
  public OrderedTasks(int threads) {
    mostInFlight = threads + 2;
    pool = Executors.newFixedThreadPool(threads, OrderedTasks::newThread);
  }

  private static Thread newThread(Runnable task) {
    Thread thread = new Thread(task, "ikrige-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** Adds a task, and takes the oldest step when too many wait. */
  public void add(Callable<Runnable> task) {
    inFlight.add(pool.submit(task));
    if (inFlight.size() >= mostInFlight) {
      takeOldest();
    }
  }

  /** Takes every step that is left. */
  public void finish() {
    while (!inFlight.isEmpty()) {
      takeOldest();
    }
  }

  private void takeOldest() {
    try {
      inFlight.remove().get().run();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was cancelled");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException own
          ? own
          : new IllegalStateException(e.getCause());
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
