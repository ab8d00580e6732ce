package org.ikrige.formats.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
final class DistributionKeys {
  private static final int DEFAULT_VALUES = 200;

  private final Section keys;
  private final Section supportKeys;
  private final Map<String, Interpolation> models = new HashMap<>();
  private final Integration integration;
  private final Support support;
  private final List<String> notes = new ArrayList<>();

  DistributionKeys(Section job, List<Variogram> variograms, int dimensions) {
    keys =
        job.sectionOrEmpty("distribution")
            .allowing(
                "bounds", "lower_tail", "classes", "upper_tail", "integration", "count", "seed");
    for (String part : List.of("lower_tail", "classes", "upper_tail")) {
      if (keys.has(part)) {
        models.put(part, model(keys, part));
      }
    }
    if (keys.has("bounds") && keys.numbers("bounds").length != 2) {
      throw keys.fault("bounds", "give two numbers: [lowest, highest]");
    }
    integration = integration(keys);
    supportKeys =
        job.sectionOrEmpty("support")
            .allowing("method", "ratio", "block_size", "panel_size", "model");
    support =
        job.has("support") ? support(supportKeys, variograms, dimensions, notes) : Support.POINT;
  }

  private static Interpolation model(Section keys, String part) {
    boolean plain = keys.isText(part);
    Section own = plain ? keys : keys.section(part).allowing("model", "exponent");
    Interpolation.Kind kind = own.choice(plain ? part : "model", Interpolation.Kind.values());
    if (kind == Interpolation.Kind.LINEAR || kind == Interpolation.Kind.RESCALED) {
      own.without("this model has no exponent; remove it", "exponent");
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

  private static Integration integration(Section keys) {
    Integration.Kind kind =
        keys.has("integration")
            ? keys.choice("integration", Integration.Kind.values())
            : Integration.Kind.EXACT;
    if (kind != Integration.Kind.MONTE_CARLO) {
      keys.without("it goes with integration = \"monte-carlo\"; remove it", "seed");
    }
    if (kind == Integration.Kind.EXACT) {
      keys.without(
          "it goes with integration = \"quantiles\" or \"monte-carlo\"; remove it", "count");
      return Integration.exact();
    }
    int count = keys.has("count") ? keys.count("count") : DEFAULT_VALUES;
    int seed = keys.has("seed") ? keys.count("seed") : 1;
    return keys.checked(
        "count",
        () ->
            kind == Integration.Kind.QUANTILES
                ? Integration.quantiles(count)
                : Integration.monteCarlo(count, seed));
  }

  private static Support support(
      Section keys, List<Variogram> variograms, int dimensions, List<String> notes) {
    Support.Kind kind = keys.choice("method", Support.Kind.values());
    if (keys.has("ratio")) {
      keys.without(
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
            ? new ModelKeys(dimensions).model(keys.section("model"), KrigingType.ORDINARY)
            : variograms.get(middle);
    double ratio =
        keys.checked(
            "block_size",
            () ->
                keys.has("panel_size")
                    ? Support.varianceRatio(model, block, keys.block("panel_size", dimensions))
                    : Support.varianceRatio(model, block));
    notes.add(
        "Variance ratio of blocks to points: "
            + TextBuffer.rounded(ratio, 4)
            + ", from "
            + (keys.has("model") ? "the model in [support]" : "[[model]] " + (middle + 1)));
    return Support.of(kind, ratio);
  }

  List<String> notes() {
    return notes;
  }

  /** Returns whether the samples or the job give the lowest and the highest value. */
  boolean hasBounds(Samples samples) {
    return samples.size() > 0 || keys.has("bounds");
  }

  LocalDistributions build(Indicators thresholds, Samples samples) {
    return build(thresholds, samples, support);
  }

  LocalDistributions atPoints(Indicators thresholds, Samples samples) {
    return build(thresholds, samples, Support.POINT);
  }

  private LocalDistributions build(Indicators thresholds, Samples samples, Support support) {
    if (!hasBounds(samples)) {
      throw keys.fault(
          "with no measured samples, give the lowest and highest value, as bounds = [lowest, highest]");
    }
    LocalDistributions.Builder builder =
        samples.size() > 0
            ? LocalDistributions.builder(thresholds, samples)
            : LocalDistributions.builder(
                thresholds, thresholds.value(0), thresholds.value(thresholds.size() - 1));
    builder.support(support).integration(integration);
    if (keys.has("bounds")) {
      keys.checked(
          "bounds", () -> builder.bounds(keys.numbers("bounds")[0], keys.numbers("bounds")[1]));
    }
    keys.ifGiven(
        "lower_tail", () -> builder.lowerTail(Objects.requireNonNull(models.get("lower_tail"))));
    keys.ifGiven("classes", () -> builder.classes(Objects.requireNonNull(models.get("classes"))));
    keys.ifGiven(
        "upper_tail", () -> builder.upperTail(Objects.requireNonNull(models.get("upper_tail"))));
    return supportKeys.checked("method", builder::build);
  }
}
