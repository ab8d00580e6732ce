package org.ikrige.job.product;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.Monitor;
import org.ikrige.Realization;
import org.ikrige.Report;
import org.ikrige.Simulation;
import org.ikrige.formats.text.Words;

/**
 * The realizations of a job.
 *
 * @param kriging the builder that the simulation's own holds
 * @param first the number of the first realization
 */
public record SequentialSimulation(
    IndicatorKriging.Builder kriging,
    Simulation.Builder simulation,
    Indicators indicators,
    long nodes,
    int first,
    int count,
    double activeShare,
    List<Product<Simulation, Realization>> products)
    implements Computation<Simulation, Realization> {
  @Override
  public long size() {
    return count;
  }

  @Override
  public String unit() {
    return "realization";
  }

  @Override
  public Simulation start(EngineOptions options) {
    options.applyTo(kriging);
    return simulation.build();
  }

  @Override
  public long[] cuts(Simulation engine, Slice slice) {
    int parts = Math.min(count, MOST_CUTS);
    return LongStream.rangeClosed(0, parts).map(i -> count * i / parts).toArray();
  }

  @Override
  public long length(Realization batch) {
    return 1;
  }

  @Override
  public Report run(
      Simulation engine, Slice slice, Function<Realization, Runnable> prepare, Monitor monitor) {
    return engine.simulate(
        first + (int) slice.from(),
        (int) (slice.to() - slice.from()),
        realization -> prepare.apply(realization).run(),
        monitor);
  }

  @Override
  public RunCounts newCounts() {
    return new RunCounts(indicators, 1);
  }

  @Override
  public List<String> sampleWarnings(Simulation engine) {
    return RunWarnings.of(engine);
  }

  @Override
  public int repeats(RunCounts counts) {
    return (int) Math.max(1, counts.targets() / nodes);
  }

  @Override
  public List<String> describe(Simulation engine, RunCounts counts) {
    int counted = repeats(counts);
    List<String> lines = new ArrayList<>();
    lines.add(
        Words.count(counted, "realization")
            + " of "
            + Words.count(counts.estimated() / counted, "node")
            + " from "
            + Words.count(engine.sampleCounts().used(), "sample"));
    RunWarnings.add(
        lines, engine.nodesWithSamples(), "node", "with a sample's value in every realization");
    RunWarnings.add(
        lines,
        counts.unestimated(Report.Cause.INACTIVE) / counted,
        "node",
        "inactive or in no domain");
    return lines;
  }
}
