package org.ikrige.internal.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands tiles to the workers, and delivers their results to the calling thread in order. Only a
 * fixed number of tiles is in progress at a time, which bounds memory.
 */
final class TilePipeline<T> extends WorkerPool {
  /** Lets workers run ahead of a slow tile, or of the sink. */
  private static final int SPARE_TILES = 2;

  private record Ready<T>(ResultChunk chunk, RunCounts counts, T prepared) {}

  /** Computes one tile at a time into the columns that it is given. It serves one thread. */
  interface Stage {
    /** Adds what it does to the counts. */
    ResultChunk compute(long number, double[][] columns, RunCounts counts);
  }

  interface Stages {
    Stage make(BooleanSupplier stopped);
  }

  private final Stages stages;
  private final RunReport report;
  private final int indicatorCount;
  private final Tiling tiling;
  private final int inFlight;
  private final Delivery<T> delivery;
  private final Deque<double[][]> freeColumns = new ArrayDeque<>();
  private final Deque<Stage> idleWorkers = new ArrayDeque<>();
  private final Map<Long, Ready<T>> finished = new HashMap<>();
  private long end;
  private long claimed;
  private long delivered;

  TilePipeline(RunContext run, Tiling tiling, Stages stages, Delivery<T> delivery) {
    super(run.threads(), run.executor());
    this.tiling = tiling;
    this.stages = stages;
    report = run.report();
    indicatorCount = run.indicatorCount();
    inFlight = run.threads() + SPARE_TILES;
    this.delivery = delivery;
  }

  /**
   * Delivers the tiles that hold the targets {@code [from, to)}. Returns, or throws, only after
   * every task has left the caller's code.
   */
  void run(long from, long to) {
    claimed = tiling.tileOf(from);
    delivered = claimed;
    end = from == to ? claimed : tiling.tileOf(to - 1) + 1;
    try {
      while (delivered < end) {
        startWorkersAndWait(delivery.monitor());
        Ready<T> next = takeNext();
        if (next != null) {
          delivery.completed().accept(next.counts());
          delivery.deliver().accept(next.prepared());
          release(next.chunk());
          delivery.progress().accept(next.chunk().first() + next.chunk().size());
        }
      }
    } finally {
      stop();
    }
  }

  @Override
  protected long tasks() {
    return Math.min(end, delivered + inFlight) - claimed;
  }

  @Override
  protected boolean hasResult() {
    return finished.containsKey(delivered);
  }

  private synchronized @Nullable Ready<T> takeNext() {
    return finished.remove(delivered);
  }

  private synchronized void release(ResultChunk chunk) {
    freeColumns.push(chunk.columns());
    delivered++;
  }

  @Override
  protected Task claim() {
    long number = claimed++;
    double[][] columns = freeColumns.poll();
    Stage worker = idleWorkers.poll();
    return () -> estimate(number, columns, worker);
  }

  private void estimate(long number, double @Nullable [][] free, @Nullable Stage idle) {
    double[][] columns =
        free != null
            ? free
            : new double[indicatorCount + ResultChunk.EXTRA_COLUMNS][tiling.capacity];
    Stage worker = idle != null ? idle : stages.make(this::isStopped);
    RunCounts counts = report.newCounts();
    ResultChunk chunk = worker.compute(number, columns, counts);
    Ready<T> result = new Ready<>(chunk, counts, delivery.prepare().apply(chunk));
    synchronized (this) {
      finished.put(number, result);
      idleWorkers.push(worker);
    }
  }
}
