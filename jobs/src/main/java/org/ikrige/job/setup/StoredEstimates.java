package org.ikrige.job.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.ikrige.IndicatorKriging;
import org.ikrige.Monitor;
import org.ikrige.Report;
import org.ikrige.formats.text.Words;
import org.ikrige.job.input.StoredResult;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.plan.Plan;
import org.ikrige.job.product.Computation;
import org.ikrige.job.product.EngineOptions;
import org.ikrige.job.product.Estimates;
import org.ikrige.job.product.Estimation;
import org.ikrige.job.product.Product;
import org.ikrige.job.product.RunCounts;
import org.ikrige.job.product.Slice;
import org.ikrige.job.spec.StatisticKeys;
import org.jspecify.annotations.Nullable;

/**
 * An estimation whose probabilities come from an earlier result. Only this JVM can read that file.
 */
final class StoredEstimates implements Computation<IndicatorKriging, Estimates> {
  private static final long serialVersionUID = 1;

  private final Estimation estimation;
  private final String source;
  private final transient StoredResult stored;
  private int threads;

  StoredEstimates(Path file, Estimation estimation, Plan plan, StatisticKeys columns, JobLog log) {
    this.estimation = estimation;
    source = file.toString();
    stored =
        new StoredResult(
            file,
            estimation.targets(),
            estimation.indicators(),
            columns.words().stream().filter(StatisticKeys.OF_SEARCH::contains).toList(),
            plan.samples().places().hasDomains() ? estimation.targets().domains() : List.of(),
            log.warnings());
  }

  @Override
  public List<Product<IndicatorKriging, Estimates>> products() {
    return estimation.products();
  }

  @Override
  public long size() {
    return estimation.size();
  }

  @Override
  public String unit() {
    return estimation.unit();
  }

  @Override
  public double activeShare() {
    return estimation.activeShare();
  }

  /** A localisation still kriges its ranking. */
  @Override
  public IndicatorKriging start(EngineOptions options) {
    threads = options.threads();
    return estimation.start(options);
  }

  @Override
  public void stop(IndicatorKriging engine) {
    try (stored) {
      estimation.stop(engine);
    }
  }

  @Override
  public long[] cuts(IndicatorKriging engine, Slice slice) {
    return estimation.cuts(engine, slice);
  }

  @Override
  public long length(Estimates batch) {
    return estimation.length(batch);
  }

  @Override
  public @Nullable Report run(
      IndicatorKriging engine,
      Slice slice,
      Function<Estimates, Runnable> prepare,
      Monitor monitor) {
    stored.read(
        slice.targets(),
        slice.from(),
        slice.to(),
        chunk -> prepare.apply(new Estimates(slice.targets(), chunk)),
        threads,
        monitor);
    return null;
  }

  @Override
  public RunCounts newCounts() {
    return estimation.newCounts();
  }

  @Override
  public List<String> sampleWarnings(IndicatorKriging engine) {
    return estimation.sampleWarnings(engine);
  }

  @Override
  public List<String> describe(IndicatorKriging engine, RunCounts counts) {
    return List.of(Words.count(size(), "target") + " from " + source);
  }
}
