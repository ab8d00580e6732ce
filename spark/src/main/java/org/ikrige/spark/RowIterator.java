package org.ikrige.spark;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.util.TaskCompletionListener;
import org.ikrige.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a task. The engine pushes its results and Spark pulls rows, so a run has a thread of
 * its own, which waits while a batch of rows is not yet taken. It ends when the task does.
 */
final class RowIterator<R> implements Iterator<R>, Monitor {
  private static final long POLL_MILLISECONDS = 100;

  /** A run of the engine, which hands batches of rows to a sink. */
  interface Run<R> {
    void into(Consumer<Iterator<R>> sink, Monitor monitor);
  }

  private sealed interface Message<R> {}

  private record Rows<R>(Iterator<R> rows) implements Message<R> {}

  private record Ended<R>() implements Message<R> {}

  private record Failed<R>(Throwable cause) implements Message<R> {}

  private final TaskContext task = TaskContext.get();
  private final BlockingQueue<Message<R>> messages = new ArrayBlockingQueue<>(1);
  private final Iterator<Run<R>> runs;
  private Iterator<R> rows = Collections.emptyIterator();
  private @Nullable Thread running;
  private volatile boolean stopped;

  private RowIterator(Iterator<Run<R>> runs) {
    this.runs = runs;
  }

  /**
   * Returns the rows of some runs, one after another. Take what the runs need from the {@link
   * ExecutorCache} first: Spark calls a task's listeners in reverse order, so the runs then stop
   * before it is released.
   */
  static <R> Iterator<R> of(Iterator<Run<R>> runs) {
    RowIterator<R> iterator = new RowIterator<>(runs);
    iterator.task.addTaskCompletionListener((TaskCompletionListener) ended -> iterator.stop());
    return iterator;
  }

  static <R> Iterator<R> of(Run<R> run) {
    return of(List.of(run).iterator());
  }

  @Override
  public boolean hasNext() {
    while (!rows.hasNext()) {
      if (running == null) {
        if (!runs.hasNext()) {
          return false;
        }
        start(runs.next());
      }
      Message<R> message = take();
      if (message instanceof Rows<R> batch) {
        rows = batch.rows();
      } else if (message instanceof Ended) {
        running = null;
      } else if (message instanceof Failed<R> failed) {
        if (failed.cause() instanceof Error error) {
          throw error;
        }
        throw (RuntimeException) failed.cause();
      }
    }
    return true;
  }

  @Override
  public R next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return rows.next();
  }

  private void start(Run<R> run) {
    running = new Thread(() -> work(run), "ikrige-rows");
    running.setDaemon(true);
    running.start();
  }

  private void work(Run<R> run) {
    Message<R> last;
    try {
      run.into(batch -> send(new Rows<>(batch)), this);
      last = new Ended<>();
    } catch (RuntimeException | Error thrown) {
      last = new Failed<>(thrown);
    }
    try {
      send(last);
    } catch (CancellationException ended) {
      // The task has ended.
    }
  }

  private void send(Message<R> message) {
    try {
      while (!stopped) {
        if (messages.offer(message, POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new CancellationException("the task has ended");
  }

  private Message<R> take() {
    try {
      while (!task.isInterrupted()) {
        Message<R> message = messages.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        if (message != null) {
          return message;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new TaskKilledException("the task was cancelled");
  }

  /** Returns only when the run has left the estimator, which may then be closed. */
  private void stop() {
    stopped = true;
    Thread thread = running;
    boolean interrupted = false;
    while (thread != null && thread.isAlive()) {
      thread.interrupt();
      try {
        thread.join();
      } catch (InterruptedException again) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void progress(long done, long total) {}

  @Override
  public boolean isCancelled() {
    return stopped;
  }
}
