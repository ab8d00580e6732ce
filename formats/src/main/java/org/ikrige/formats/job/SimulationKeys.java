package org.ikrige.formats.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ikrige.Correction;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.KrigingType;
import org.ikrige.LocalDistributions;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Simulation;
import org.ikrige.formats.Job;
import org.ikrige.formats.SimulationJob;
import org.ikrige.formats.output.Columns;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.EnsembleOutput;
import org.ikrige.formats.output.Fields;
import org.ikrige.formats.output.Layout;
import org.ikrige.formats.output.RealizationOutput;
import org.ikrige.formats.output.TableLayout;
import org.jspecify.annotations.Nullable;

/** Reads {@code [simulation]}, and the outputs that go with it. */
final class SimulationKeys {
  private final Study study;
  private final Section job;
  private final Section keys;
  private final List<Place> taken = new ArrayList<>();
  private final Map<Destination, String> texts = new LinkedHashMap<>();

  SimulationKeys(Study study) {
    this.study = study;
    job = study.job;
    keys =
        job.section("simulation")
            .allowing(
                "realizations",
                "first",
                "seed",
                "max_nodes",
                "multiple_grids",
                "move_samples",
                "share_path",
                "steer");
    job.without(
        "it goes with estimation; in a simulation, use [[summary]] with nodes_per_block",
        "support",
        "tonnage",
        "localisation");
    job.sectionOrEmpty("distribution")
        .without("it has no effect on a simulation; remove it", "integration", "count", "seed");
    Section targets = job.section("targets");
    if (!targets.has("grid")) {
      throw targets.fault("a simulation needs a grid");
    }
    targets.without(
        "it has no effect on a simulation; remove it", "discretisation", "density", "value");
    if (!job.has("output") && !job.has("summary")) {
      throw keys.fault(
          "nothing would be written; add [output] for the realizations, or a [[summary]]");
    }
  }

  /** Reads the tables, and chooses what the job leaves out. */
  SimulationJob load(Section targets, @Nullable DataFile targetFile) {
    int count = positive("realizations");
    int first = positive("first");
    if (count > Integer.MAX_VALUE - first) {
      throw keys.fault("realizations", "their numbers run beyond " + Integer.MAX_VALUE);
    }
    Samples samples = study.samples();
    IndicatorKriging.Builder kriging = study.checkedKriging();
    TargetKeys places = new TargetKeys(targets, targetFile, samples, study.reader, false);
    Grid grid = (Grid) places.targets();
    Simulation.Builder simulation = Simulation.builder(kriging, grid);
    keys.ifGiven("seed", () -> simulation.seed(keys.count("seed")));
    keys.ifGiven("max_nodes", () -> simulation.maxNodes(keys.count("max_nodes")));
    keys.ifGiven("multiple_grids", () -> simulation.multipleGrids(keys.count("multiple_grids")));
    keys.ifGiven("move_samples", () -> simulation.moveSamples(keys.flag("move_samples")));
    keys.ifGiven("share_path", () -> simulation.sharePath(keys.flag("share_path")));
    keys.ifGiven("steer", () -> simulation.steer(keys.flag("steer")));
    LocalDistributions distributions = study.distributions(samples);
    if (distributions != null) {
      simulation.distributions(distributions);
    } else {
      job.without("it needs thresholds, not categories", "distribution");
    }
    check(samples);
    RealizationOutput result = job.has("output") ? realizations(grid, first, count) : null;
    List<EnsembleOutput> summaries = new ArrayList<>();
    if (job.has("summary")) {
      for (Section summary :
          job.isList("summary")
              ? job.sections("summary", "[[summary]]")
              : List.of(job.section("summary"))) {
        summaries.add(summary(summary, grid, first, count));
      }
    }
    texts.putAll(study.saved(taken.get(0).destination().path()));
    study.notes.addAll(Place.domainNumbers(taken, study.reader.domains.labels()));
    return new SimulationJob(
        new Job.Papers(study.inputs, texts, null, study.notes, new Figures(study, places)),
        kriging,
        simulation,
        first,
        count,
        result,
        summaries);
  }

