package org.ikrige.spark;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.ikrige.IndicatorKriging;
import org.ikrige.job.run.Pipeline;
import org.jspecify.annotations.Nullable;

/**
 * What the tasks of one JVM share, such as an estimator. Each value is built once, and dropped when
 * no task has used it for a while, since nothing tells an executor that a job has ended.
 */
final class ExecutorCache {
  static final ExecutorCache ENGINES = new ExecutorCache(Duration.ofSeconds(30));

  /** A job may have many large windows, so one is kept only for the task that follows at once. */
  static final ExecutorCache TARGET_WINDOWS = new ExecutorCache(Duration.ofMillis(200));

  private final Duration idleTime;
  private final Map<Object, Entry> entries = new HashMap<>();

  ExecutorCache(Duration idleTime) {
    this.idleTime = idleTime;
  }

  /** One use of a value. */
  record Lease<T>(T value, Runnable release) {}

  /** Returns the value of a key, which stays valid until the running task ends. */
  <T> T forTask(Object key, Class<T> type, Supplier<T> make) {
    Lease<T> lease = lend(key, type, make);
    TaskContext.get()
        .addTaskCompletionListener((TaskCompletionListener) ended -> lease.release().run());
    return lease.value();
  }

  /** Lends the value of a key. An estimator or a pipeline is closed when it is dropped. */
  <T> Lease<T> lend(Object key, Class<T> type, Supplier<T> make) {
    Entry entry = enter(key);
    boolean lent = false;
    try {
      Lease<T> lease = new Lease<>(type.cast(entry.value(make)), () -> leave(key, entry));
      lent = true;
      return lease;
    } finally {
      if (!lent) {
        leave(key, entry);
      }
    }
  }

  private synchronized Entry enter(Object key) {
    Entry entry = entries.computeIfAbsent(key, absent -> new Entry());
    entry.entered++;
    return entry;
  }

  private synchronized void leave(Object key, Entry entry) {
    long left = ++entry.left;
    if (left == entry.entered) {
      CompletableFuture.delayedExecutor(idleTime.toMillis(), TimeUnit.MILLISECONDS)
          .execute(() -> dropIfUnusedSince(key, entry, left));
    }
  }

  private synchronized void dropIfUnusedSince(Object key, Entry entry, long entered) {
    if (entry.entered == entered) {
      entries.remove(key);
      entry.close();
    }
  }

  private static final class Entry {
    /** The leases given and returned, which the lock of the table guards. */
    long entered;

    long left;
    private @Nullable Object value;

    synchronized Object value(Supplier<?> make) {
      if (value == null) {
        value = make.get();
      }
      return value;
    }

    synchronized void close() {
      if (value instanceof IndicatorKriging kriging) {
        kriging.close();
      } else if (value instanceof Pipeline<?, ?> pipeline) {
        pipeline.close();
      }
    }
  }
}
