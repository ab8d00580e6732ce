package org.ikrige.formats.gslib;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.Interpolation;
import org.ikrige.LocalDistributions;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Simulation;
import org.ikrige.SoftSamples;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.Layout;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.Words;

/**
 * A parameter file of GSLIB's {@code sisim}, with its data.
 *
 * @param kriging the builder that the simulation's holds
 * @param isConditional whether there are any samples
 */
public record SisimFile(
    GslibFiles files,
    Indicators indicators,
    IndicatorKriging.Builder kriging,
    Simulation.Builder simulation,
    Grid grid,
    int realizations,
    boolean isConditional) {
  private static final int TITLE_WIDTH = 80;
  private static final int FIELD_WIDTH = 12;
  private static final int TABLE = 3;

  /**
   * Reads a parameter file and the data that it names.
   *
   * @param warnings gets a line for each thing that the user should know but need not mend
   * @throws org.ikrige.formats.text.InputException if any of them is wrong
   */
  public static SisimFile read(Path path, List<String> warnings) {
    SisimParameters parameters =
        GslibProgram.read(path, "sisim", warnings, own -> new SisimParameters(path, own));
    Indicators indicators = parameters.indicators.build();
    Entry sampleFile = parameters.samples.file();
    List<Path> inputs =
        List.of(
            path,
            DataEntries.resolve(sampleFile),
            DataEntries.resolve(parameters.samples.softFile()),
            DataEntries.resolve(parameters.tableFile));
    Destination result = parameters.outputs.result(inputs);
    Destination debug = parameters.outputs.debug(inputs);
    if (!parameters.samples.hasFile() && !SampleEntries.isPlaceholder(sampleFile)) {
      throw sampleFile.fault(
          Words.quote(sampleFile.name())
              + " does not exist; correct it, or write none for an unconditional simulation");
    }
    GslibData data = GslibData.of(parameters, warnings);
    IndicatorKriging.Builder kriging = estimator(parameters, data, warnings);
    Simulation.Builder simulation =
        Simulation.builder(kriging, data.grid())
            .seed(parameters.seed)
            .moveSamples(parameters.moves);
    parameters.mostNodes.checked(() -> simulation.maxNodes(parameters.mostNodes.whole(0)));
    Entry grids = parameters.multipleGrids;
    grids.checked(() -> simulation.multipleGrids(grids.whole(0, 0, 1) == 0 ? 0 : grids.whole(1)));
    if (!indicators.isCategorical()) {
      simulation.distributions(distributions(parameters, indicators, warnings));
    }
    return new SisimFile(
        new GslibFiles(inputs, result, layout(parameters, data.title()), debug),
        indicators,
        kriging,
        simulation,
        data.grid(),
        parameters.realizations,
        data.samples().size() > 0 || data.soft() != null);
  }

  private static IndicatorKriging.Builder estimator(
      SisimParameters parameters, GslibData data, List<String> warnings) {
    IndicatorKriging.Builder kriging = parameters.method.start(data, parameters.indicators);
    Entry global = parameters.indicators.global();
    global.checked(() -> kriging.global(global.numbers()));
    if (parameters.indicators.categorical()) {
      CategoryProportions.faultForSimulation(global.numbers(), data.hasUnlistedCategories())
          .ifPresent(
              cause -> {
                throw global.fault(cause);
              });
    }
    // Files that move their samples often allow none besides.
    int samples =
        Math.max(
            1,
            parameters.mostSamples.whole(
                0, parameters.moves || data.samples().size() == 0 ? 0 : 1, Integer.MAX_VALUE));
    int perOctant = parameters.perOctant.whole(0);
    if (perOctant > 0 && parameters.moves) {
      warnings.add(
          parameters.perOctant.note(
              "octants limit only the samples that stay in place, and not nodes"));
    }
    Search search =
        Search.within(parameters.reach.build(1, data.varies()))
            .atMost(samples)
            .perOctant(perOctant > 0 ? perOctant : Search.UNLIMITED);
    SoftSamples soft = data.soft();
    Entry calibration = parameters.calibration;
    if (soft != null) {
      kriging.soft(
          calibration == null
              ? soft
              : calibration.checked(() -> soft.calibrated(calibration.numbers())));
      search =
          parameters.moves
              ? search.atMostSoft(
                  Math.max(1, parameters.mostSoft.whole(0, 0, Integer.MAX_VALUE - 1)))
              : search;
    }
    return kriging.search(search);
  }

  private static LocalDistributions distributions(
      SisimParameters parameters, Indicators thresholds, List<String> warnings) {
    Entry bounds = parameters.bounds;
    LocalDistributions.Builder rules =
        bounds.checked(
            () -> LocalDistributions.builder(thresholds, bounds.number(0), bounds.number(1)));
    if (parameters.parts.stream().anyMatch(part -> part.whole(0) == TABLE)) {
      Entry trimming = parameters.samples.trimming();
      Samples table =
          GlobalTable.samples(
              parameters.tableFile,
              parameters.tableColumns,
              trimming.number(0),
              trimming.number(1),
              warnings);
      rules =
          LocalDistributions.builder(thresholds, table).bounds(bounds.number(0), bounds.number(1));
    }
    List<Function<Interpolation, LocalDistributions.Builder>> setters =
        List.of(rules::lowerTail, rules::classes, rules::upperTail);
    for (int part = 0; part < setters.size(); part++) {
      Entry entry = parameters.parts.get(part);
      Function<Interpolation, LocalDistributions.Builder> setter = setters.get(part);
      entry.checked(() -> setter.apply(model(entry)));
    }
    return rules.build();
  }

  private static Interpolation model(Entry entry) {
    return switch (entry.whole(0, 1, 4)) {
      case 1 -> Interpolation.linear();
      case 2 -> Interpolation.power(entry.number(1));
      case TABLE -> Interpolation.rescaled();
      default -> Interpolation.hyperbolic(entry.number(1));
    };
  }

  private static Layout layout(SisimParameters parameters, String title) {
    return new Layout() {
      @Override
      public void header(TextBuffer text) {
        text.append(
            ("SISIM SIMULATIONS: " + title + " ".repeat(TITLE_WIDTH)).substring(0, TITLE_WIDTH));
        text.append("\n    1");
        for (Entry axis : parameters.grid) {
          text.append(' ').fixed(axis.number(0), 0, 4);
        }
        text.append("\nSimulated Value\n");
      }

      @Override
      public double bytesEach(double activeShare) {
        return FIELD_WIDTH + 1;
      }

      @Override
      public void rows(ColumnBatch batch, TextBuffer text) {
        // The first column holds the number of the realization.
        for (double value : batch.column(1)) {
          text.fixed(value, 4, FIELD_WIDTH).append('\n');
        }
      }
    };
  }
}
