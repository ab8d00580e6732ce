package org.ikrige.job.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.KrigingType;
import org.ikrige.Realization;
import org.ikrige.Simulation;
import org.ikrige.formats.text.Words;
import org.ikrige.job.input.JobTargets;
import org.ikrige.job.plan.DomainPlan;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.plan.Plan;
import org.ikrige.job.product.EstimateTable;
import org.ikrige.job.product.Product;
import org.ikrige.job.product.RealizationTable;
import org.ikrige.job.product.SequentialSimulation;
import org.ikrige.job.product.SummaryTables;
import org.ikrige.job.report.SimulationMaps;
import org.ikrige.job.run.JobFiles;
import org.ikrige.job.spec.ModelKeys;
import org.ikrige.job.spec.NoMeasuredSamples;
import org.ikrige.job.spec.Section;
import org.ikrige.job.spec.SimulationKeys;
import org.ikrige.job.spec.StatisticKeys;
import org.ikrige.job.spec.Variable;

/** Lists the products of a simulation: the realizations, their summaries, and figures. */
final class SimulationSetup {
  private SimulationSetup() {}

  static SequentialSimulation of(Plan plan, JobTargets targets, JobFiles files, JobLog log) {
    Section job = plan.spec().root();
    Variable variable = plan.variable();
    for (DomainPlan part : plan.parts()) {
      SimulationKeys.checkSearch(
          part.spec().keys(),
          part.searches(),
          warning -> {
            if (part.spec().own().has("search")) {
              log.warnings().add(part.spec().warning(warning));
            }
          });
    }
    if (plan.samples().size() == 0
        && !NoMeasuredSamples.hasSoftSamples(job)
        && ModelKeys.type(job) == KrigingType.ORDINARY) {
      log.warnings()
          .add(
              "with no samples, ordinary kriging lets the proportions drift far from the global ones; use simple");
    }
    IndicatorKriging.Builder kriging = plan.kriging(plan.samples());
    Simulation.Builder simulation =
        Simulation.builder(kriging, (Grid) Objects.requireNonNull(targets.whole()).targets());
    SimulationKeys.apply(job, simulation);
    if (!variable.indicators().isCategorical()) {
      simulation.distributions(plan.distributions(plan.samples(), false));
    }

    Grid grid = (Grid) targets.geometry().places();
    int first = SimulationKeys.first(job);
    int count = SimulationKeys.count(job);
    List<SummaryTables.Summary> summaries =
        job.oneOrMore("summary").stream().map(keys -> summary(keys, grid, variable)).toList();
    List<Product<Simulation, Realization>> products = new ArrayList<>();
    if (job.has("output")
        || summaries.isEmpty()
        || files.tables().containsKey(EstimateTable.RESULT)) {
      products.add(new RealizationTable(grid, variable, first, count));
    }
    if (!summaries.isEmpty()) {
      products.add(
          new SummaryTables(grid, variable, targets.geometry().domains(), first, count, summaries));
    }
    if (files.report() != null) {
      products.add(SimulationMaps.of(variable.indicators(), grid, count));
    }
    return new SequentialSimulation(
        kriging,
        simulation,
        variable.indicators(),
        grid.size(),
        first,
        count,
        targets.geometry().activeShare(),
        products);
  }

  private static SummaryTables.Summary summary(Section keys, Grid grid, Variable variable) {
    boolean categorical = variable.indicators().isCategorical();
    StatisticKeys columns = StatisticKeys.read(keys, categorical);
    for (String word : columns.words()) {
      if (StatisticKeys.OF_SEARCH.contains(word) || word.equals("balanced_class")) {
        throw keys.fault("statistics", Words.quote(word) + " goes with estimation; remove it");
      }
    }
    if (categorical) {
      keys.refusing("it needs thresholds, not categories", "each");
    }
    int[] block =
        keys.has("nodes_per_block")
            ? keys.counts("nodes_per_block")
            : IntStream.range(0, grid.dimensions()).map(axis -> 1).toArray();
    keys.checked("nodes_per_block", () -> grid.coarsened(block));
    return new SummaryTables.Summary(block, columns, keys.flag("each", false));
  }
}
