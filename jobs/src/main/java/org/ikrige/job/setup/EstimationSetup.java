package org.ikrige.job.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ikrige.Classification;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.LocalDistributions;
import org.ikrige.Localisation;
import org.ikrige.Samples;
import org.ikrige.formats.output.ArrayChunk;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.Words;
import org.ikrige.job.input.GridRows;
import org.ikrige.job.input.JobTargets;
import org.ikrige.job.input.TargetGeometry;
import org.ikrige.job.plan.DomainPlan;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.plan.Plan;
import org.ikrige.job.product.BalancedTable;
import org.ikrige.job.product.EstimateTable;
import org.ikrige.job.product.Estimates;
import org.ikrige.job.product.Estimation;
import org.ikrige.job.product.LocalisedBlocks;
import org.ikrige.job.product.Product;
import org.ikrige.job.product.ScoreTable;
import org.ikrige.job.product.TonnageTable;
import org.ikrige.job.product.Tonnes;
import org.ikrige.job.report.EstimateMaps;
import org.ikrige.job.report.TonnageCurves;
import org.ikrige.job.spec.DataFile;
import org.ikrige.job.spec.Section;
import org.ikrige.job.spec.StatisticKeys;
import org.ikrige.job.spec.TargetKeys;
import org.ikrige.job.spec.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Lists the products of an estimation: the result, tonnage, localised blocks, scores and figures.
 */
record EstimationSetup(Plan plan, JobTargets targets, JobLog log) {
  Estimation estimation(StatisticKeys columns, boolean hasReport) {
    Section job = plan.spec().root();
    Variable variable = plan.variable();
    TargetGeometry geometry = targets.geometry();
    if (variable.indicators().isCategorical()) {
      job.refusing("it needs thresholds, not categories", "tonnage", "localisation");
    }
    LocalDistributions distributions = distributions(columns, hasReport);
    List<Product<IndicatorKriging, Estimates>> products = new ArrayList<>();
    EstimateTable result = new EstimateTable(geometry, variable, columns, distributions);
    products.add(columns.words().contains("balanced_class") ? balanced(result) : result);
    if (job.has("tonnage")) {
      products.add(tonnage(job.section("tonnage"), Objects.requireNonNull(distributions), columns));
    }
    if (job.has("localisation")) {
      products.add(blocks(job.section("localisation"), Objects.requireNonNull(distributions)));
    }
    if (!geometry.hasTruth()) {
      job.refusing(
          "the targets have no true values; give value or leave_out in [targets]", "scores");
    } else if (job.has("scores")
        || (hasReport && (variable.indicators().isCategorical() || distributions != null))) {
      products.add(scores(plan, plan.samples()));
    }
    if (hasReport) {
      products.add(EstimateMaps.of(variable.indicators(), distributions, geometry));
    }
    if (hasReport && distributions != null) {
      boolean hasTonnes = job.section("targets").has("grid", "size") && lacksDensity().isEmpty();
      products.add(TonnageCurves.of(plan, distributions, hasTonnes ? tonnes() : null));
    }
    return new Estimation(
        plan.kriging(plan.samples()), variable.indicators(), plan.passes(), geometry, products);
  }

  /** Returns the scores of estimates that are made from some of a plan's samples. */
  static ScoreTable scores(Plan plan, Samples from) {
    Indicators indicators = plan.variable().indicators();
    return new ScoreTable(
        indicators, indicators.isCategorical() ? null : plan.distributions(from, false));
  }

  /** Returns null if nothing needs them. Those that the job describes are checked all the same. */
  private @Nullable LocalDistributions distributions(StatisticKeys columns, boolean hasReport) {
    boolean isUsed =
        !columns.statistics().isEmpty() || plan.spec().root().has("tonnage", "localisation");
    boolean isGiven =
        plan.parts().stream().anyMatch(part -> part.spec().keys().has("distribution", "support"));
    if (isGiven
        && !isUsed
        && !plan.spec().root().has("scores")
        && plan.variable().equals(plan.all().variable())) {
      log.warnings()
          .add(
              "[distribution] and [support] change only summaries, and the job asks for none; the probabilities stay those of points");
    }
    return isUsed || isGiven || (hasReport && plan.hasDistributions())
        ? plan.distributions(plan.samples(), true)
        : null;
  }

