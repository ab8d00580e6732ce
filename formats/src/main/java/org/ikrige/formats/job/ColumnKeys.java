package org.ikrige.formats.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ikrige.Chunk;
import org.ikrige.Classification;
import org.ikrige.Ensemble;
import org.ikrige.Grid;
import org.ikrige.Indicators;
import org.ikrige.LocalDistributions;
import org.ikrige.Statistic;
import org.ikrige.Targets;
import org.ikrige.formats.output.Columns;
import org.ikrige.formats.output.Fields;
import org.ikrige.formats.output.HeldChunk;
import org.ikrige.formats.output.HeldSheet;
import org.ikrige.formats.output.Layout;
import org.ikrige.formats.output.Output;
import org.ikrige.formats.output.TableLayout;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** The columns that {@code [output]} asks for besides the probabilities. */
final class ColumnKeys {
  private static final List<String> OF_VALUES = List.of("mean", "variance");
  private static final List<String> OF_CATEGORIES = List.of("class", "entropy", "balanced_class");
  private static final List<String> OF_SEARCH = List.of("pass", "neighbours", "reason");

  private final Section keys;
  private final Variable variable;
  private final List<String> words;
  private final List<Statistic> statistics = new ArrayList<>();
  private final List<Fields.Field> fields = new ArrayList<>();

  ColumnKeys(Section keys, Variable variable) {
    this.keys = keys;
    this.variable = variable;
    boolean categorical = variable.indicators().isCategorical();
    List<String> known =
        Stream.of(OF_VALUES, OF_CATEGORIES, OF_SEARCH).flatMap(List::stream).toList();
    words = keys.has("statistics") ? keys.choices("statistics", known) : List.of();
    for (String word : words) {
      if ((categorical ? OF_VALUES : OF_CATEGORIES).contains(word)) {
        throw keys.fault(
            "statistics",
            Words.quote(word)
                + " needs "
                + (categorical ? "thresholds, not categories" : "categories, not thresholds"));
      }
      if (OF_VALUES.contains(word)) {
        add(
            "statistics",
            word.equals("mean") ? Statistic.mean() : Statistic.variance(),
            Fields.Style.SIGNIFICANT);
      }
    }
    if (categorical) {
      keys.without("it needs thresholds, not categories", "quantiles", "intervals", "cutoffs");
    }
    if (!words.contains("balanced_class")) {
      keys.without(
          "it goes with the statistic \"balanced_class\"; add that, or remove this", "proportions");
    }
    forEach("quantiles", p -> add("quantiles", Statistic.quantile(p), Fields.Style.SIGNIFICANT));
    forEach(
        "intervals",
        p -> Statistic.interval(p).forEach(end -> add("intervals", end, Fields.Style.SIGNIFICANT)));
    forEach(
        "cutoffs",
        cutoff -> {
          add("cutoffs", Statistic.probabilityAbove(cutoff), Fields.Style.PROBABILITY);
          add("cutoffs", Statistic.gradeAbove(cutoff), Fields.Style.SIGNIFICANT);
          add("cutoffs", Statistic.metalAbove(cutoff), Fields.Style.SIGNIFICANT);
        });
  }

  private void forEach(String key, DoubleConsumer action) {
    try {
      Arrays.stream(keys.has(key) ? keys.numbers(key) : new double[0]).forEach(action);
    } catch (IllegalArgumentException e) {
      throw keys.fault(key, String.valueOf(e.getMessage()));
    }
  }

  private void add(String key, Statistic statistic, Fields.Style style) {
    Fields.Field field = new Fields.Field(statistic.name(), style, List.of());
    if (fields.contains(field)) {
      throw keys.fault(key, "the column " + statistic.name() + " is asked for twice; remove one");
    }
    statistics.add(statistic);
    fields.add(field);
  }

  boolean needsDistributions() {
    return !statistics.isEmpty();
  }

  /** The columns that only a search can give, and that a stored result must therefore have. */
  List<String> ofSearch() {
    return words.stream().filter(OF_SEARCH::contains).toList();
  }

  boolean balances() {
    return words.contains("balanced_class");
  }

  /** The columns of the current targets, given every target's class if it is balanced. */
  Columns columns(
      TargetKeys places,
      List<String> domains,
      @Nullable LocalDistributions distributions,
      int[] balanced) {
    return new Columns(
        places.targets(),
        TableLayout.names(variable.indicators()),
        groups(places, domains, distributions, balanced));
  }

