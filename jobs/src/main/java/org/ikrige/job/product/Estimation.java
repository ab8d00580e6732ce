package org.ikrige.job.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.Monitor;
import org.ikrige.Report;
import org.ikrige.formats.text.Words;
import org.ikrige.job.input.TargetGeometry;
import org.ikrige.job.input.TargetWindow;

/** Kriging at a job's targets. */
public record Estimation(
    IndicatorKriging.Builder kriging,
    Indicators indicators,
    int passes,
    TargetGeometry targets,
    List<Product<IndicatorKriging, Estimates>> products)
    implements Computation<IndicatorKriging, Estimates> {
  @Override
  public long size() {
    return targets.size();
  }

  @Override
  public String unit() {
    return "target";
  }

  @Override
  public double activeShare() {
    return targets.activeShare();
  }

  @Override
  public IndicatorKriging start(EngineOptions options) {
    return options.applyTo(kriging).build();
  }

  @Override
  public void stop(IndicatorKriging engine) {
    engine.close();
  }

  @Override
  public long[] cuts(IndicatorKriging engine, Slice slice) {
    TargetWindow window = slice.window();
    long offset = window == null ? 0 : window.offset();
    return Arrays.stream(
            engine.split(window == null ? targets.places() : window.targets(), MOST_CUTS))
        .map(cut -> offset + cut)
        .toArray();
  }

  @Override
  public long length(Estimates batch) {
    return batch.chunk().size();
  }

  @Override
  public Report run(
      IndicatorKriging engine,
      Slice slice,
      Function<Estimates, Runnable> prepare,
      Monitor monitor) {
    TargetWindow window = slice.targets();
    return engine.estimate(
        window.targets(),
        slice.from() - window.offset(),
        slice.to() - window.offset(),
        chunk -> prepare.apply(new Estimates(window, chunk)),
        Runnable::run,
        monitor);
  }

  @Override
  public RunCounts newCounts() {
    return new RunCounts(indicators, passes);
  }

  @Override
  public List<String> sampleWarnings(IndicatorKriging engine) {
    return RunWarnings.of(engine.sampleCounts());
  }

  @Override
  public List<String> describe(IndicatorKriging engine, RunCounts counts) {
    List<String> lines = new ArrayList<>();
    lines.add(
        Words.count(counts.estimated(), "target")
            + " estimated from "
            + Words.count(engine.sampleCounts().used(), "sample"));
    for (int pass = 1; passes > 1 && pass <= passes; pass++) {
      lines.add("Search pass " + pass + ": " + Words.count(counts.estimatedInPass(pass), "target"));
    }
    RunWarnings.add(
        lines, counts.unestimated(Report.Cause.INACTIVE), "target", "inactive or in no domain");
    return lines;
  }
}
