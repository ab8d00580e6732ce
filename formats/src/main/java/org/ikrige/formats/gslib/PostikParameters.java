package org.ikrige.formats.gslib;

import java.nio.file.Path;
import java.util.List;
import org.ikrige.Indicators;
import org.ikrige.Interpolation;
import org.ikrige.LocalDistributions;
import org.ikrige.Support;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.Limits;

/** The entries of a {@code postik} parameter file, checked against each other. */
final class PostikParameters {
  /** In the order of their numbers, from 1. */
  enum Option {
    MEAN,
    ABOVE_CUTOFF,
    QUANTILE,
    VARIANCE
  }

  /** In the order of their numbers, from 1. */
  enum Model {
    LINEAR,
    POWER,
    TABLE,
    HYPERBOLIC
  }

  private static final int MOST_QUANTILES = 1_000_000;

  final Entry inputFile;
  final Entry resultFile;
  final Entry globalFile;
  final Entry globalColumns;
  final Option option;

  /** The cutoff or the probability. */
  final double parameter;

  final double[] thresholds;
  final Support support;
  final double lowest;
  final double highest;

  /** For the lower tail, the classes and the upper tail. */
  final Model[] models = new Model[3];

  final double[] exponents = new double[3];
  final int quantiles;

  PostikParameters(Path path) {
    ParameterScanner scanner = new ParameterScanner(path);
    inputFile = scanner.name("the file of distributions");
    resultFile = scanner.name("the result file");
    Entry asked = scanner.numbers(2, "the output option and its parameter");
    option = Option.values()[asked.whole(0, 1, 4) - 1];
    parameter = asked.number(1);
    int count =
        scanner.numbers(1, "the number of thresholds").count(0, 1, Limits.INDICATORS, "thresholds");
    Entry values = scanner.numbers(count, "the thresholds");
    thresholds = values.numbers();
    Indicators indicators = values.checked(() -> Indicators.thresholds(values.numbers()));
    Entry change = scanner.numbers(3, "the change of support, its type and the variance ratio");
    support = change.whole(0, 0, 1) == 0 ? Support.POINT : change.checked(() -> support(change));
    globalFile = scanner.name("the file of the global distribution");
    globalColumns = scanner.numbers(4, "its value and weight columns and trimming limits");
    Entry bounds = scanner.numbers(2, "the lowest and highest value");
    lowest = bounds.number(0);
    highest = bounds.number(1);
    // The engine's builder checks the combination of settings, and supplies the messages.
    LocalDistributions.Builder rules =
        bounds.checked(
            () -> LocalDistributions.builder(indicators, bounds.number(0), bounds.number(1)));
    change.checked(rules.support(support)::build);
    List<String> parts = List.of("the lower tail", "the middle", "the upper tail");
    for (int part = 0; part < parts.size(); part++) {
      Entry entry = scanner.numbers(2, "the model of " + parts.get(part) + " and its parameter");
      models[part] = Model.values()[entry.whole(0, 1, part == 2 ? 4 : 3) - 1];
      exponents[part] = entry.number(1);
      if (models[part] == Model.POWER) {
        entry.checked(() -> Interpolation.power(entry.number(1)));
      } else if (models[part] == Model.HYPERBOLIC) {
        entry.checked(() -> rules.upperTail(Interpolation.hyperbolic(entry.number(1))));
      }
    }
    quantiles = scanner.numbers(1, "the number of quantiles").whole(0, 1, MOST_QUANTILES);
    if (option == Option.QUANTILE && !(parameter >= 0 && parameter <= 1)) {
      throw asked.fault("the probability " + TextBuffer.plain(parameter) + " must lie from 0 to 1");
    }
    if (option == Option.ABOVE_CUTOFF && (parameter < lowest || parameter > highest)) {
      throw asked.fault(
          "the cutoff "
              + TextBuffer.plain(parameter)
              + " must lie between the lowest and the highest value");
    }
  }

  private static Support support(Entry change) {
    return Support.of(
        change.whole(1, 1, 2) == 1 ? Support.Kind.AFFINE : Support.Kind.INDIRECT_LOGNORMAL,
        change.number(2));
  }

  boolean usesTable() {
    return List.of(models).contains(Model.TABLE);
  }
}