  /** The result: with a balanced classification, that is held until the run has ended. */
  Output output(
      Place result,
      TargetKeys places,
      List<String> domains,
      @Nullable LocalDistributions distributions) {
    Targets targets = places.targets();
    List<String> names = TableLayout.names(variable.indicators());
    Function<int[], Layout> layout =
        balanced -> result.layout(columns(places, domains, distributions, balanced), places.size());
    Output streamed =
        Output.of(result.destination(), () -> layout.apply(new int[0]), places.size());
    if (!balances()) {
      return streamed;
    }
    if (targets.size() > Integer.MAX_VALUE / 2) {
      throw keys.fault(
          "statistics",
          "\"balanced_class\" holds every target in memory, and "
              + targets.size()
              + " are too many");
    }
    return new Output(
        result.destination(),
        (kriging, file) -> {
          double[] proportions =
              keys.has("proportions") ? keys.numbers("proportions") : kriging.global();
          // No targets, so that wrong proportions are refused before the run.
          keys.checked(
              "proportions",
              () -> Classification.balanced(new HeldChunk(0, 0, names.size()), proportions));
          HeldChunk whole = new HeldChunk(0, (int) targets.size(), names.size());
          boolean byDomain = !keys.has("proportions") && kriging.samples().places().hasDomains();
          return new HeldSheet(
              whole,
              all ->
                  layout.apply(
                      byDomain
                          ? Classification.balanced(targets, all, kriging::global)
                          : Classification.balanced(all, proportions)),
              file);
        },
        streamed.bytes(),
        "balanced_class holds the whole result in memory");
  }

  private List<Fields> groups(
      TargetKeys places,
      List<String> domains,
      @Nullable LocalDistributions distributions,
      int[] balanced) {
    Targets targets = places.targets();
    List<Fields> groups = new ArrayList<>();
    if (distributions != null && needsDistributions()) {
      List<Statistic> wanted = statistics;
      groups.add(new Fields(fields, chunk -> distributions.summarise(targets, chunk, wanted)));
    }
    for (String word : words) {
      if (!OF_VALUES.contains(word)) {
        groups.add(group(word, balanced));
      }
    }
    groups.addAll(domain(targets, domains));
    double[] truth = places.truth();
    if (truth != null) {
      groups.add(
          Fields.each("true", variable.names(), (chunk, i) -> truth[(int) chunk.first() + i]));
    }
    return groups;
  }

  private static List<Fields> domain(Targets targets, List<String> domains) {
    return targets.hasDomains()
        ? List.of(
            Fields.each("domain", domains, (chunk, i) -> known(targets.domain(chunk.first() + i))))
        : List.of();
  }

  /** Refuses the columns that realizations do not give. */
  ColumnKeys ofSimulation() {
    for (String word : words) {
      if (OF_SEARCH.contains(word) || word.equals("balanced_class")) {
        throw keys.fault("statistics", Words.quote(word) + " goes with estimation; remove it");
      }
    }
    return this;
  }

  /**
   * The columns that follow the frequencies of realizations, with the value of {@code each}
   * realization that is listed by number.
   */
  List<Fields> groups(Ensemble ensemble, int[] each, List<String> domains) {
    return groups(
        ensemble.grid(),
        each,
        domains,
        chunk -> ensemble.summarise(chunk.first(), chunk.size(), statistics),
        chunk -> ensemble.values(chunk.first(), chunk.size()));
  }

  /** The same columns without values, for checks before the run. */
  List<Fields> headings(Grid grid, int[] each, List<String> domains) {
    Fields.Values none = chunk -> new double[0][];
    return groups(grid, each, domains, none, none);
  }

  private List<Fields> groups(
      Grid grid, int[] each, List<String> domains, Fields.Values summaries, Fields.Values values) {
    List<Fields> groups = new ArrayList<>();
    if (needsDistributions()) {
      groups.add(new Fields(fields, summaries));
    }
    words.stream()
        .filter(OF_CATEGORIES::contains)
        .forEach(word -> groups.add(group(word, new int[0])));
    if (each.length > 0) {
      List<Fields.Field> own =
          Arrays.stream(each)
              .mapToObj(
                  number ->
                      new Fields.Field(
                          "realization_" + number, Fields.Style.SIGNIFICANT, List.of()))
              .toList();
      groups.add(new Fields(own, values));
    }
    groups.addAll(domain(grid, domains));
    return groups;
  }

  private Fields group(String word, int[] balanced) {
    Indicators categories = variable.indicators();
    return switch (word) {
      case "class" ->
          Fields.of(
              word,
              Fields.Style.EXACT,
              variable.names(),
              chunk ->
                  new double[][] {
                    Arrays.stream(Classification.mostLikely(chunk))
                        .mapToDouble(own -> category(categories, own))
                        .toArray()
                  });
      case "balanced_class" ->
          Fields.each(
              word,
              variable.names(),
              (chunk, i) -> category(categories, balanced[(int) chunk.first() + i]));
      case "entropy" ->
          Fields.of(
              word,
              Fields.Style.PROBABILITY,
              List.of(),
              chunk -> new double[][] {Classification.entropy(chunk)});
      case "pass" -> Fields.each(word, List.of(), (chunk, i) -> known(chunk.pass(i) - 1) + 1);
      case "neighbours" -> Fields.each(word, List.of(), Chunk::neighbours);
      default ->
          Fields.each(
              word,
              Fields.REASONS,
              (chunk, i) -> known(chunk.cause(i).map(Fields.CAUSES::indexOf).orElse(-1)));
    };
  }

  private static double category(Indicators categories, int position) {
    return position < 0 ? Double.NaN : categories.value(position);
  }

  private static double known(int position) {
    return position < 0 ? Double.NaN : position;
  }
}
