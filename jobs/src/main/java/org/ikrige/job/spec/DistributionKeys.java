package org.ikrige.job.spec;

import java.util.List;
import java.util.function.Consumer;
import org.ikrige.Block;
import org.ikrige.Indicators;
import org.ikrige.Integration;
import org.ikrige.Interpolation;
import org.ikrige.KrigingType;
import org.ikrige.LocalDistributions;
import org.ikrige.Samples;
import org.ikrige.Support;
import org.ikrige.Variogram;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.Words;

/**
 * Reads how probabilities become whole distributions: {@code [distribution]} and {@code [support]}.
 */
public final class DistributionKeys {
  private static final int DEFAULT_VALUES = 200;

  private DistributionKeys() {}

  /**
   * Returns the distributions of a job or a domain.
   *
   * @param samples shape the classes
   * @param extremes the lowest and the highest of all samples, or none if there are no samples
   */
  public static LocalDistributions read(
      Section job, Indicators thresholds, Samples samples, double[] extremes, Support support) {
    Section keys = job.sectionOrEmpty("distribution");
    if (extremes.length == 0 && !keys.has("bounds")) {
      throw keys.fault(
          "with no measured samples, give the lowest and highest value, as bounds = [lowest, highest]");
    }
    double first = thresholds.value(0);
    double last = thresholds.value(thresholds.size() - 1);
    double[] bounds =
        keys.has("bounds")
            ? keys.numbers("bounds")
            : new double[] {Math.min(first, extremes[0]), Math.max(last, extremes[1])};
    if (bounds.length != 2) {
      throw keys.fault("bounds", "give two numbers: [lowest, highest]");
    }
    LocalDistributions.Builder builder =
        samples.size() > 0
            ? LocalDistributions.builder(thresholds, samples)
            : LocalDistributions.builder(thresholds, first, last);
    keys.checked("bounds", () -> builder.bounds(bounds[0], bounds[1]));
    keys.ifGiven("lower_tail", () -> builder.lowerTail(model(keys, "lower_tail")));
    keys.ifGiven("classes", () -> builder.classes(model(keys, "classes")));
    keys.ifGiven("upper_tail", () -> builder.upperTail(model(keys, "upper_tail")));
    builder.support(support).integration(integration(keys));
    return job.sectionOrEmpty("support").checked("method", builder::build);
  }

  private static Interpolation model(Section keys, String part) {
    boolean plain = keys.isText(part);
    Section own = plain ? keys : keys.section(part);
    Interpolation.Kind kind = own.choice(plain ? part : "model", Interpolation.Kind.values());
    if (kind == Interpolation.Kind.LINEAR || kind == Interpolation.Kind.RESCALED) {
      own.refusing("this model has no exponent; remove it", "exponent");
      return kind == Interpolation.Kind.LINEAR ? Interpolation.linear() : Interpolation.rescaled();
    }
    if (plain) {
      throw keys.fault(
          part,
          "this model needs its exponent, as in { model = \""
              + Words.fold(keys.text(part))
              + "\", exponent = 1.5 }");
    }
    double exponent = own.number("exponent");
    return own.checked(
        "exponent",
        () ->
            kind == Interpolation.Kind.POWER
                ? Interpolation.power(exponent)
                : Interpolation.hyperbolic(exponent));
  }

  /** Returns whether the job, or any of its domains, integrates by Monte Carlo. */
  public static boolean drawsAtRandom(JobSpec spec) {
    return drawsAtRandom(spec.root())
        || spec.domainLabels().stream().anyMatch(label -> drawsAtRandom(spec.domain(label).own()));
  }

  private static boolean drawsAtRandom(Section job) {
    return job.sectionOrEmpty("distribution").choice("integration", Integration.Kind.EXACT)
        == Integration.Kind.MONTE_CARLO;
  }

  private static Integration integration(Section keys) {
    Integration.Kind kind = keys.choice("integration", Integration.Kind.EXACT);
    if (kind != Integration.Kind.MONTE_CARLO) {
      keys.refusing("it goes with integration = \"monte-carlo\"; remove it", "seed");
    }
    if (kind == Integration.Kind.EXACT) {
      keys.refusing(
          "it goes with integration = \"quantiles\" or \"monte-carlo\"; remove it", "count");
      return Integration.exact();
    }
    int count = keys.count("count", DEFAULT_VALUES);
    return keys.checked(
        "count",
        () ->
            kind == Integration.Kind.QUANTILES
                ? Integration.quantiles(count)
                : Integration.monteCarlo(count, keys.count("seed", 1)));
  }

  /** Returns the change of support, and notes a variance ratio that it had to compute. */
  public static Support support(
      Section job, List<Variogram> variograms, int dimensions, Consumer<String> notes) {
    if (!job.has("support")) {
      return Support.POINT;
    }
    Section keys = job.section("support");
    Support.Kind kind = keys.choice("method", Support.Kind.values());
    if (keys.has("ratio")) {
      keys.refusing(
          "the ratio is given already; remove one of the two", "block_size", "panel_size", "model");
      return keys.checked("ratio", () -> Support.of(kind, keys.number("ratio")));
    }
    if (!keys.has("block_size")) {
      throw keys.fault("give the variance ratio, or the block_size to compute it for");
    }
    Block block = keys.block("block_size", dimensions);
    int middle = (variograms.size() - 1) / 2;
    Variogram model =
        keys.has("model")
            ? VariogramKeys.read(keys.section("model"), KrigingType.ORDINARY, dimensions)
            : variograms.get(middle);
    double ratio =
        keys.checked(
            "block_size",
            () ->
                keys.has("panel_size")
                    ? Support.varianceRatio(model, block, keys.block("panel_size", dimensions))
                    : Support.varianceRatio(model, block));
    notes.accept(
        "Variance ratio of blocks to points: "
            + TextBuffer.rounded(ratio, 4)
            + ", from "
            + (keys.has("model") ? "the model in [support]" : "[[model]] " + (middle + 1)));
    return Support.of(kind, ratio);
  }
}
