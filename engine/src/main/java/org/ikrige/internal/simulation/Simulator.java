package org.ikrige.internal.simulation;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import org.ikrige.Backend;
import org.ikrige.Monitor;
import org.ikrige.Precision;
import org.ikrige.Realization;
import org.ikrige.Report;
import org.ikrige.SampleCounts;
import org.ikrige.Samples;
import org.ikrige.SoftSamples;
import org.ikrige.internal.backend.Strategy;
import org.ikrige.internal.dense.DenseSession;
import org.ikrige.internal.run.Backends;
import org.ikrige.internal.run.Domain;
import org.ikrige.internal.run.Domains;
import org.ikrige.internal.run.RunReport;
import org.ikrige.internal.run.Settings;
import org.ikrige.internal.run.WorkerPool;
import org.jspecify.annotations.Nullable;

/**
 * The state that a simulation keeps between runs. It picks the back end and starts each run.
 * Thread-safe.
 */
public final class Simulator {
  /** One covariance takes about as long as this many multiply-adds of plain loops. */
  private static final int COVARIANCE_COST = 12;

  final SimulationSetup setup;
  private final Settings settings;
  private final MemoryBudget budget;
  private final Backends.@Nullable Pick named;

  public Simulator(
      Samples hard, List<SoftSamples> soft, Settings settings, SimulationOptions options) {

    this.settings = settings;
    budget = new MemoryBudget(settings, options);
    budget.share(1, false, 1, Runtime.getRuntime().maxMemory());
    // Every back end's matrix solver gives weights, though not every one has a primal form.
    Strategy strategy = Strategy.of(settings.strategy().precision());
    named =
        settings.backend() == Backend.AUTO
            ? null
            : Backends.named(settings.backend(), strategy, settings.devices());
    setup = new SimulationSetup(hard, new Domains(hard, soft, settings), settings, options);
    DenseSession.checkOrder(order());
  }

  public SampleCounts sampleCounts() {
    return setup.domains.sampleCounts;
  }

  public double[] global() {
    return setup.domains.global.clone();
  }

  public int dataNodeCount() {
    return setup.dataNodes.count();
  }

  public int displaced() {
    return setup.dataNodes.displaced;
  }

  /** Throws unless the heap can hold so many realizations besides one path. */
  public void requireMemoryFor(int realizations) {
    budget.share(realizations, true, settings.threads(), Runtime.getRuntime().maxMemory());
  }

  /** Rebuilds a realization from the class of each node. */
  public Realization restore(int number, byte[] classes) {
    return ClassRealization.restored(setup, number, classes);
  }

  /** Returns the most rows in a system. */
  private int order() {
    long most = 0;
    for (DomainRegion region : setup.regions) {
      most =
          Math.max(
              most,
              ((long) setup.mostNodes + region.mostSamples()) * region.domain.rowsOfASample());
    }
    return (int) Math.min(Integer.MAX_VALUE, most);
  }

  /** Simulates. With {@code keeps}, the sink holds on to every realization. */
  public Report run(
      int first, int count, boolean keeps, Consumer<? super Realization> sink, Monitor monitor) {
    long start = System.nanoTime();
    int threads = settings.threads();
    MemoryBudget.Allocation share =
        budget.share(count, keeps, threads, Runtime.getRuntime().maxMemory());
    Backends.Pick pick = named != null ? named : automatic(count);
    Executor given = settings.executor();
    ExecutorService own = WorkerPool.newPool(threads);
    RunReport report = new RunReport(pick, threads, settings);
    PathScheduler schedule =
        new PathScheduler(
            setup,
            pick.provider(),
            report,
            first,
            count,
            share,
            threads,
            given != null ? given : own);
    try {
      schedule.run(sink, monitor);
    } finally {
      own.shutdown();
    }

    UnusedSamples.warning(setup, schedule.workers).ifPresent(report::warn);
    report.end(Duration.ofNanos(System.nanoTime() - start));
    return report;
  }

  private Backends.Pick automatic(int count) {
    // Single precision shows in the draws, so the number of realizations must not decide on it.
    boolean once =
        setup.options.sharesPath() || settings.strategy().precision() == Precision.SINGLE;
    double nodes = (double) setup.sorted.length * (once ? 1 : count);
    double order = order();
    boolean coupled = false;
    int models = 0;
    for (Domain domain : setup.domains.list) {
      coupled |= domain.joint != null;
      models = Math.max(models, domain.settings.spatialModel().variograms().size());
    }
    if (coupled) {
      return Backends.inDouble(
          order(),
          nodes * order * order * order / 6,
          0,
          settings.strategy(),
          Backends.Portion.WHOLE);
    }
    double pairs = nodes * models * order * order / 2;
    return Backends.automatic(
        order(), pairs * order / 3, pairs * COVARIANCE_COST, settings.strategy());
  }
}
