package org.ikrige.internal.run;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ikrige.Backend;
import org.ikrige.Chunk;
import org.ikrige.Monitor;
import org.ikrige.Points;
import org.ikrige.Report;
import org.ikrige.SampleCounts;
import org.ikrige.Samples;
import org.ikrige.SoftSamples;
import org.ikrige.Targets;
import org.ikrige.internal.dense.DenseProvider;
import org.jspecify.annotations.Nullable;

/**
 * The state that an estimator keeps between runs. It picks the back end and starts each run.
 * Thread-safe.
 */
public final class Engine {

  final Settings settings;
  final Domains domains;

  private final Backends.@Nullable Pick named;

  /** A named back end's, from the first run on. Those that can be picked hold nothing to close. */
  private @Nullable BackendSessions kept;

  private boolean closed;

  public Engine(Samples hard, List<SoftSamples> soft, Settings settings) {
    this.settings = settings;
    named =
        settings.backend() == Backend.AUTO
            ? null
            : Backends.named(settings.backend(), settings.strategy(), settings.devices());
    domains = new Domains(hard, soft, settings);
  }

  public double[] global() {
    return domains.global.clone();
  }

  public double[] global(int code) {
    return domains.global(code);
  }

  public SampleCounts sampleCounts() {
    return domains.sampleCounts;
  }

  public <T> Report run(
      Targets targets,
      long from,
      long to,
      Function<? super Chunk, ? extends T> prepare,
      Consumer<? super T> deliver,
      Monitor monitor) {
    long start = System.nanoTime();
    int indicatorCount = domains.global.length;
    RunBackend runBackend = choose(targets, from, to);
    Tiling tiling = new Tiling(targets, indicatorCount);
    int threads = (int) Math.max(1, Math.min(settings.threads(), tiling.count));
    Executor given = settings.executor();
    ExecutorService own = WorkerPool.newPool(threads);
    RunReport report = new RunReport(runBackend.pick(), threads, settings);
    RunContext run = new RunContext(this, runBackend, threads, given != null ? given : own, report);
    Delivery<T> delivery =
        new Delivery<>(
            prepare,
            counts -> monitor.completed(report.addPart(counts)),
            deliver,
            end -> monitor.progress(end - from, to - from),
            monitor);
    try {
      if (targets instanceof Points points && reorders(points)) {
        new SpatialReordering(run, points).estimate(from, to, delivery);
      } else {
        run.estimate(targets, from, to, delivery);
      }
    } finally {
      own.shutdown();
    }
    report.end(Duration.ofNanos(System.nanoTime() - start));
    return report;
  }

  private boolean reorders(Points points) {
    return domains.largest().passes.get(0).isLocal() && SpatialReordering.paysOff(points);
  }

  /** Returns the bounds of at most so many ranges, of which no two repeat any work. */
  public long[] split(Targets targets, int ranges) {
    if (targets instanceof Points points && reorders(points)) {
      return SpatialReordering.split(points, domains.global.length, ranges);
    }
    // Each range would invert the system of all samples again.
    boolean inverts = !LeaveOutShortcut.plan(domains, targets, DenseProvider.scalar()).isEmpty();
    return new Tiling(targets, domains.global.length).split(inverts ? 1 : ranges);
  }

  private synchronized RunBackend choose(Targets targets, long from, long to) {
    if (closed) {
      throw new IllegalStateException("this estimator is closed");
    }
    Backends.Pick pick =
        named != null ? named : automatic(targets, Backends.Portion.of(from, to, targets.size()));
    BackendSessions sessions =
        kept != null ? kept : new BackendSessions(domains.list, pick.provider());
    kept = named != null ? sessions : null;
    return new RunBackend(pick, sessions, Backends.filterPaysOff(to - from, targets.size()));
  }

  private Backends.Pick automatic(Targets targets, Backends.Portion portion) {
    JobSize size = JobSize.of(domains, targets);
    return size.hasCokriging()
        ? Backends.inDouble(
            size.order(), size.factoring(), size.other(), settings.strategy(), portion)
        : Backends.automatic(
            size.order(), size.factoring(), size.other(), settings.strategy(), portion);
  }

  public synchronized void close() {
    closed = true;
    if (kept != null) {
      kept.close();
    }
    kept = null;
  }
}