  private BalancedTable balanced(EstimateTable result) {
    Section keys = plan.spec().root().section("output");
    long size = targets.geometry().size();
    if (size > Integer.MAX_VALUE / 2) {
      throw keys.fault(
          "statistics",
          "\"balanced_class\" holds every target in memory, and " + size + " are too many");
    }
    // With no targets, this only checks the proportions.
    keys.ifGiven(
        "proportions",
        () ->
            Classification.balanced(
                new ArrayChunk(0, 0, plan.variable().indicators().size()),
                keys.numbers("proportions")));
    return new BalancedTable(
        result,
        Objects.requireNonNull(targets.whole()),
        keys.has("proportions") ? keys.numbers("proportions") : null);
  }

  private TonnageTable tonnage(
      Section keys, LocalDistributions distributions, StatisticKeys columns) {
    double[] cutoffs = keys.numbers("cutoffs");
    if (cutoffs.length == 0 || !Arrays.stream(cutoffs).allMatch(Double::isFinite)) {
      throw keys.fault("cutoffs", "give one or more finite numbers");
    }
    Tonnes tonnes = tonnes();
    Optional<String> lack = lacksDensity();
    if (lack.isPresent()) {
      throw plan.spec()
          .root()
          .section("targets")
          .fault(
              "[tonnage] needs the density"
                  + lack.get()
                  + "; add density, as a number or a column");
    }
    return new TonnageTable(
        distributions, tonnes, cutoffs, targets.geometry().domains(), columns.statistics());
  }

  /** Returns, if some targets have no density, the words that say which. */
  private Optional<String> lacksDensity() {
    List<String> lacking =
        targets.activeDomains().stream().filter(label -> Double.isNaN(ownDensity(label))).toList();
    if (plan.spec().root().section("targets").has("density")
        || (lacking.isEmpty() && !targets.activeDomains().isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(
        lacking.size() == targets.activeDomains().size()
            ? ""
            : " of the domains " + Words.list(lacking));
  }

  private double ownDensity(String label) {
    return TargetKeys.density(plan.spec().domain(label).own());
  }

  private Tonnes tonnes() {
    Section keys = plan.spec().root().section("targets");
    return new Tonnes(
        TargetKeys.cell(keys, plan.inputs().dimensions()).volume(),
        targets.geometry().domains().stream().mapToDouble(this::ownDensity).toArray(),
        keys.isText("density") ? Double.NaN : TargetKeys.density(keys));
  }

  private LocalisedBlocks blocks(Section keys, LocalDistributions distributions) {
    if (!(targets.geometry().places() instanceof Grid panels)) {
      throw keys.fault("the panels must be a grid; give one in [targets]");
    }
    int[] blocksPerPanel = keys.counts("blocks_per_panel");
    Grid blocks =
        keys.checked(
                "blocks_per_panel", () -> Localisation.of(distributions, panels, blocksPerPanel))
            .blocks();
    for (DomainPlan part : plan.parts()) {
      if (!part.spec().keys().has("support") && (!part.spec().isJob() || usesSharedChoices())) {
        throw keys.fault("add a [support] from points to these blocks");
      }
      checkBlockSize(part.spec().keys().sectionOrEmpty("support"), blocks);
    }
    double[] ranks =
        keys.has("ranking")
            ? GridRows.ranks(
                new DataFile(keys.section("ranking"), plan.inputs().sampleFile()),
                blocks,
                log.warnings())
            : null;
    return new LocalisedBlocks(distributions, panels, blocksPerPanel, ranks);
  }

  private boolean usesSharedChoices() {
    List<String> sampled = plan.inputs().sampledDomains();
    return sampled.isEmpty() || !plan.spec().domainLabels().containsAll(sampled);
  }

  private static void checkBlockSize(Section support, Grid blocks) {
    for (int axis = 0; support.has("block_size") && axis < blocks.dimensions(); axis++) {
      double side = blocks.spacing(axis);
      if (Math.abs(support.numbers("block_size")[axis] - side) > 0.01 * side) {
        throw support.fault(
            "block_size",
            "the blocks of [localisation] measure "
                + TextBuffer.plain(side)
                + " along "
                + "xyz".charAt(axis)
                + "; make the two agree");
      }
    }
  }
}
