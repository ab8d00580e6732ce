package org.ikrige.internal.run;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.ikrige.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on an executor for a calling thread, which starts the workers, waits for results and
 * stops them. A worker ends when it finds no task, and the caller starts it again when there is
 * one. So any executor works, even one that runs tasks on the calling thread. The abstract methods
 * are called under this object's lock.
 */
public abstract class WorkerPool {
  private static final long POLL_MILLISECONDS = 50;

  /** Work that runs outside the lock. */
  protected interface Task {
    void run() throws InterruptedException;
  }

  private final int threads;
  private final Executor executor;
  private int submitted;
  private int running;
  private @Nullable Throwable failure;
  private volatile boolean stopped;

  protected WorkerPool(int threads, Executor executor) {
    this.threads = threads;
    this.executor = executor;
  }

  /** Returns a pool that starts no thread until it has a task. */
  public static ExecutorService newPool(int threads) {
    return Executors.newFixedThreadPool(
        threads,
        task -> {
          Thread thread = new Thread(task, "ikrige-worker");
          thread.setDaemon(true);
          return thread;
        });
  }

  /** Returns how many workers could find a task now. */
  protected abstract long tasks();

  /** Takes a task, of which there is one. */
  protected abstract Task claim();

  /** Returns whether the calling thread has something to deliver. */
  protected abstract boolean hasResult();

  /** Wakes any task that waits for another. */
  protected void onStop() {}

  protected final boolean isStopped() {
    return stopped;
  }

  protected static void checkCancelled(Monitor monitor) {
    if (Thread.currentThread().isInterrupted() || monitor.isCancelled()) {
      throw new CancellationException("the run was cancelled");
    }
  }

  /** Starts idle workers, waits a moment for a result, and throws what a worker threw. */
  protected final void startWorkersAndWait(Monitor monitor) {
    checkCancelled(monitor);
    for (int i = workersToStart(); i > 0; i--) {
      executor.execute(this::work);
    }
    await();
  }

  private synchronized int workersToStart() {
    int count = stopped ? 0 : (int) Math.min(threads - submitted, tasks());
    submitted += count;
    return count;
  }

  @SuppressWarnings("WaitNotInLoop") // The loop is the caller's, which polls its monitor.
  private synchronized void await() {
    boolean canStart = submitted == 0 && tasks() > 0;
    if (failure == null && !hasResult() && !canStart) {
      try {
        wait(POLL_MILLISECONDS);
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw failure instanceof RuntimeException own ? own : new IllegalStateException(failure);
    }
  }

  /** Returns only after every task has ended. */
  protected final synchronized void stop() {
    stopped = true;
    onStop();
    boolean interrupted = false;
    while (running > 0) {
      try {
        wait();
      } catch (InterruptedException again) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void work() {
    while (true) {
      Task task;
      synchronized (this) {
        if (stopped || tasks() == 0) {
          submitted--;
          return;
        }
        task = claim();
        running++;
      }
      try {
        task.run();
      } catch (Exception | Error thrown) {
        fail(thrown);
      } finally {
        leave();
      }
    }
  }

  private synchronized void fail(Throwable thrown) {
    if (!stopped) {
      failure = thrown;
      stopped = true;
      onStop();
    }
  }

  private synchronized void leave() {
    running--;
    notifyAll();
  }
}
