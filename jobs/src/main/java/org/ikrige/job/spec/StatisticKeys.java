package org.ikrige.job.spec;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ikrige.Statistic;
import org.ikrige.formats.output.Field;
import org.ikrige.formats.text.Words;

/**
 * The columns that {@code [output]} or a {@code [[summary]]} asks for besides the probabilities.
 *
 * @param statistics those that come from each target's distribution of values
 * @param words the other entries of {@code statistics}, such as {@code class} or {@code pass}
 */
public record StatisticKeys(List<Statistic> statistics, List<String> words)
    implements Serializable {
  /** The probabilities alone. */
  public static final StatisticKeys NONE = new StatisticKeys(List.of(), List.of());

  /** The words for columns that only a search can give. */
  public static final List<String> OF_SEARCH = List.of("pass", "neighbours", "reason");

  private static final List<String> OF_VALUES = List.of("mean", "variance");
  private static final List<String> OF_CATEGORIES = List.of("class", "entropy", "balanced_class");

  /** Reads a section of a job with thresholds, or with categories. */
  public static StatisticKeys read(Section keys, boolean categorical) {
    List<String> known =
        Stream.of(OF_VALUES, OF_CATEGORIES, OF_SEARCH).flatMap(List::stream).toList();
    List<Statistic> statistics = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (String given :
        keys.has("statistics")
            ? keys.list("statistics", String.class, "a list of words in quotes")
            : List.<String>of()) {
      String word = keys.known("statistics", given, known);
      if (words.contains(word)) {
        throw keys.fault("statistics", Words.quote(given) + " is listed twice; remove one");
      }
      if ((categorical ? OF_VALUES : OF_CATEGORIES).contains(word)) {
        throw keys.fault(
            "statistics",
            Words.quote(word)
                + " needs "
                + (categorical ? "thresholds, not categories" : "categories, not thresholds"));
      }
      words.add(word);
      if (OF_VALUES.contains(word)) {
        statistics.add(word.equals("mean") ? Statistic.mean() : Statistic.variance());
      }
    }
    if (categorical) {
      keys.refusing("it needs thresholds, not categories", "quantiles", "intervals", "cutoffs");
    }
    if (!words.contains("balanced_class")) {
      keys.refusing(
          "it goes with the statistic \"balanced_class\"; add that, or remove this", "proportions");
    }
    add(keys, "quantiles", p -> List.of(Statistic.quantile(p)), statistics);
    add(keys, "intervals", Statistic::interval, statistics);
    add(
        keys,
        "cutoffs",
        cutoff ->
            List.of(
                Statistic.probabilityAbove(cutoff),
                Statistic.gradeAbove(cutoff),
                Statistic.metalAbove(cutoff)),
        statistics);
    words.removeAll(OF_VALUES);
    return new StatisticKeys(List.copyOf(statistics), List.copyOf(words));
  }

  private static void add(
      Section keys, String key, Function<Double, List<Statistic>> columns, List<Statistic> all) {
    for (double number : keys.has(key) ? keys.numbers(key) : new double[0]) {
      for (Statistic statistic : keys.checked(key, () -> columns.apply(number))) {
        if (all.stream().anyMatch(other -> other.name().equals(statistic.name()))) {
          throw keys.fault(
              key, "the column " + statistic.name() + " is asked for twice; remove one");
        }
        all.add(statistic);
      }
    }
  }

  /** Returns the columns, given the names of the categories if they have any. */
  public List<Field> fields(List<String> categories) {
    List<Field> fields = new ArrayList<>();
    for (Statistic statistic : statistics) {
      fields.add(
          Field.of(
              statistic.name(),
              statistic.name().startsWith("p_above_")
                  ? Field.Style.PROBABILITY
                  : Field.Style.SIGNIFICANT));
    }
    for (String word : words) {
      fields.add(
          switch (word) {
            case "class", "balanced_class" -> Field.labelled(word, categories);
            case "reason" -> Field.labelled(word, Field.REASONS);
            case "entropy" -> Field.of(word, Field.Style.PROBABILITY);
            default -> Field.of(word, Field.Style.COUNT);
          });
    }
    return fields;
  }
}
