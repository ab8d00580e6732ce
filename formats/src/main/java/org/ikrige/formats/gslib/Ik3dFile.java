package org.ikrige.formats.gslib;

import java.nio.file.Path;
import java.util.List;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.KrigingType;
import org.ikrige.Search;
import org.ikrige.SoftSamples;
import org.ikrige.Targets;
import org.ikrige.formats.output.Destination;

/**
 * A parameter file of GSLIB's {@code ik3d}, with its data.
 *
 * @param files what it reads and writes
 */
public record Ik3dFile(
    GslibFiles files, Indicators indicators, IndicatorKriging.Builder kriging, Targets targets) {

  /**
   * Reads a parameter file and the data that it names.
   *
   * @param warnings gets a line for each thing that the user should know but need not mend
   * @throws org.ikrige.formats.text.InputException if any of them is wrong
   */
  public static Ik3dFile read(Path path, List<String> warnings) {
    Ik3dParameters parameters =
        GslibProgram.read(path, "ik3d", warnings, own -> new Ik3dParameters(path, own));
    Indicators indicators = parameters.indicators.build();
    List<Path> inputs = inputs(path, parameters);
    Destination result = parameters.outputs.result(inputs);
    Destination debug = parameters.outputs.debug(inputs);
    GslibData data = GslibData.of(parameters, warnings);
    Targets targets = data.targets();
    IndicatorKriging.Builder kriging = parameters.method.start(data, parameters.indicators);
    parameters.neighbours.checked(() -> kriging.search(search(parameters, data.varies())));
    setGlobal(kriging, parameters, warnings);
    SoftSamples soft = data.soft();
    if (soft != null) {
      kriging.soft(soft);
    }
    Ik3dLayout layout = new Ik3dLayout(parameters, data.title(), data.truth());
    return new Ik3dFile(
        new GslibFiles(inputs, result, layout, debug), indicators, kriging, targets);
  }

  /** The jackknife file counts even when this run does not read it: it is still the user's data. */
  private static List<Path> inputs(Path path, Ik3dParameters parameters) {
    return List.of(
        path,
        sampleFile(parameters),
        DataEntries.resolve(parameters.samples.softFile()),
        parameters.option == Ik3dParameters.Option.JACKKNIFE
            ? DataEntries.input(parameters.jackknifeFile)
            : DataEntries.resolve(parameters.jackknifeFile));
  }

  /** With soft samples, a placeholder such as {@code none} may stand for the sample file. */
  private static Path sampleFile(Ik3dParameters parameters) {
    SampleEntries samples = parameters.samples;
    return samples.softColumns() != null && SampleEntries.isPlaceholder(samples.file())
        ? DataEntries.resolve(samples.file())
        : DataEntries.input(samples.file());
  }

  private static Search search(Ik3dParameters parameters, boolean[] varies) {
    return Search.within(parameters.reach.build(1, varies))
        .atLeast(parameters.neighbours.whole(0))
        .atMost(parameters.neighbours.whole(1))
        .perOctant(parameters.perOctant > 0 ? parameters.perOctant : Search.UNLIMITED)
        .countingAsGslib();
  }

  /** Ordinary kriging seldom uses the global probabilities, so old files hold anything there. */
  private static void setGlobal(
      IndicatorKriging.Builder kriging, Ik3dParameters parameters, List<String> warnings) {
    Entry global = parameters.indicators.global();
    try {
      if (parameters.indicators.categorical()) {
        CategoryProportions.faultOfExcess(global.numbers())
            .ifPresent(
                cause -> {
                  throw new IllegalArgumentException(cause);
                });
      }
      kriging.global(global.numbers());
    } catch (IllegalArgumentException e) {
      if (parameters.method.type() == KrigingType.SIMPLE) {
        throw global.fault(String.valueOf(e.getMessage()));
      }
      warnings.add(global.note(e.getMessage() + "; the samples' proportions are used instead"));
    }
  }
}
