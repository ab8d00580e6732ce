package org.ikrige.formats.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ikrige.Chunk;
import org.ikrige.GradeTonnage;
import org.ikrige.Grid;
import org.ikrige.LocalDistributions;
import org.ikrige.Localisation;
import org.ikrige.Samples;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.output.BlockSheet;
import org.ikrige.formats.output.Columns;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.Layout;
import org.ikrige.formats.output.Output;
import org.ikrige.formats.output.TableFormat;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.output.TonnageSheet;
import org.ikrige.formats.table.Column;
import org.jspecify.annotations.Nullable;

/**
 * Reads the sections that write files: {@code [output]}, {@code [tonnage]} and {@code
 * [localisation]}.
 */
final class OutputKeys {

  final ColumnKeys columns;

  /** After {@link #load}: the small files that go with the outputs. */
  final Map<Destination, String> texts = new LinkedHashMap<>();

  private final List<Path> inputs;
  private @Nullable LocalDistributions distributions;
  private final Section job;
  private final Variable variable;
  private final DistributionKeys distribution;

  private final List<Place> taken = new ArrayList<>();
  private final Place result;
  private final @Nullable Place tonnage;
  private final @Nullable Place blocks;
  private final @Nullable DataFile ranking;

  OutputKeys(
      Section job, Variable variable, List<Variogram> models, DataFile samples, List<Path> inputs) {
    this.job = job;
    this.inputs = inputs;
    this.variable = variable;
    if (variable.indicators().isCategorical()) {
      job.without(
          "it needs thresholds, not categories",
          "distribution",
          "support",
          "tonnage",
          "localisation");
    }
    distribution = new DistributionKeys(job, models, samples.dimensions());
    Section output =
        job.section("output")
            .allowing(
                "file", "statistics", "quantiles", "intervals", "cutoffs", "proportions", "epsg");
    columns = new ColumnKeys(output, variable);
    Section local =
        job.sectionOrEmpty("localisation").allowing("file", "blocks_per_panel", "ranking", "epsg");
    ranking =
        local.has("ranking")
            ? new DataFile(
                local
                    .section("ranking")
                    .allowing("file", "sheet", "x", "y", "z", "value", "missing", "in_order"),
                samples)
            : null;
    if (ranking != null) {
      inputs.add(ranking.path());
    }
    result = Place.of(output, inputs, taken);
    tonnage =
        job.has("tonnage")
            ? Place.of(job.section("tonnage").allowing("file", "cutoffs"), inputs, taken)
            : null;
    blocks = job.has("localisation") ? Place.of(local, inputs, taken) : null;
    if (blocks != null && !job.has("support")) {
      throw local.fault("add a [support] from points to these blocks");
    }
  }

  Destination result() {
    return result.destination();
  }

  /** What the job worked out, with the numbers of named domains. */
  List<String> notes(List<String> domains) {
    List<String> notes = new ArrayList<>(distribution.notes());
    notes.addAll(Place.domainNumbers(taken, domains));
    return notes;
  }

  /** After {@link #load}: the result's columns, or null when one of them needs every target. */
  @Nullable Supplier<Columns> streamedColumns(TargetKeys targets, List<String> domains) {
    return columns.balances()
        ? null
        : () -> columns.columns(targets, domains, distributions, new int[0]);
  }

  List<Output> load(
      Samples samples, TargetKeys targets, List<String> domains, List<String> warnings) {
    boolean used = columns.needsDistributions() || taken.size() > 1;
    boolean given = job.has("distribution") || job.has("support");
    distributions = used || given ? distribution.build(variable.indicators(), samples) : null;
    if (given && !used) {
      warnings.add(
          "[distribution] and [support] change only summaries, and the job asks for none; the probabilities stay those of points");
    }
    List<Output> outputs = new ArrayList<>();
    outputs.add(columns.output(result, targets, domains, distributions));
    result.warnOf(
        columns.columns(targets, domains, distributions, new int[0]), targets.size(), warnings);
    result.describe(targets.targets(), inputs, texts);
    if (tonnage != null && distributions != null) {
      outputs.add(tonnage(tonnage, distributions, targets, domains));
    }
    if (blocks != null && distributions != null) {
      outputs.add(blocks(blocks, distributions, targets.targets(), warnings));
    }
    return outputs;
  }

  private static Output tonnage(
      Place place, LocalDistributions distributions, TargetKeys targets, List<String> domains) {
    double[] cutoffs = place.keys().numbers("cutoffs");
    if (cutoffs.length == 0 || !Arrays.stream(cutoffs).allMatch(Double::isFinite)) {
      throw place.keys().fault("cutoffs", "give one or more finite numbers");
    }
    TableFormat format = place.keys().checked("file", place.format()::table);
    // So that a missing density is refused before the run.
    targets.tonnes();
    Function<Chunk, GradeTonnage> table =
        chunk ->
            GradeTonnage.of(distributions, targets.targets(), chunk, targets.tonnes(), cutoffs);
    return new Output(
        place.destination(),
        (kriging, file) -> new TonnageSheet(table, cutoffs, domains, format, file),
        0,
        null);
  }

  private Output blocks(
      Place place, LocalDistributions distributions, Targets targets, List<String> warnings) {
    Section keys = place.keys();
    if (!(targets instanceof Grid panels)) {
      throw keys.fault("the panels must be a grid; give one in [targets]");
    }
    Localisation localisation =
        keys.checked(
            "blocks_per_panel",
            () -> Localisation.of(distributions, panels, keys.counts("blocks_per_panel")));
    Section support = job.section("support");
    for (int axis = 0; support.has("block_size") && axis < panels.dimensions(); axis++) {
      double side = localisation.blocks().spacing(axis);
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
    Layout layout =
        place.layout(BlockSheet.columns(localisation.blocks()), localisation.blocks().size());
    place.describe(localisation.blocks(), inputs, texts);
    double[] ranks = ranking == null ? null : ranks(ranking, localisation.blocks(), warnings);
    return new Output(
        place.destination(),
        (kriging, file) -> {
          Localisation.Ranking order =
              ranks == null
                  ? Localisation.Ranking.byMean(kriging, distributions)
                  : (slab, first) ->
                      Arrays.copyOfRange(ranks, (int) first, (int) (first + slab.size()));
          return new BlockSheet(localisation, order, layout, file);
        },
        layout.bytesEach() * (double) localisation.blocks().size(),
        "[localisation] cannot stop between panels");
  }

  private static double[] ranks(DataFile file, Grid blocks, List<String> warnings) {
    Column value = file.missing().allowedIn(Column.numbers(file.keys().text("value")));
    GridRows rows = GridRows.read(file, blocks, List.of(value), warnings);
    double[] ranks = rows.spread(SampleColumns.known(rows.table(), value, file.missing()::lists));
    long unranked = Arrays.stream(ranks).filter(Double::isNaN).count();
    if (unranked > 0) {
      warnings.add(
          file.path()
              + " gives no rank for "
              + unranked
              + " of "
              + ranks.length
              + " blocks, which rank as their panel's mean");
    }
    return ranks;
  }
}