  private int positive(String key) {
    int number = keys.has(key) ? keys.count(key) : 1;
    if (number < 1) {
      throw keys.fault(key, "it must be at least 1");
    }
    return number;
  }

  private void check(Samples samples) {
    Search search = study.searches().get(0);
    if (study.searches().size() > 1 || search.ellipsoid().isEmpty()) {
      throw job.fault("search", "a simulation takes one search, with radii");
    }
    if (search.min() > 1) {
      study.warnings.add("min in [search] has no effect: a simulation draws every node");
    }
    boolean moves = keys.has("move_samples") && keys.flag("move_samples");
    if (moves && (search.perOctant() != Search.UNLIMITED || search.perHole() != Search.UNLIMITED)) {
      study.warnings.add(
          "per_octant and per_hole limit only the samples that stay in place, and not nodes");
    }
    Section kriging = job.sectionOrEmpty("kriging");
    if (kriging.has("correction")
        && kriging.choice("correction", Correction.values()) == Correction.NONE) {
      throw kriging.fault("correction", "a draw needs a valid distribution; use another");
    }
    if (samples.size() == 0
        && !NoMeasuredSamples.hasSoftSamples(job)
        && study.type == KrigingType.ORDINARY) {
      study.warnings.add(
          "with no samples, ordinary kriging lets the proportions drift far from the global ones; use simple");
    }
  }

  private RealizationOutput realizations(Grid grid, int first, int count) {
    Section output =
        job.section("output")
            .without(
                "this file holds the realizations; move it to a [[summary]]",
                "statistics",
                "quantiles",
                "intervals",
                "cutoffs")
            .allowing("file", "epsg");
    Place place = Place.of(output, study.inputs, taken);
    place.describe(grid, study.inputs, texts);
    BiFunction<Integer, Columns, Layout> layouts =
        output.checked("file", () -> place.format().layouts(grid, first, count));
    return new RealizationOutput(
        place.destination(), (number, values) -> layouts.apply(number, column(grid, values)));
  }

  private Columns column(Grid grid, LongToDoubleFunction values) {
    boolean categorical = study.indicators().isCategorical();
    Fields own =
        Fields.of(
            categorical ? "class" : "value",
            categorical ? Fields.Style.EXACT : Fields.Style.MEASURED,
            study.variable.names(),
            nodes ->
                new double[][] {
                  LongStream.range(nodes.first(), nodes.first() + nodes.size())
                      .mapToDouble(values)
                      .toArray()
                });
    return new Columns(grid, List.of(), List.of(own));
  }

  private EnsembleOutput summary(Section section, Grid grid, int first, int count) {
    section.allowing(
        "file",
        "nodes_per_block",
        "each",
        "statistics",
        "quantiles",
        "intervals",
        "cutoffs",
        "epsg");
    Place place = Place.of(section, study.inputs, taken);
    ColumnKeys columns = new ColumnKeys(section, study.variable).ofSimulation();
    int[] sides = new int[grid.dimensions()];
    Arrays.fill(sides, 1);
    int[] block = section.has("nodes_per_block") ? section.counts("nodes_per_block") : sides;
    Grid rows = section.checked("nodes_per_block", () -> grid.coarsened(block));
    place.describe(rows, study.inputs, texts);
    List<String> names = TableLayout.names(study.indicators());
    if (study.indicators().isCategorical()) {
      section.without("it needs thresholds, not categories", "each");
    }
    int[] each =
        IntStream.range(first, section.has("each") && section.flag("each") ? first + count : first)
            .toArray();
    List<String> domains = study.reader.domains.labels();
    place.warnOf(
        new Columns(rows, names, columns.headings(rows, each, domains)),
        rows.size(),
        study.warnings);
    return new EnsembleOutput(
        place.destination(),
        ensemble -> ensemble.inBlocks(block),
        ensemble ->
            place.layout(
                new Columns(ensemble.grid(), names, columns.groups(ensemble, each, domains)),
                rows.size()),
        place.layout(new Columns(rows, names, List.of()), rows.size()).bytesEach()
            * (double) rows.size());
  }
}
